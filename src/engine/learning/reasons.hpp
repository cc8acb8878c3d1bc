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
  /// Calls `on_lit` and `on_bound` with the explanation of a literal that a module derived, as long as they return
  /// true. It is fetched once and kept until the literal is unassigned.
  template <class OnLit, class OnBound>
  bool visit_explanation(Lit lit, const OnLit& on_lit, const OnBound& on_bound) {
    // The visitors may fetch more, which moves the pool.
    const Fetched fetched = fetch(lit);
    for (std::uint32_t index = fetched.first.lits; index < fetched.end.lits; ++index) {
      if (!on_lit(pool_.lits[index])) return false;
    }
    for (std::uint32_t index = fetched.first.bounds; index < fetched.end.bounds; ++index) {
      if (!on_bound(pool_.bounds[index])) return false;
    }
    return true;
  }
  /// The reason that a true literal was given.
  [[nodiscard]] Reason origin_of(Lit lit) const;
  /// The point just before a true literal was assigned.
  [[nodiscard]] Moment moment_of(Lit lit) const;
  /// Outside a visit: frees the explanations that are no longer in use, if they are many.
  void trim() {
    if (weight() > trim_at_) compact();
  }

 private:
  struct Place {
    std::uint32_t lits;
    std::uint32_t bounds;
  };
  struct Fetched {
    Lit lit;
    Reason origin;
    Place first;
    Place end;
  };

  const Fetched& fetch(Lit lit);
  void compact();
  [[nodiscard]] Place pool_end() const { return {size32(pool_.lits), size32(pool_.bounds)}; }
  [[nodiscard]] std::size_t weight() const { return pool_.lits.size() + 4 * pool_.bounds.size() + 8 * fetched_.size(); }

  Engine& engine_;
  /// A reason of the kind kExplained has its index here.
  std::vector<Fetched> fetched_;
  Explanation pool_;
  Explanation scratch_;
  std::size_t trim_at_ = 0;
};

}  // namespace asolve
