// The global constraints whose elements are the arcs of a graph: inverse, circuit and subcircuit.
#include <algorithm>
#include <map>

#include "theories/integer/globals/globals.hpp"
#include "theories/integer/propagators/circuit.hpp"

namespace asolve {
namespace {

using ArcLits = std::map<std::pair<std::int64_t, std::int64_t>, Lit>;

std::vector<std::int64_t> keys_of(const Global& global, Global::Role role) {
  std::vector<std::int64_t> keys;
  for (const Global::Row& row : global.rows) {
    if (row.role == role) keys.push_back(row.keys[0]);
  }
  std::ranges::sort(keys);
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
  return keys;
}

void confine_rows(const Global& global, Global::Role role, std::span<const std::int64_t> targets, Demands& demands) {
  for (const Global::Row& row : global.rows) {
    if (row.role == role) demands.confine(row.condition, row.terms[0], targets);
  }
}

/// Those of the sorted targets that the operand can have, in time that follows the smaller of the two.
std::vector<std::int64_t> reachable(const Operands& operands, const Operand& operand,
                                    std::span<const std::int64_t> targets) {
  const bool few = operands.has_at_most(operand, std::ssize(targets));
  std::vector<std::int64_t> values = few ? operands.values(operand) : std::vector(targets.begin(), targets.end());
  std::erase_if(values, [&](std::int64_t value) {
    return few ? !std::ranges::binary_search(targets, value) : !operands.can_be(operand, value);
  });
  return values;
}

/// From a key and a target to the literal that says that an element joins them. `opposite` has literals that the arcs
/// in the other direction are known to equal.
ArcLits arcs_of(Operands& operands, const Global& global, Global::Role role, std::span<const std::int64_t> targets,
                const ArcLits& opposite = {}) {
  ArcLits arcs;
  for (const Global::Row& row : global.rows) {
    if (row.role != role) continue;
    for (const std::int64_t target : reachable(operands, row.terms[0], targets)) {
      const auto twin = opposite.find({target, row.keys[0]});
      const Lit equal = operands.equals(row.terms[0], target, twin == opposite.end() ? Lit() : twin->second);
      const Lit joined = operands.all_of({row.condition, equal});
      Lit& arc = arcs.try_emplace({row.keys[0], target}, kFalse).first->second;
      arc = arc == kFalse ? joined : operands.any_of({arc, joined});
    }
  }
  return arcs;
}

class CircuitTranslation {
 public:
  CircuitTranslation(Operands& operands, const Global& global)
      : operands_(operands),
        global_(global),
        nodes_(keys_of(global, Global::Role::plain)),
        active_(nodes_.size(), kFalse) {}

  void add(Lit if_true, Lit if_false) {
    Context& context = operands_.parts().context;
    Demands enforced(operands_, if_true);
    // This comes first, so that no literal is made for a value that it rules out.
    if (!context.is_false(if_true)) confine_rows(global_, Global::Role::plain, nodes_, enforced);
    read_graph();
    if (!context.is_false(if_true)) {
      demand_cycles(enforced);
      operands_.parts().modules.circuit().add(if_true, graph_);
    }
    if (context.is_false(if_false)) return;
    Demands gathered(operands_, Lit());
    confine_rows(global_, Global::Role::plain, nodes_, gathered);
    demand_cycles(gathered);
    require_split(operands_.all_of({if_false, gathered.literal()}));
  }

 private:
  [[nodiscard]] std::uint32_t node_of(std::int64_t key) const {
    return static_cast<std::uint32_t>(std::ranges::lower_bound(nodes_, key) - nodes_.begin());
  }

  void read_graph() {
    loops_.assign(nodes_.size(), kFalse);
    for (const Global::Row& row : global_.rows) {
      Lit& active = active_[node_of(row.keys[0])];
      active = operands_.any_of({active, row.condition});
    }
    for (const auto& [ends, lit] : arcs_of(operands_, global_, Global::Role::plain, nodes_)) {
      if (ends.first == ends.second) {
        loops_[node_of(ends.first)] = lit;
      } else {
        graph_.arcs.push_back({node_of(ends.first), node_of(ends.second), lit});
      }
    }
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      graph_.skipped.push_back(operands_.any_of({~active_[node], loops_[node]}));
    }
  }

  void relax_choice(std::span<const Lit> lits) {
    std::vector<WeightedLit> terms;
    for (const Lit lit : lits) terms.push_back({lit, 1});
    operands_.relax(terms, operands_.constant(1));
  }

  /// The arcs are a permutation of the nodes that count.
  void demand_cycles(Demands& demands) {
    std::vector<std::vector<Lit>> entries;
    for (const Lit loop : loops_) entries.push_back({loop});
    std::vector<std::vector<Lit>> exits = entries;
    for (const auto& [from, to, lit] : graph_.arcs) {
      exits[from].push_back(lit);
      entries[to].push_back(lit);
      demands.clause({~lit, active_[to]});
    }
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      if (global_.kind == GlobalKind::circuit) demands.clause({~loops_[node]});
      if (global_.rows.size() > nodes_.size()) demands.at_most_one(exits[node]);
      demands.at_most_one(entries[node]);
      entries[node].push_back(~active_[node]);
      demands.clause(entries[node]);
      exits[node].push_back(~active_[node]);
      if (!demands.enforces() || !operands_.parts().context.is_true(demands.condition())) continue;
      relax_choice(entries[node]);
      relax_choice(exits[node]);
    }
  }

  /// The condition implies that no arc leaves some set that has a visited node and lacks another.
  void require_split(Lit condition) {
    Context& context = operands_.parts().context;
    std::vector<Lit> inside;
    std::vector<Lit> some_inside{~condition};
    std::vector<Lit> some_outside{~condition};
    for (const Lit skipped : graph_.skipped) {
      inside.push_back(context.new_lit());
      context.add_clause({~inside.back(), condition});
      some_inside.push_back(operands_.all_of({~skipped, inside.back()}));
      some_outside.push_back(operands_.all_of({~skipped, ~inside.back()}));
    }
    for (const auto& [from, to, lit] : graph_.arcs) context.add_clause({~lit, ~inside[from], inside[to]});
    context.add_clause(some_inside);
    context.add_clause(some_outside);
  }

  Operands& operands_;
  const Global& global_;
  std::vector<std::int64_t> nodes_;
  /// By node: it has an element that counts, and it is its own successor.
  std::vector<Lit> active_;
  std::vector<Lit> loops_;
  Circuit::Graph graph_;
};

}  // namespace

void demand_inverse(Operands& operands, const Global& global, Demands& demands) {
  using enum GlobalConstraint::Role;
  const std::vector<std::int64_t> sources = keys_of(global, forward);
  const std::vector<std::int64_t> targets = keys_of(global, backward);
  confine_rows(global, forward, targets, demands);
  confine_rows(global, backward, sources, demands);
  const bool shares = demands.enforces() && operands.parts().context.is_true(demands.condition()) &&
                      !global.has_conditions() && global.rows.size() == sources.size() + targets.size();
  const ArcLits forwards = arcs_of(operands, global, forward, targets);
  const ArcLits backwards = arcs_of(operands, global, backward, sources, shares ? forwards : ArcLits());
  for (const auto& [own, other] : {std::pair(&forwards, &backwards), std::pair(&backwards, &forwards)}) {
    for (const auto& [ends, lit] : *own) {
      const auto twin = other->find({ends.second, ends.first});
      demands.clause({~lit, twin == other->end() ? kFalse : twin->second});
    }
  }
}

void add_circuit(Operands& operands, const Global& global, Lit if_true, Lit if_false) {
  CircuitTranslation(operands, global).add(if_true, if_false);
}

}  // namespace asolve
