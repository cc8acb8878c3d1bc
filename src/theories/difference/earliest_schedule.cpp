// clingo-dl's values: the least solution without negative numbers, in which each connected part of the graph has an
// origin of its own, shifted so that the origin is 0.
#include <numeric>
#include <queue>

#include "support/lists.hpp"
#include "theories/difference/difference_graph.hpp"

namespace asolve {
namespace {

/// For each variable, a representative of its connected part.
std::vector<std::uint32_t> connected_parts(std::span<const DifferenceEdge> edges, std::uint32_t count) {
  std::vector<std::uint32_t> parent(count);
  std::iota(parent.begin(), parent.end(), 0);
  const auto find = [&](std::uint32_t node) {
    while (parent[node] != node) node = parent[node] = parent[parent[node]];
    return node;
  };
  for (const DifferenceEdge& edge : edges) {
    if (edge.from.valid() && edge.to.valid()) parent[find(edge.from.var().index)] = find(edge.to.var().index);
  }
  for (std::uint32_t node = 0; node < count; ++node) parent[node] = find(node);
  return parent;
}

}  // namespace

std::vector<ScheduledValue> DifferenceGraph::earliest_schedule() const {
  const auto count = size32(sides_) / 2;
  const std::vector<std::uint32_t> parts = connected_parts(edges_, count);
  const auto var_of = [](std::uint32_t node) { return IntVar(NodeId(node)); };
  const auto is_anchored = [&](IntVar var) { return var == origin_ || nodes_[var.var()].pinned; };
  // Origins are numbered after the variables. A pinned variable counts as its origin plus its value.
  const auto place = [&](IntVar var, IntVar neighbour) {
    return is_anchored(var) ? count + parts[(var == origin_ ? neighbour : var).var().index] : var.var().index;
  };
  const auto offset = [&](IntVar var) { return is_anchored(var) ? context_.lower(var) : 0; };
  const auto outgoing = Lists<std::uint32_t>::collect(2 * count, [&](const auto& add) {
    for (const auto [position, edge] : activations_) add(place(tail_of(edge), head_of(edge)), edge);
  });

  std::vector<Wide> values(2 * std::size_t{count});
  const auto key = [&](std::uint32_t node) {
    constexpr Wide kFarBelow = Wide{1} << 100;
    if (node >= count) return values[node];
    const IntVar var = var_of(node);
    return values[node] - (context_.has_lower(var) ? context_.lower(var) : nodes_[var.var()].potential - kFarBelow);
  };
  std::priority_queue<std::pair<Wide, std::uint32_t>> queue;
  for (std::uint32_t node = 0; node < outgoing.size(); ++node) {
    if (!outgoing[node].empty()) queue.emplace(key(node), node);
  }
  while (!queue.empty()) {
    const auto [queued_key, node] = queue.top();
    queue.pop();
    if (queued_key != key(node)) continue;
    for (const std::uint32_t edge : outgoing[node]) {
      const std::uint32_t head = place(head_of(edge), tail_of(edge));
      const Wide value = values[node] + offset(tail_of(edge)) + edges_[edge].weight - offset(head_of(edge));
      if (value <= values[head]) continue;
      values[head] = value;
      queue.emplace(key(head), head);
    }
  }

  std::vector<ScheduledValue> schedule;
  for (std::uint32_t node = 0; node < count; ++node) {
    const IntVar var = var_of(node);
    if (var == origin_ || sides_[var].active.size + sides_[~var].active.size == 0) continue;
    schedule.push_back({var, is_anchored(var) ? offset(var) : values[node] - values[count + parts[node]]});
  }
  return schedule;
}

}  // namespace asolve
