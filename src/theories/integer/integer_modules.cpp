#include "theories/integer/integer_modules.hpp"

#include "theories/difference/difference_graph.hpp"
#include "theories/integer/cumulative.hpp"
#include "theories/integer/disjunctive.hpp"
#include "theories/integer/labelling.hpp"
#include "theories/integer/linear_propagator.hpp"
#include "theories/integer/products.hpp"
#include "theories/integer/value_removal.hpp"

namespace asolve {

template <class Concrete, class... Arguments>
Concrete& IntegerModules::installed(Concrete*& module, Cost cost, Arguments&&... arguments) {
  if (module == nullptr) module = &engine_.add_module<Concrete>(cost, engine_, std::forward<Arguments>(arguments)...);
  return *module;
}

DifferenceGraph& IntegerModules::graph() { return installed(graph_, Cost::differences); }

CreepBreaker& IntegerModules::breaker() {
  return installed(breaker_, Cost::simplex, settings_.creep_limit, [this] { return rows(true); });
}

LinearPropagator& IntegerModules::linear() { return installed(linear_, Cost::linear, breaker()); }

Products& IntegerModules::products() { return installed(products_, Cost::linear, breaker()); }

ValueRemoval& IntegerModules::value_removal() { return installed(value_removal_, Cost::linear); }

Disjunctive& IntegerModules::disjunctive() { return installed(disjunctive_, Cost::global, breaker()); }

Cumulative& IntegerModules::cumulative() { return installed(cumulative_, Cost::global, breaker()); }

/// It comes after the simplex, whose choice of values is better informed.
Labelling& IntegerModules::labelling() { return installed(labelling_, Cost::outside, breaker()); }

void IntegerModules::add_edge(const DifferenceEdge& edge, std::uint32_t atom) {
  edge_atoms_.resize(graph().edges().size(), kNoIndex);
  graph_->add_edge(edge);
  edge_atoms_.resize(graph_->edges().size(), atom);
}

std::vector<IntegerRow> IntegerModules::rows(bool active_only) const {
  std::vector<IntegerRow> rows;
  if (has_linear()) linear_->copy_rows(active_only, rows);
  engine_.add_ticks(edge_atoms_.size());
  for (std::uint32_t index = 0; index < edge_atoms_.size(); ++index) {
    const DifferenceEdge& edge = graph_->edges()[index];
    if (edge_atoms_[index] == kNoIndex) continue;
    if (active_only ? !engine_.is_true(edge.condition) : engine_.is_false(edge.condition)) continue;
    rows.push_back({edge.condition, {}, -edge.weight});
    if (edge.from.valid()) rows.back().terms.push_back({1, edge.from});
    if (edge.to.valid()) rows.back().terms.push_back({1, ~edge.to});
  }
  return rows;
}

void IntegerModules::tighten_domains() {
  for (Moment before; before != engine_.now() && !engine_.stop_requested();) {
    before = engine_.now();
    for (Module* module : std::initializer_list<Module*>{graph_, linear_, products_, breaker_}) {
      if (module != nullptr && (engine_.inconsistent() || !module->propagate())) return;
    }
  }
}

std::uint32_t IntegerModules::atom_out_of_range() const {
  const auto [var, reason] = engine_.left_range();
  const std::uint32_t atom = breaker_ == nullptr ? kNoIndex : breaker_->atom_out_of_range(var);
  if (atom != kNoIndex || reason.kind < Reason::kFirstModule || reason.data >= edge_atoms_.size()) return atom;
  const DifferenceEdge& edge = graph_->edges()[reason.data];
  return var == edge.to || var == ~edge.from ? edge_atoms_[reason.data] : kNoIndex;
}

}  // namespace asolve
