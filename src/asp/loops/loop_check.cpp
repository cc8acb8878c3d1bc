#include "asp/loops/loop_check.hpp"

#include <algorithm>

namespace asolve {

bool is_unfounded(const LoopGraph& graph, std::span<const std::uint32_t> set, std::span<const std::uint32_t> supports,
                  const Hypothesis& facts) {
  const boost::container::flat_set<std::uint32_t> members(set.begin(), set.end());
  const auto in_set = [&](std::uint32_t atom) { return members.contains(atom); };
  const auto holds = [&](std::uint32_t atom) { return facts.is_true(graph.atom_lits[atom]); };
  const auto derives_set = [&](std::uint32_t index) {
    const LoopGraph::Support& support = graph.supports[index];
    const auto holds_outside = [&](std::uint32_t head) { return support.disjunctive && !in_set(head) && holds(head); };
    if (std::ranges::none_of(graph.heads[index], in_set) || std::ranges::any_of(graph.heads[index], holds_outside))
      return false;
    if (facts.is_false(support.lit) || std::ranges::any_of(graph.needs[index], in_set)) return false;
    if (support.weighted == kNoIndex) return true;
    std::int64_t reached = 0;
    for (const LoopGraph::Term& term : graph.terms_of(support)) {
      if (!facts.is_false(term.lit) && !in_set(term.atom)) reached += term.weight;
    }
    return reached >= graph.weighted[support.weighted].bound;
  };
  return std::ranges::any_of(set, holds) && std::ranges::none_of(supports, derives_set);
}

void cite_unfounded(const LoopGraph& graph, std::span<const std::uint32_t> set, ProofText& hints) {
  hints << "u";
  for (const std::uint32_t atom : set) hints << ProofAtom{graph.program_atoms[atom]};
  hints << ";";
}

}  // namespace asolve
