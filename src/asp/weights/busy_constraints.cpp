// Which weight constraints get a counter as the search goes on (after Abio and Stuckey).
#include "asp/weights/weight_constraints.hpp"
#include "asp/weights/weight_propagator.hpp"
#include "engine/proof/proof.hpp"

namespace asolve {
namespace {

constexpr double kExplainedPerVariable = 20;
constexpr double kLargestCounter = 20'000;
/// All counters together have at most as many variables as the rest of the problem, and so many more.
constexpr std::uint64_t kFreeVariables = 20'000;

}  // namespace

std::uint64_t WeightPropagator::strengthen() {
  const std::uint32_t before = context_.trail().variable_count();
  for (std::uint32_t index = 0; index < constraints_.size() && !context_.inconsistent(); ++index) {
    const std::uint32_t size = constraints_[index].end - constraints_[index].first;
    if (has_counter_[index] || readiness_ * static_cast<double>(explained_[index]) < kExplainedPerVariable * size)
      continue;
    const std::uint64_t made = counter_variables_ + context_.trail().variable_count() - before;
    if (made > before - counter_variables_ + kFreeVariables) break;
    add_counter(index);
  }
  const std::uint32_t added = context_.trail().variable_count() - before;
  counter_variables_ += added;
  return added;
}

void WeightPropagator::add_counter(std::uint32_t index) {
  const Constraint& constraint = constraints_[index];
  std::vector<WeightedLit> terms;
  std::int64_t bound = -constraint.full_slack;
  for (std::uint32_t term = constraint.first; term < constraint.end; ++term) {
    // Its weights may add up to more than the counter can hold.
    if (terms_[term].weight > kIntLimit / (constraint.end - constraint.first)) return;
    terms.push_back({terms_[term].lit, terms_[term].weight});
    bound += terms_[term].weight;
  }
  context_.add_ticks(terms.size());
  // A term that is enough alone, as a condition is, stays out of the count.
  std::vector<Lit> clause;
  for (const auto [lit, weight] : terms) {
    if (weight >= bound) clause.push_back(lit);
  }
  std::erase_if(terms, [&](const WeightedLit& term) { return term.weight >= bound; });
  bound -= merge_terms(context_, terms);
  if (bound <= 0 || bound > total_weight(terms)) return;
  const double size = PartialSums::size_for(terms, bound);
  if (size > kLargestCounter || readiness_ * static_cast<double>(explained_[index]) < kExplainedPerVariable * size)
    return;
  if (context_.proof() != nullptr && origins_[index].is_merged) return;
  has_counter_[index] = true;
  clause.push_back(partial_sums_.at_least(terms, bound));
  const Citation citation(context_, [&](Proof& proof) {
    return proof.text("*", "s", 1, origins_[index].sum, partial_sums_.last_premise(), ";");
  });
  context_.add_clause(clause);
}

}  // namespace asolve
