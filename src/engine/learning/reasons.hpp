// Turns reasons into the facts behind them, on demand.
#pragma once

#include <cstdint>
#include <vector>

#include "engine/core/types.hpp"

namespace asolve {

class Engine;

class Reasons {
 public:
  explicit Reasons(Engine& engine) : engine_(engine) {}

  /// Adds the facts from before `when` by which `reason` implies a literal, or a bound.
  void explain(Reason reason, Lit lit, Moment when, Explanation& out);
  void explain(Reason reason, Bound needed, Moment when, Explanation& out);
  /// Adds the reason of a true literal that is no decision.
  void explain(Lit lit, Explanation& out);
  /// Adds the reason why an event made its variable reach `needed`.
  void explain_event(std::uint32_t event, std::int64_t needed, Explanation& out);
  /// The explanation of a literal that a module derived; it is fetched once and kept until the literal is unassigned.
  const Explanation& module_explanation(Lit lit);
  /// While there is a proof: the reason that a true literal was given.
  [[nodiscard]] Reason origin_of(Lit lit) const;
  /// The point just before a true literal was assigned.
  [[nodiscard]] Moment moment_of(Lit lit) const;
  /// Frees the explanations that are no longer in use.
  void trim();

 private:
  Engine& engine_;
  /// By trail position.
  std::vector<Explanation> fetched_;
  std::vector<std::uint32_t> origins_;
};

}  // namespace asolve
