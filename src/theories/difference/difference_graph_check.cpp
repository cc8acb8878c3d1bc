// The checker of the difference graph's inferences.
#include <algorithm>

#include "engine/audit/hypothesis.hpp"
#include "theories/difference/difference_graph.hpp"

namespace asolve {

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
