#include "theories/difference/certain_edges.hpp"

#include <algorithm>
#include <tuple>

namespace asolve {
namespace {

/// The probes take time in the order of the number of edges.
constexpr std::uint64_t kProbeTicksPerEdge = 50;
constexpr std::uint64_t kFreeProbeTicks = 200'000;

/// Denies parallel edges, from the longest, until the clauses object.
std::uint32_t longest_certain(Context& context, std::span<const DifferenceEdge> edges,
                              std::span<const std::uint32_t> parallel) {
  std::uint32_t certain = kNoIndex;
  context.probe(~edges[parallel.front()].condition, [&](bool consistent) {
    if (!consistent) certain = parallel.front();
    for (auto edge = parallel.begin() + 1; edge != parallel.end() && certain == kNoIndex; ++edge) {
      const Lit condition = edges[*edge].condition;
      if (context.is_true(condition) || !context.imply(~condition, {}) || !context.propagate_clauses()) certain = *edge;
    }
    return true;
  });
  return certain;
}

}  // namespace

std::vector<std::uint32_t> find_certain_edges(Context& context, std::span<const DifferenceEdge> edges) {
  if (edges.size() < 2 || !context.propagate_clauses()) return {};
  std::vector<std::uint32_t> order;
  for (std::uint32_t index = 0; index < edges.size(); ++index) {
    if (!context.is_assigned(edges[index].condition)) order.push_back(index);
  }
  const auto ends = [&](std::uint32_t edge) { return std::pair(edges[edge].from, edges[edge].to); };
  std::ranges::sort(order, {}, [&](std::uint32_t edge) { return std::tuple(ends(edge), -edges[edge].weight, edge); });
  const std::uint64_t tick_limit = context.ticks() + kFreeProbeTicks + kProbeTicksPerEdge * order.size();
  std::vector<std::uint32_t> certain;
  for (auto first = order.begin(); first != order.end() && context.ticks() < tick_limit;) {
    const auto end = std::find_if(first, order.end(), [&](std::uint32_t edge) { return ends(edge) != ends(*first); });
    const std::uint32_t edge = end - first > 1 ? longest_certain(context, edges, {first, end}) : kNoIndex;
    if (edge != kNoIndex) certain.push_back(edge);
    first = end;
  }
  return certain;
}

}  // namespace asolve
