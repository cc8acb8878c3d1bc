// Converts between the engine's literals and variables and those of the public interface, and refuses foreign ones.
#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "asolve/theory.hpp"
#include "engine/core/context.hpp"

namespace asolve::theory {

class Handles {
 public:
  /// No value in a Bound, and no sum of weights, has a greater magnitude.
  static constexpr std::int64_t kValueLimit = std::int64_t{1} << 60;

  explicit Handles(Context& context);

  /// Freezes the literal and lets the propagator use it from now on.
  Lit grant(asolve::Lit lit);
  Variable grant(IntVar var);
  [[nodiscard]] bool granted(asolve::Lit lit) const { return granted_.covers(lit.var()) && granted_[lit.var()] != 0; }
  /// The true literals of the variables that were assigned at level 0 when they were granted, since the last call.
  std::vector<asolve::Lit> take_new_facts() { return std::exchange(new_facts_, {}); }
  [[nodiscard]] std::span<const IntVar> variables() const { return variables_; }

  /// For what was granted. A negated variable stands for the variable.
  [[nodiscard]] Lit outer(asolve::Lit lit) const { return {lit.index, owner_}; }
  [[nodiscard]] Variable outer(IntVar var) const;
  [[nodiscard]] Bound outer(asolve::Bound bound) const;

  /// Each throws UsageError for what was not granted.
  [[nodiscard]] asolve::Lit inner(Lit literal) const;
  [[nodiscard]] IntVar inner(Variable variable) const;
  [[nodiscard]] asolve::Bound inner(Bound bound) const;

  static void check_value(std::int64_t value);

 private:
  Context& context_;
  std::uint32_t owner_;
  IndexedVector<Var, std::uint8_t> granted_;
  std::vector<asolve::Lit> new_facts_;
  std::vector<IntVar> variables_;
  std::unordered_map<std::uint32_t, std::uint32_t> variable_indices_;
};

}  // namespace asolve::theory
