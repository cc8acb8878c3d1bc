#include "theories/integer/globals/diagram.hpp"

#include <algorithm>
#include <map>

namespace asolve {

Diagram::Diagram(std::vector<Layer> layers, const std::vector<bool>& accepting)
    : layers_(std::move(layers)), widths_(layers_.size() + 1) {
  std::vector<std::uint32_t> renamed;
  for (const bool accepts : accepting) renamed.push_back(accepts ? 0 : kNoIndex);
  widths_.back() = std::ranges::count(accepting, true) > 0 ? 1 : 0;
  for (std::size_t layer = layers_.size(); layer-- > 0;) {
    std::vector<Edge>& edges = layers_[layer].edges;
    for (Edge& edge : edges) {
      edge.to = edge.to < renamed.size() ? renamed[edge.to] : kNoIndex;
      // One start is enough.
      if (layer == 0) edge.from = 0;
    }
    std::erase_if(edges, [](const Edge& edge) { return edge.to == kNoIndex; });
    std::ranges::sort(edges);
    edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
    renamed.assign(edges.empty() ? 0 : edges.back().from + 1, kNoIndex);
    std::map<std::vector<Edge>, std::uint32_t> nodes;
    std::vector<Edge> kept;
    std::vector<Edge> exits;
    for (std::size_t next = 0; next < edges.size();) {
      const std::uint32_t node = edges[next].from;
      for (exits.clear(); next < edges.size() && edges[next].from == node; ++next) {
        exits.push_back({0, edges[next].to, edges[next].value});
      }
      const auto [entry, is_new] = nodes.try_emplace(exits, size32(nodes));
      renamed[node] = entry->second;
      if (!is_new) continue;
      for (const Edge& exit : exits) kept.push_back({entry->second, exit.to, exit.value});
    }
    edges = std::move(kept);
    widths_[layer] = size32(nodes);
  }
}

std::vector<Lit> Diagram::enforce(Operands& operands, Lit condition, std::size_t layer,
                                  const std::vector<Lit>& before) const {
  Context& context = operands.parts().context;
  const auto& [operand, edges] = layers_[layer];
  // The edges between two nodes form one arc.
  std::vector<std::span<const Edge>> arcs;
  std::vector<std::uint32_t> exit_counts(before.size());
  std::vector<std::uint32_t> entry_counts(widths_[layer + 1]);
  std::map<std::int64_t, std::vector<Lit>> supports;
  for (std::size_t first = 0, end = 0; first < edges.size(); first = end) {
    for (; end < edges.size() && edges[end].from == edges[first].from && edges[end].to == edges[first].to; ++end) {
      supports[edges[end].value];
    }
    arcs.push_back(std::span(edges).subspan(first, end - first));
    ++exit_counts[edges[first].from];
    ++entry_counts[edges[first].to];
  }
  std::vector<std::int64_t> values;
  for (const auto& support : supports) values.push_back(support.first);
  operands.confine(condition, operand, values);

  std::vector<Lit> after(entry_counts.size(), entry_counts.size() == 1 ? condition : Lit());
  std::vector<std::vector<Lit>> exits(before.size());
  std::vector<std::vector<Lit>> entries(after.size());
  std::vector<Lit> clause;
  for (const std::span<const Edge> arc : arcs) {
    const std::uint32_t from = arc.front().from;
    const std::uint32_t to = arc.front().to;
    const Lit taken = exit_counts[from] == 1 ? before[from] : context.new_lit();
    if (!after[to].valid()) after[to] = entry_counts[to] == 1 ? taken : context.new_lit();
    context.add_clause({~taken, before[from]});
    context.add_clause({~taken, after[to]});
    exits[from].push_back(taken);
    entries[to].push_back(taken);
    clause.assign(1, ~taken);
    for (const Edge& edge : arc) {
      supports[edge.value].push_back(taken);
      clause.push_back(operands.equals(operand, edge.value));
    }
    if (arc.size() < values.size()) context.add_clause(clause);
  }
  const auto add_support = [&](Lit supported, std::vector<Lit>& arc_lits, Lit when) {
    arc_lits.insert(arc_lits.end(), {~supported, ~when});
    context.add_clause(arc_lits);
  };
  for (std::size_t node = 0; node < before.size(); ++node) add_support(before[node], exits[node], kTrue);
  for (std::size_t node = 0; node < after.size(); ++node) add_support(after[node], entries[node], kTrue);
  for (auto& [value, arc_lits] : supports) add_support(operands.equals(operand, value), arc_lits, condition);
  return after;
}

std::vector<Lit> Diagram::follow(Operands& operands, std::size_t layer, const std::vector<Lit>& before) const {
  std::vector<std::vector<Lit>> entries(widths_[layer + 1]);
  for (const auto& [from, to, value] : layers_[layer].edges) {
    entries[to].push_back(operands.all_of({before[from], operands.equals(layers_[layer].operand, value)}));
  }
  std::vector<Lit> after;
  for (std::vector<Lit>& ways : entries) after.push_back(operands.any_of(std::move(ways)));
  return after;
}

void Diagram::demand(Operands& operands, Demands& demands) const {
  if (widths_.front() == 0) return demands.clause({});
  std::vector<Lit> nodes{demands.enforces() ? demands.condition() : kTrue};
  for (std::size_t layer = 0; layer < layers_.size(); ++layer) {
    nodes = demands.enforces() ? enforce(operands, demands.condition(), layer, nodes) : follow(operands, layer, nodes);
  }
  demands.clause(std::move(nodes));
}

}  // namespace asolve
