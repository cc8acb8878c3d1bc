#include "solve/outside/handles.hpp"

#include <chrono>
#include <string>

namespace asolve::theory {
namespace {

// The address tells living owners apart, and the time tells one from its predecessor at the same address. The tag has
// no effect on the search, and is never that of a default-constructed handle.
std::uint32_t owner_tag(const void* owner) {
  constexpr std::uint64_t kOddMixer = 0x9E3779B97F4A7C15;
  const auto time = static_cast<std::uint64_t>(std::chrono::steady_clock::now().time_since_epoch().count());
  const std::uint64_t mixed = (reinterpret_cast<std::uintptr_t>(owner) * kOddMixer + time) * kOddMixer;
  return static_cast<std::uint32_t>(mixed >> 32) | 1U;
}

}  // namespace

Handles::Handles(Context& context) : context_(context), owner_(owner_tag(this)) {}

Lit Handles::grant(asolve::Lit lit) {
  if (!granted(lit)) {
    context_.freeze(lit);
    granted_.grow_to(lit.var()) = 1;
    if (context_.is_fact(lit) || context_.is_fact(~lit)) new_facts_.push_back(lit ^ context_.is_false(lit));
  }
  return outer(lit);
}

Variable Handles::grant(IntVar var) {
  if (variable_indices_.try_emplace(var.var().index, size32(variables_)).second) variables_.push_back(var);
  return outer(var);
}

Variable Handles::outer(IntVar var) const { return {variable_indices_.at(var.var().index), owner_}; }

Bound Handles::outer(asolve::Bound bound) const {
  const Variable variable = outer(bound.var);
  return bound.var == inner(variable) ? at_least(variable, bound.value) : at_most(variable, -bound.value);
}

asolve::Lit Handles::inner(Lit literal) const {
  const auto lit = asolve::Lit::from_index(literal.index_);
  if (literal.owner_ != owner_ || !granted(lit)) throw UsageError("the literal does not belong to this propagator");
  return lit;
}

IntVar Handles::inner(Variable variable) const {
  if (variable.owner_ != owner_ || variable.index_ >= variables_.size()) {
    throw UsageError("the variable does not belong to this propagator");
  }
  return variables_[variable.index_];
}

asolve::Bound Handles::inner(Bound bound) const {
  const IntVar var = inner(bound.variable);
  check_value(bound.value);
  return bound.upper ? asolve::at_most(var, bound.value) : asolve::at_least(var, bound.value);
}

void Handles::check_value(std::int64_t value) {
  if (value < -kValueLimit || value > kValueLimit) {
    throw UsageError("a propagator used the number " + std::to_string(value) + ", whose magnitude exceeds 2^60");
  }
}

}  // namespace asolve::theory
