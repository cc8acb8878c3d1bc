#include "theories/difference/edge_order.hpp"

#include <algorithm>
#include <utility>

#include "support/lists.hpp"

namespace asolve {
namespace {

/// More edges between two variables would need too many clauses.
constexpr std::size_t kMostParallelEdges = 24;

}  // namespace

void sort_along_paths(std::vector<std::uint32_t>& chosen, std::span<const DifferenceEdge> edges,
                      std::uint32_t variable_count) {
  const auto inner = std::stable_partition(chosen.begin(), chosen.end(),
                                           [&](std::uint32_t edge) { return !edges[edge].from.valid(); });
  const auto outgoing = Lists<std::uint32_t>::collect(variable_count, [&](const auto& add) {
    for (auto edge = inner; edge != chosen.end(); ++edge) add(edges[*edge].from.var().index, *edge);
  });
  // Reverse postorder of a depth-first search.
  auto end = chosen.end();
  std::vector<bool> seen(variable_count);
  std::vector<std::pair<std::uint32_t, std::uint32_t>> path;
  const auto enter = [&](std::uint32_t node) {
    if (!seen[node]) path.emplace_back(node, 0);
    seen[node] = true;
  };
  for (std::uint32_t root = 0; root < variable_count; ++root) {
    for (enter(root); !path.empty();) {
      const std::span<const std::uint32_t> out = outgoing[path.back().first];
      if (path.back().second == out.size()) {
        end = std::copy_backward(out.begin(), out.end(), end);
        path.pop_back();
      } else if (const IntVar to = edges[out[path.back().second++]].to; to.valid()) {
        enter(to.var().index);
      }
    }
  }
}

bool exclude_opposite_edges(Context& context, std::span<const DifferenceEdge> edges, std::uint32_t first_edge,
                            std::vector<std::uint32_t>& rivals) {
  rivals.resize(edges.size(), kNoIndex);
  std::vector<std::pair<std::uint64_t, std::uint32_t>> by_ends;
  for (std::uint32_t index = first_edge; index < edges.size(); ++index) {
    const auto [low, high] = std::minmax(edges[index].from.index, edges[index].to.index);
    if (high != kNoIndex) by_ends.emplace_back(std::uint64_t{low} << 32 | high, index);
  }
  std::sort(by_ends.begin(), by_ends.end());
  for (std::size_t first = 0, end = 0; first < by_ends.size(); first = end) {
    while (end < by_ends.size() && by_ends[end].first == by_ends[first].first) ++end;
    if (end - first > kMostParallelEdges) continue;
    for (std::size_t i = first; i < end; ++i) {
      for (std::size_t j = first; j < i; ++j) {
        const DifferenceEdge& a = edges[by_ends[i].second];
        const DifferenceEdge& b = edges[by_ends[j].second];
        if (a.from != b.to || a.weight + b.weight <= 0) continue;
        rivals[by_ends[i].second] = by_ends[j].second;
        rivals[by_ends[j].second] = by_ends[i].second;
        if (!context.add_clause({~a.condition, ~b.condition})) return false;
      }
    }
  }
  return true;
}

}  // namespace asolve
