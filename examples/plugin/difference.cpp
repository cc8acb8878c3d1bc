// Difference logic as a plug-in: `&diff{ u - v } <= k` with the relations <=, <, >= and >, and `&minimize`, over
// variables from 0 to 2^40. It takes these atoms over from the built-in theories.
//
// The solver stores the bounds, so they can stand in reasons; we read them from a copy. An active constraint is an edge
// that pushes lower bounds forwards and upper bounds backwards. A cycle shows when a new edge pushes its own source.
#include <asolve/plugin.hpp>
#include <map>
#include <utility>

namespace {

using namespace asolve::theory;

/// Node 2i is variable i, and node 2i + 1 is its negative, so that an upper bound is a lower bound too.
using Node = std::uint32_t;

/// `to >= from + weight` while `literal` holds. Edge 2i + 1 is edge 2i between the negatives.
struct Edge {
  Node from;
  Node to;
  std::int64_t weight;
  Lit literal;
};

struct Raise {
  Node node;
  std::int64_t before;
  std::int64_t after;
  std::uint32_t level;
};

class DifferencePropagator : public Propagator {
 public:
  void set_up(Setup& setup) override {
    if (variables_.empty()) add_variable(setup, "0", 0);
    for (const Occurrence& occurrence : setup.occurrences()) {
      if (occurrence.atom.relation == nullptr) {
        for (const LinearCost& cost : setup.read_costs(occurrence)) add_cost(setup, cost);
        continue;
      }
      // A head imposes the constraint, and a body tells whether it holds.
      const Edge edge = to_edge(setup, setup.read_constraint(occurrence));
      if (occurrence.head) add_edge(setup, {edge.from, edge.to, edge.weight, *occurrence.head});
      if (occurrence.body) add_edge(setup, {edge.from, edge.to, edge.weight, *occurrence.body});
      if (occurrence.body) add_edge(setup, {edge.to, edge.from, 1 - edge.weight, ~*occurrence.body});
    }
  }

  void propagate(Control& control, const Changes& changes) override {
    for (const Variable variable : changes.variables) {
      for (const Node node : {2 * variable.index(), 2 * variable.index() + 1}) {
        if (const std::int64_t least = lower(control, node); least > least_[node]) note(control, node, least);
      }
    }
    if (!push(control, kNone)) return;
    for (const Lit literal : changes.literals) {
      for (const std::uint32_t edge : edges_of_[literal.index()]) {
        if (!activate(control, edge)) return;
      }
    }
    // An edge of a later step may have a literal that was reported before.
    for (const std::uint32_t edge : std::exchange(late_edges_, {})) {
      if (!activate(control, edge)) return;
    }
    exclude_edges(control);
  }

  void undo(std::uint32_t level, std::span<const Lit> /*literals*/) override {
    for (; !activated_.empty() && activated_.back().second > level; activated_.pop_back()) {
      active_[edges_[activated_.back().first].from].pop_back();
    }
    for (; !raises_.empty() && raises_.back().level > level; raises_.pop_back()) {
      least_[raises_.back().node] = raises_.back().before;
    }
    pushed_ = excluded_ = raises_.size();
  }

  /// The edge is off, as its source was too high for its target.
  Facts explain(const State& state, std::uint32_t token, Lit /*literal*/) override {
    const Edge& edge = edges_[token];
    const std::int64_t highest = -lower(state, edge.to ^ 1);
    return {{}, {bound(edge.to ^ 1, -highest), bound(edge.from, highest + 1 - edge.weight)}};
  }

  Facts explain_bound(const State& /*state*/, std::uint32_t token, Bound needed) override {
    const Edge& edge = edges_[token];
    return {{edge.literal}, {bound(edge.from, (needed.upper ? -needed.value : needed.value) - edge.weight)}};
  }

  std::vector<NamedValue> values(const State& state) override {
    std::vector<NamedValue> values;
    for (const auto& [name, node] : nodes_) {
      if (node != 0) values.push_back({name, lower(state, node)});
    }
    return values;
  }

 private:
  static constexpr std::uint32_t kNone = UINT32_MAX;
  static constexpr std::int64_t kHorizon = std::int64_t{1} << 40;

  Node add_variable(Setup& setup, const std::string& name, std::int64_t upper = kHorizon) {
    const auto [entry, is_new] = nodes_.try_emplace(name, static_cast<Node>(2 * variables_.size()));
    if (is_new) {
      setup.watch(variables_.emplace_back(setup.new_variable(0, upper)));
      for (auto* lists : {&leaving_, &active_}) lists->resize(2 * variables_.size());
      parents_.resize(2 * variables_.size());
      least_.resize(2 * variables_.size(), -kHorizon - 1);
    }
    return entry->second;
  }

  static std::int64_t whole(Fraction number) {
    if (number.denominator != 1 || number.numerator > kHorizon || number.numerator < -kHorizon) {
      throw asolve::InputError("the difference plug-in takes only integers up to 2^40");
    }
    return number.numerator;
  }

  Edge to_edge(Setup& setup, const LinearConstraint& constraint) {
    const Relation relation = constraint.relation;
    if (relation == Relation::equal || relation == Relation::unequal) {
      throw asolve::InputError("the difference plug-in takes only the relations <=, <, >= and >");
    }
    const int sign = relation == Relation::at_most || relation == Relation::less ? 1 : -1;
    const int strictness = relation == Relation::less || relation == Relation::greater ? 1 : 0;
    Edge edge{0, 0, sign * whole(constraint.sum.constant) + strictness, {}};
    for (const LinearSum::Summand& summand : constraint.sum.summands) {
      const std::int64_t coefficient = sign * whole(summand.coefficient);
      Node& end = coefficient > 0 ? edge.from : edge.to;
      if (std::abs(coefficient) != 1 || end != 0 || summand.variable.empty() || !setup.is_true(summand.condition)) {
        throw asolve::InputError("the difference plug-in takes only u - v, without conditions");
      }
      end = add_variable(setup, summand.variable);
    }
    return edge;
  }

  void add_edge(Setup& setup, const Edge& edge) {
    const auto index = static_cast<std::uint32_t>(edges_.size());
    edges_.push_back(edge);
    edges_.push_back({edge.to ^ 1, edge.from ^ 1, edge.weight, edge.literal});
    for (const std::uint32_t each : {index, index + 1}) leaving_[edges_[each].from].push_back(each);
    // A watch makes the solver call `propagate`.
    setup.watch(variables_[0]);
    if (setup.is_true(edge.literal)) return late_edges_.push_back(index);
    if (edge.literal.index() >= edges_of_.size()) edges_of_.resize(edge.literal.index() + 1);
    edges_of_[edge.literal.index()].push_back(index);
    setup.watch(edge.literal);
  }

  void add_cost(Setup& setup, const LinearCost& cost) {
    setup.minimize(setup.condition({}), whole(cost.sum.constant), cost.priority);
    for (const auto& [coefficient, name, condition] : cost.sum.summands) {
      if (name.empty()) {
        setup.minimize(condition, whole(coefficient), cost.priority);
      } else if (setup.is_true(condition)) {
        const Node node = add_variable(setup, name);
        setup.minimize(variables_[node / 2], whole(coefficient), cost.priority);
      } else {
        throw asolve::InputError("the difference plug-in takes no conditions on the variables of an objective");
      }
    }
  }

  [[nodiscard]] std::int64_t lower(const State& state, Node node) const {
    return node % 2 == 0 ? *state.lower(variables_[node / 2]) : -*state.upper(variables_[node / 2]);
  }
  [[nodiscard]] Bound bound(Node node, std::int64_t least) const {
    return node % 2 == 0 ? at_least(variables_[node / 2], least) : at_most(variables_[node / 2], -least);
  }

  void note(const State& state, Node node, std::int64_t least) {
    raises_.push_back({node, std::exchange(least_[node], least), least, state.level()});
  }

  bool activate(Control& control, std::uint32_t index) {
    for (const std::uint32_t each : {index, index + 1}) {
      const Node from = edges_[each].from;
      active_[from].push_back(each);
      activated_.emplace_back(each, control.level());
      if (!relax(control, each, from) || !push(control, from)) return false;
    }
    return true;
  }

  /// To raise `source` would close a cycle.
  bool relax(Control& control, std::uint32_t index, Node source) {
    const Edge& edge = edges_[index];
    const std::int64_t least = least_[edge.from] + edge.weight;
    if (least <= least_[edge.to]) return true;
    parents_[edge.to] = index;
    if (edge.to == source) return report_cycle(control, source);
    note(control, edge.to, least);
    return control.imply(bound(edge.to, least), index);
  }

  /// Carries the bounds that have risen along the active edges.
  bool push(Control& control, Node source) {
    while (pushed_ < raises_.size()) {
      const Raise raise = raises_[pushed_++];
      if (raise.after < least_[raise.node]) continue;
      for (const std::uint32_t index : active_[raise.node]) {
        if (!relax(control, index, source)) return false;
      }
    }
    return true;
  }

  bool report_cycle(Control& control, Node source) {
    Facts cycle;
    for (Node node = source; cycle.literals.empty() || node != source; node = edges_[parents_[node]].from) {
      cycle.literals.push_back(edges_[parents_[node]].literal);
    }
    control.count("difference-cycles");
    control.conflict(cycle);
    return false;
  }

  /// Switches off the edges that the new bounds leave no room for.
  void exclude_edges(Control& control) {
    for (; excluded_ < raises_.size(); ++excluded_) {
      const Node node = raises_[excluded_].node;
      if (raises_[excluded_].after < least_[node]) continue;
      for (const std::uint32_t index : leaving_[node]) {
        const Edge& edge = edges_[index];
        if (least_[node] + edge.weight + least_[edge.to ^ 1] > 0 && !control.imply(~edge.literal, index)) return;
      }
    }
  }

  std::map<std::string, Node> nodes_;
  std::vector<Variable> variables_;
  std::vector<Edge> edges_;
  /// By literal.
  std::vector<std::vector<std::uint32_t>> edges_of_;
  std::vector<std::uint32_t> late_edges_;
  /// By node: all edges from it, the active ones, and the edge that has raised it last.
  std::vector<std::vector<std::uint32_t>> leaving_;
  std::vector<std::vector<std::uint32_t>> active_;
  std::vector<std::uint32_t> parents_;
  /// Each active edge with its level.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> activated_;
  /// By node, the copy of its lower bound; the changes to those; and how many of them each pass has read.
  std::vector<std::int64_t> least_;
  std::vector<Raise> raises_;
  std::size_t pushed_ = 0;
  std::size_t excluded_ = 0;
};

class DifferenceLogic : public asolve::Theory {
 public:
  [[nodiscard]] bool claims(std::string_view name) const override { return name == "diff" || name == "minimize"; }
  [[nodiscard]] bool separates(std::string_view /*name*/) const override { return true; }
  [[nodiscard]] Stage stage() const override { return Stage::early; }
  std::unique_ptr<Propagator> make_propagator(std::uint32_t /*thread*/) override {
    return std::make_unique<DifferencePropagator>();
  }
};

}  // namespace

ASOLVE_PLUGIN(DifferenceLogic)
