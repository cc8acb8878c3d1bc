#include "engine/audit/hypothesis.hpp"

#include "engine/core/bound_literals.hpp"
#include "engine/engine.hpp"

namespace asolve {

Hypothesis::Hypothesis(Engine& engine, const Explanation& facts)
    : engine_(engine), lits_(facts.lits.begin(), facts.lits.end()) {
  for (const Bound bound : facts.bounds) add(bound);
  for (const Lit lit : facts.lits) {
    if (engine.bound_literals().is_bound(lit)) add(engine.bound_literals().bound_of(lit));
  }
}

void Hypothesis::add(Bound bound) { lowers_[bound.var] = std::max(lower(bound.var), bound.value); }

bool Hypothesis::is_true(Lit lit) const {
  if (engine_.is_fact(lit) || lits_.contains(lit)) return true;
  if (!engine_.bound_literals().is_bound(lit)) return false;
  const Bound bound = engine_.bound_literals().bound_of(lit);
  return lower(bound.var) >= bound.value;
}

std::int64_t Hypothesis::lower(IntVar var) const {
  const auto found = lowers_.find(var);
  return found == lowers_.end() ? engine_.bounds().root_lower(var) : found->second;
}

bool Hypothesis::is_contradictory() const {
  return std::ranges::any_of(lits_, [&](Lit lit) { return is_false(lit); }) ||
         std::ranges::any_of(lowers_, [&](const auto& entry) { return entry.second > upper(entry.first); });
}

}  // namespace asolve
