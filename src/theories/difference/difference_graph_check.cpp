// The difference graph's inferences, as its checker and a proof see them.
#include <algorithm>

#include "engine/audit/hypothesis.hpp"
#include "engine/proof/proof.hpp"
#include "theories/difference/difference_graph.hpp"

namespace asolve {

void DifferenceGraph::justify(std::uint32_t token, Proof& proof, ProofText& hints) {
  names_.resize(edges_.size());
  const auto name_of = [&](std::uint32_t index) {
    if (names_[index].valid()) return names_[index];
    ProofText terms = proof.text();
    if (edges_[index].to.valid()) terms.times(1, edges_[index].to);
    if (edges_[index].from.valid()) terms.times(-1, edges_[index].from);
    return names_[index] = proof.name(0, terms);
  };
  if (token != kNoIndex) return void(hints << "p" << name_of(token));
  hints << "s";
  for (const std::uint32_t edge : cycle_edges_) hints << 1 << name_of(edge);
  hints << ";";
}

bool DifferenceGraph::refutes(std::uint32_t token, const Hypothesis& facts) {
  if (token != kNoIndex) {
    const IntVar from = tail_of(token);
    const IntVar to = head_of(token);
    return facts.is_true(edges_[token].condition) && facts.has_lower(from) && facts.has_lower(~to) &&
           facts.lower(from) + edges_[token].weight > facts.upper(to);
  }
  // The edges of the cycle that was found last enter each variable as often as they leave it, and gain on the way.
  boost::container::flat_map<IntVar, int> balance;
  Wide gain = 0;
  for (const std::uint32_t edge : cycle_edges_) {
    if (!facts.is_true(edges_[edge].condition)) return false;
    ++balance[head_of(edge)];
    --balance[tail_of(edge)];
    gain += edges_[edge].weight;
  }
  return gain > 0 && std::ranges::all_of(balance, [](const auto& entry) { return entry.second == 0; });
}

}  // namespace asolve
