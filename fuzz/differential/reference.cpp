#include "differential/reference.hpp"

#include <algorithm>

#include "differential/spelling.hpp"

namespace asolve::fuzz {
namespace {

constexpr std::size_t kSolutionLimit = 3000;

bool all_hold(AtomSet atoms, const std::vector<WeightedLiteral>& literals) {
  return std::ranges::all_of(literals, [&](const WeightedLiteral& term) { return holds(atoms, term.literal); });
}

bool all_hold(AtomSet atoms, const std::vector<Literal>& literals) { return counts({{}, literals}, atoms); }

template <class Visitor>
void for_each_variable(const Constraint& constraint, const Visitor& visit) {
  for_each_polynomial(constraint, [&](const Polynomial& polynomial) {
    for (const Monomial& term : polynomial) std::ranges::for_each(term.variables, visit);
  });
}

}  // namespace

Reference::Reference(const Case& test, int step)
    : test_(test),
      strict_heads_(setting(test.options, "head-atoms") == "strict"),
      strict_bodies_(setting(test.options, "body-atoms") != "non-strict") {
  for (int current = 0; current <= step; ++current) {
    closed_ = mentioned_;
    for (const auto& [atom, value] : externals_) {
      if (value != ExternalValue::release && !holds(in_heads_, atom)) closed_ &= ~only(atom);
    }
    assumptions_.clear();
    for (const Statement& statement : test.statements) {
      if (statement.step == current) read(statement);
    }
  }
  classify_variables();
  for (SmallRule& rule : rules_) rule.head = (rule.head & ~theory_) | ((rule.head & theory_) << kAtomLimit);
  add_free_atoms();
  models_ = models_of(rules_, setting(test.options, "supp-models") == "yes", budget_);
  std::erase_if(models_, [&](AtomSet model) { return !is_acyclic(model); });
}

void Reference::read(const Statement& statement) {
  for (const Atom atom : statement.atoms) mentioned_ |= only(atom);
  for (const WeightedLiteral& term : statement.body) in_bodies_ |= only(std::abs(term.literal));
  switch (statement.kind) {
    case Kind::rule:
    case Kind::choice:
      read_rule(statement);
      break;
    case Kind::minimize:
      priorities_.insert(statement.first);
      for (const auto [literal, weight] : statement.body) {
        cost_terms_.push_back({statement.first, {{constant(weight)}, {literal}}, 1});
      }
      break;
    case Kind::project:
      projection_ = projection_.value_or(0);
      for (const Atom atom : statement.atoms) *projection_ |= only(atom);
      break;
    case Kind::output:
      outputs_.push_back(&statement);
      break;
    case Kind::external:
      if (holds(closed_ | released_, statement.atoms[0])) break;
      externals_[statement.atoms[0]] = statement.external;
      if (statement.external == ExternalValue::release) released_ |= only(statement.atoms[0]);
      break;
    case Kind::assume:
      for (const WeightedLiteral& term : statement.body) assumptions_.push_back(term.literal);
      break;
    case Kind::heuristic:
      break;
    case Kind::edge:
      edges_.push_back(&statement);
      break;
    case Kind::theory:
      read_theory(statement);
  }
  mentioned_ |= in_bodies_;
}

void Reference::read_rule(const Statement& statement) {
  SmallRule rule{statement.kind == Kind::choice, 0, statement.body, statement.first};
  for (const Atom atom : statement.atoms) rule.head |= only(atom);
  if ((rule.head & closed_ & ~theory_) != 0) throw OutOfScope();
  if (!statement.weighted) {
    for (WeightedLiteral& term : rule.body) term.weight = 1;
    rule.lower_bound = std::ssize(rule.body);
  }
  in_heads_ |= rule.head;
  rules_.push_back(std::move(rule));
}

void Reference::read_theory(const Statement& statement) {
  const Constraint& constraint = statement.constraint;
  for (const Atom atom : statement.atoms) {
    if (holds(closed_, atom)) throw OutOfScope();
    theory_ |= only(atom);
  }
  if (constraint.confines >= 0) bounded_sides_[constraint.confines] += constraint.form == Form::dom ? 2 : 1;
  if (constraint.form != Form::show) for_each_variable(constraint, [&](int variable) { used_.insert(variable); });
  if (constraint.form == Form::show && !shown_variables_) shown_variables_.emplace();
  if (!is_directive(constraint.form)) constraints_.push_back(&statement);
  for (const Element& element : constraint.elements) {
    for (const Literal literal : element.condition) in_bodies_ |= only(std::abs(literal));
    if (constraint.form == Form::show) shown_variables_->insert(element.parts[0][0].variables[0]);
    if (!is_objective(constraint.form)) continue;
    const auto priority = static_cast<std::int64_t>(element.parts.size() > 1 ? evaluate(element.parts[1], {}) : 0);
    priorities_.insert(priority);
    numeric_objective_ = true;
    cost_terms_.push_back({priority, element, constraint.form == Form::maximize ? -1 : 1});
  }
}

void Reference::classify_variables() {
  for (int variable = 0; variable < std::ssize(test_.variables); ++variable) {
    unbounded_ = unbounded_ || test_.variables[variable].values.empty();
    if (!unbounded_ && used_.contains(variable) && bounded_sides_[variable] < 2) throw OutOfScope();
    if (setting(test_.options, "minimize-variable") != variable_name(variable)) continue;
    if (!used_.contains(variable)) throw OutOfScope();
    priorities_.insert(0);
    numeric_objective_ = true;
    cost_terms_.push_back({0, {{scaled(variable)}, {}}, 1});
  }
  if (setting(test_.options, "enumerate-values") == "none") return;
  std::set<int> in_unused_atoms;
  for (const Statement* statement : constraints_) {
    if (statement->constraint.form == Form::diff) continue;
    const bool used = statement->atoms.empty() || holds(in_heads_ | in_bodies_, statement->atoms[0]);
    for_each_variable(statement->constraint,
                      [&](int variable) { (used ? enumerated_ : in_unused_atoms).insert(variable); });
  }
  if (!std::ranges::includes(enumerated_, in_unused_atoms)) throw OutOfScope();
}

void Reference::add_free_atoms() {
  for (Atom atom = 1; atom <= kAtomLimit; ++atom) {
    if (holds(theory_ & in_bodies_, atom)) rules_.push_back({true, only(atom), {}, 0});
  }
  for (const auto& [atom, value] : externals_) {
    if (holds(in_heads_, atom) || value == ExternalValue::release || value == ExternalValue::is_false) continue;
    rules_.push_back({value == ExternalValue::free, only(atom), {}, 0});
  }
}

bool Reference::is_acyclic(AtomSet atoms) const {
  std::vector<const Statement*> edges = edges_;
  std::erase_if(edges, [&](const Statement* edge) { return !all_hold(atoms, edge->body); });
  while (!edges.empty()) {
    std::set<std::int64_t> targets;
    for (const Statement* edge : edges) targets.insert(edge->second);
    if (std::erase_if(edges, [&](const Statement* edge) { return !targets.contains(edge->first); }) == 0) return false;
  }
  return true;
}

std::vector<Demand> Reference::demands(AtomSet atoms) const {
  std::vector<Demand> result;
  for (const Statement* statement : constraints_) {
    const auto demand = [&](bool truth, bool strict) {
      if (truth || strict) result.push_back({&statement->constraint, truth});
    };
    if (statement->atoms.empty()) {
      demand(true, true);
      continue;
    }
    const Atom atom = statement->atoms[0];
    if (holds(in_heads_, atom)) demand(holds(atoms, atom + kAtomLimit), strict_heads_);
    if (holds(in_bodies_, atom)) demand(holds(atoms, atom), strict_bodies_);
  }
  return result;
}

void Reference::try_values(AtomSet atoms, const std::vector<std::vector<Demand>>& due, Values& values, std::size_t next,
                           std::vector<Solution>& found) {
  budget_.spend(1 + 3 * std::ssize(due[next]));
  for (const Demand& demand : due[next]) {
    if (satisfied(*demand.constraint, atoms, values) != demand.truth) return;
  }
  if (next == values.size()) {
    if (found.size() >= kSolutionLimit) throw OutOfScope();
    return found.push_back({atoms, values, costs(atoms, values)});
  }
  for (const std::int64_t value : test_.variables[next].values) {
    values[next] = value;
    try_values(atoms, due, values, next + 1, found);
    if (!is_confined(static_cast<int>(next))) break;
  }
}

std::vector<Solution> Reference::solutions(const std::vector<Literal>& assumed) {
  std::vector<Solution> found;
  Values values(test_.variables.size());
  for (const AtomSet model : models_) {
    if (!all_hold(model, assumed)) continue;
    if (unbounded_) {
      for (const Ranges& ranges : solve_differences(demands(model), values.size(), budget_)) {
        found.push_back({model, {}, least_costs(model, ranges)});
      }
      continue;
    }
    // A demand is tested once its last variable has a value.
    std::vector<std::vector<Demand>> due(values.size() + 1);
    for (const Demand& demand : demands(model)) {
      int last = -1;
      for_each_variable(*demand.constraint, [&](int variable) { last = std::max(last, variable); });
      due[last + 1].push_back(demand);
    }
    try_values(model, due, values, 0, found);
  }
  return found;
}

/// With unbounded variables, the generator puts at most one term with a variable into the objective.
Costs Reference::least_costs(AtomSet atoms, const Ranges& ranges) const {
  Values values(ranges.least.size());
  std::optional<std::int64_t> unbounded_priority;
  for (const CostTerm& term : cost_terms_) {
    for (const Monomial& monomial : term.element.parts[0]) {
      if (monomial.variables.empty() || monomial.coefficient == 0) continue;
      const int variable = monomial.variables[0];
      const auto best = (monomial.coefficient * term.sign > 0 ? ranges.least : ranges.greatest)[variable];
      values[variable] = best.value_or(0);
      if (!best && counts(term.element, atoms)) unbounded_priority = term.priority;
    }
  }
  Costs result = costs(atoms, values);
  if (unbounded_priority)
    result[std::distance(priorities_.begin(), priorities_.find(*unbounded_priority))] = kUnbounded;
  return result;
}

Costs Reference::costs(AtomSet atoms, const Values& values) const {
  Costs result;
  for (const std::int64_t priority : priorities_) {
    Wide sum = 0;
    for (const CostTerm& term : cost_terms_) {
      if (term.priority != priority || !counts(term.element, atoms)) continue;
      sum += term.sign * evaluate(term.element.parts[0], values);
    }
    result.push_back(static_cast<std::int64_t>(sum));
  }
  return result;
}

AtomSet Reference::with_heads(AtomSet atoms) const {
  AtomSet result = atoms;
  for (const SmallRule& rule : rules_) {
    if (rule.head > only(kAtomLimit) && rule.body_holds(atoms, atoms)) result |= rule.head;
  }
  return result;
}

std::optional<std::string> Reference::fault(AtomSet atoms, const Values& values) const {
  if (!std::ranges::binary_search(models_, atoms)) return "its atoms are no model";
  if (!all_hold(atoms, assumptions_)) return "it breaks an assumption";
  for (const Demand& demand : demands(atoms)) {
    if (satisfied(*demand.constraint, atoms, values) != demand.truth) return "its values break a constraint";
  }
  return std::nullopt;
}

std::optional<Values> Reference::earliest_schedule(AtomSet atoms) {
  const auto pushes_up = [](const CostTerm& term) {
    return std::ranges::any_of(term.element.parts[0], [&](const Monomial& monomial) {
      return !monomial.variables.empty() && monomial.coefficient * term.sign < 0;
    });
  };
  if (!unbounded_ || std::ranges::any_of(cost_terms_, pushes_up)) return std::nullopt;
  const std::vector<Ranges> parts = solve_differences(demands(atoms), test_.variables.size(), budget_);
  if (parts.size() != 1) return std::nullopt;
  Values values;
  for (const std::optional<std::int64_t>& least : parts[0].least) {
    if (used_.contains(static_cast<int>(values.size())) && (!least || *least < 0)) return std::nullopt;
    values.push_back(least.value_or(0));
  }
  return values;
}

std::set<std::string> Reference::shown(AtomSet atoms) const {
  std::set<std::string> texts;
  for (const Statement* output : outputs_) {
    if (all_hold(atoms, output->body)) texts.insert(output->text);
  }
  return texts;
}

}  // namespace asolve::fuzz
