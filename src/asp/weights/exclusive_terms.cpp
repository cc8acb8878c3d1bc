#include "asp/weights/exclusive_terms.hpp"

#include <algorithm>
#include <iterator>

#include "engine/proof/proof.hpp"

namespace asolve {
namespace {

constexpr std::size_t kFewestTerms = 4;

/// The most that a sum can reach if each group gives one term.
std::int64_t greatest_sum(std::span<const std::vector<WeightedLit>> groups) {
  std::int64_t sum = 0;
  for (const auto& group : groups) sum += std::ranges::max(group, {}, &WeightedLit::weight).weight;
  return sum;
}

}  // namespace

void ExclusiveTerms::note(std::vector<WeightedLit> terms, std::int64_t bound) {
  if (terms.size() < kFewestTerms || weights_.exclusions().note(terms, bound)) return;
  sums_.push_back({std::move(terms), bound});
}

void ExclusiveTerms::strengthen() {
  Exclusions& exclusions = weights_.exclusions();
  for (auto& [terms, bound] : sums_) {
    if (!context_.propagate_clauses()) return;
    const std::vector<WeightedLit> stated = context_.proof() == nullptr ? std::vector<WeightedLit>() : terms;
    bound -= merge_terms(context_, terms);
    if (terms.size() < kFewestTerms || bound <= terms.back().weight) continue;
    std::vector<Exclusions::Group> groups = exclusions.partition(terms);
    if (groups.size() == terms.size()) continue;
    // Where the groups are the rows and the columns of a table, the grounder's order tends to find all of one kind.
    std::ranges::sort(terms, {}, &WeightedLit::lit);
    std::vector<Exclusions::Group> in_order = exclusions.partition(terms);
    if (greatest_sum(in_order) < greatest_sum(groups)) groups.swap(in_order);
    const std::int64_t total = total_weight(terms);
    if (greatest_sum(groups) > total - total / 4) continue;
    std::vector<WeightedLit> steps;
    for (Exclusions::Group& group : groups) exclusions.add_steps(std::move(group), steps);
    const Citation citation(context_, [&](Proof& proof) {
      return proof.text("s", 1, proof.name(0, stated), -1, proof.name(0, steps), exclusions.take_premises(), ";");
    });
    weights_.add_at_least(kTrue, std::move(steps), bound);
  }
}

}  // namespace asolve
