// The global constraints that list the allowed tuples: in a table, or as the words of an automaton.
#include <algorithm>
#include <array>
#include <map>
#include <unordered_map>

#include "asolve/error.hpp"
#include "theories/integer/globals/diagram.hpp"
#include "theories/integer/globals/globals.hpp"

namespace asolve {
namespace {

using Tuple = std::span<const std::int64_t>;

/// An automaton that is unrolled to more edges would take many gigabytes.
constexpr std::size_t kMostUnrolledEdges = 50'000'000;

std::vector<std::int64_t> column_values(std::span<const Tuple> tuples, std::size_t column) {
  std::vector<std::int64_t> values;
  for (const Tuple tuple : tuples) values.push_back(tuple[column]);
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

/// A value needs one of its partners in the other column, or else rules out the one value that is none.
void require_pairs(Operands& operands, Lit condition, std::span<const Operand> columns, std::span<const Tuple> tuples) {
  const std::array values{column_values(tuples, 0), column_values(tuples, 1)};
  for (const std::size_t own : {0, 1}) operands.confine(condition, columns[own], values.at(own));
  for (const std::size_t own : {0, 1}) {
    const std::vector<std::int64_t>& all = values.at(1 - own);
    std::map<std::int64_t, std::vector<std::int64_t>> partners;
    for (const Tuple tuple : tuples) partners[tuple[own]].push_back(tuple[1 - own]);
    for (const auto& [value, allowed] : partners) {
      if (allowed.size() == all.size()) continue;
      std::vector<Lit> clause{~condition, ~operands.equals(columns[own], value)};
      if (allowed.size() + 1 == all.size()) {
        clause.push_back(~operands.equals(columns[1 - own], *std::ranges::mismatch(all, allowed).in1));
      } else {
        for (const std::int64_t partner : allowed) clause.push_back(operands.equals(columns[1 - own], partner));
      }
      operands.parts().context.add_clause(clause);
    }
  }
}

/// If a column tells the tuples apart, the others are functions of it.
bool require_by_key(Operands& operands, Lit condition, std::span<const Operand> columns,
                    std::span<const Tuple> tuples) {
  for (std::size_t key = 0; key < columns.size(); ++key) {
    const std::vector<std::int64_t> keys = column_values(tuples, key);
    if (keys.size() < tuples.size()) continue;
    operands.confine(condition, columns[key], keys);
    for (std::size_t column = 0; column < columns.size(); ++column) {
      if (column == key) continue;
      std::vector<Image> pairs;
      for (const Tuple tuple : tuples) pairs.push_back({tuple[key], tuple[column]});
      require_function(operands, condition, columns[key], columns[column], std::move(pairs));
    }
    return true;
  }
  return false;
}

/// The tuples are sorted, so those with a common start are neighbours.
Diagram tree_of(std::span<const Operand> columns, std::span<const Tuple> tuples) {
  std::vector<Diagram::Layer> layers;
  std::vector<std::uint32_t> nodes(tuples.size());
  for (const Operand& operand : columns) {
    std::vector<Diagram::Edge> edges;
    for (std::size_t index = 0; index < tuples.size(); ++index) {
      const std::int64_t value = tuples[index][layers.size()];
      if (edges.empty() || edges.back().from != nodes[index] || edges.back().value != value) {
        edges.push_back({nodes[index], size32(edges), value});
      }
      nodes[index] = edges.back().to;
    }
    layers.push_back({operand, std::move(edges)});
  }
  return {std::move(layers), std::vector<bool>(tuples.size(), true)};
}

/// An automaton over dense numbers of states.
class Automaton {
 public:
  explicit Automaton(const Global& global) {
    for (const Global::Row& row : global.rows) {
      if (row.role == Global::Role::at) {
        word_.emplace(row.keys[0], row.terms[0]);
        continue;
      }
      const std::uint32_t state = state_of(row.keys[0]);
      if (row.role == Global::Role::start) starts_.push_back(state);
      if (row.role == Global::Role::final) states_[state].accepts = true;
      if (row.role != Global::Role::move) continue;
      const std::uint32_t target = state_of(row.keys[2]);
      states_[state].moves.emplace_back(row.keys[1], target);
    }
  }

  Diagram unroll(const Operands& operands) const {
    std::vector<Diagram::Layer> layers;
    std::vector<std::uint32_t> reached = starts_;
    std::vector<std::uint32_t> node_of(states_.size(), kNoIndex);
    std::size_t size = 0;
    for (const auto& [position, operand] : word_) {
      std::vector<Diagram::Edge> edges;
      std::vector<std::uint32_t> next;
      for (std::uint32_t node = 0; node < reached.size(); ++node) {
        for (const auto& [symbol, target] : states_[reached[node]].moves) {
          if (!operands.can_be(operand, symbol)) continue;
          if (node_of[target] == kNoIndex) {
            node_of[target] = size32(next);
            next.push_back(target);
          }
          edges.push_back({node, node_of[target], symbol});
        }
      }
      size += edges.size();
      if (size > kMostUnrolledEdges) throw InputError("over all its positions it has more than 50 million moves");
      for (const std::uint32_t state : next) node_of[state] = kNoIndex;
      reached = std::move(next);
      layers.push_back({operand, std::move(edges)});
    }
    std::vector<bool> accepting;
    for (const std::uint32_t state : reached) accepting.push_back(states_[state].accepts);
    return {std::move(layers), accepting};
  }

 private:
  struct State {
    bool accepts = false;
    std::vector<std::pair<std::int64_t, std::uint32_t>> moves;
  };

  std::uint32_t state_of(std::int64_t name) {
    const auto [entry, is_new] = numbers_.try_emplace(name, size32(states_));
    if (is_new) states_.emplace_back();
    return entry->second;
  }

  std::map<std::int64_t, Operand> word_;
  std::vector<State> states_;
  std::vector<std::uint32_t> starts_;
  std::unordered_map<std::int64_t, std::uint32_t> numbers_;
};

}  // namespace

void demand_table(Operands& operands, const Global& global, Demands& demands) {
  const std::vector<Operand>& columns = global.right_side;
  std::vector<Tuple> tuples;
  std::vector<Lit> matches;
  const bool has_conditions = global.has_conditions();
  for (const Global::Row& row : global.rows) {
    const auto can_be = [&](const Operand& operand, std::int64_t value) { return operands.can_be(operand, value); };
    if (!std::ranges::equal(columns, row.keys, can_be)) continue;
    tuples.push_back(row.keys);
    if (!has_conditions) continue;
    std::vector<Lit> parts{row.condition};
    for (std::size_t column = 0; column < columns.size(); ++column) {
      parts.push_back(operands.equals(columns[column], row.keys[column]));
    }
    matches.push_back(operands.all_of(parts));
  }
  if (has_conditions || tuples.empty()) return demands.clause(std::move(matches));
  std::ranges::sort(tuples, std::ranges::lexicographical_compare);
  tuples.erase(std::unique(tuples.begin(), tuples.end(), std::ranges::equal), tuples.end());
  if (demands.enforces() && require_by_key(operands, demands.condition(), columns, tuples)) return;
  if (demands.enforces() && columns.size() == 2) return require_pairs(operands, demands.condition(), columns, tuples);
  tree_of(columns, tuples).demand(operands, demands);
}

void demand_regular(Operands& operands, const Global& global, Demands& demands) {
  Automaton(global).unroll(operands).demand(operands, demands);
}

}  // namespace asolve
