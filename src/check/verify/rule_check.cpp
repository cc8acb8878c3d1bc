#include "check/verify/rule_check.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "check/verify/small_solver.hpp"

namespace asolve::check {
namespace {

Weight weight_at(const Rule& rule, std::size_t position) { return rule.weighted ? rule.weights[position] : 1; }

/// The weight that the body lacks when only the literals that pass the test count.
template <class Test>
Weight shortfall(const Rule& rule, const Test& counts) {
  Weight missing = rule.weighted ? rule.lower_bound : std::ssize(rule.body);
  for (std::size_t i = 0; i < rule.body.size(); ++i) missing -= counts(rule.body[i]) ? weight_at(rule, i) : 0;
  return missing;
}

bool body_holds(const Rule& rule, const Interpretation& model) {
  return shortfall(rule, [&](AtomLit literal) { return model.holds(literal); }) <= 0;
}

std::vector<AtomId> true_heads(const Rule& rule, const Interpretation& model) {
  std::vector<AtomId> heads;
  for (const AtomLit head : rule.head) {
    if (model.in_heads[head.var().index]) heads.push_back(head.var());
  }
  return heads;
}

bool is_violated(const Rule& rule, const Interpretation& model) {
  const auto is_true = [&](AtomLit head) -> bool { return model.in_heads[head.var().index]; };
  return !rule.choice && std::ranges::none_of(rule.head, is_true) && body_holds(rule, model);
}

}  // namespace

bool Interpretation::all_hold(std::span<const AtomLit> literals) const {
  return std::ranges::all_of(literals, [&](AtomLit literal) { return holds(literal); });
}

RuleCheck::RuleCheck(const Reading& reading) : reading_(reading), program_(reading.program) {
  positive_occurrences_ = Lists<Occurrence>::collect(program_.atom_count(), [&](const auto& add) {
    for (std::uint32_t index = 0; index < program_.rule_count(); ++index) {
      const Rule rule = program_.rule_at(index);
      for (std::uint32_t i = 0; i < rule.body.size() && !rule.head.empty(); ++i) {
        if (depends_on_rules(rule.body[i])) add(rule.body[i].var().index, {index, i});
      }
    }
  });
  for (std::uint32_t index = 0; index < program_.rule_count(); ++index) {
    const auto is_numeric = [&](AtomLit head) { return reading_.is_numeric(head.var()); };
    if (std::ranges::any_of(program_.rule_at(index).head, is_numeric)) numeric_head_rules_.push_back(index);
  }
}

bool RuleCheck::depends_on_rules(AtomLit literal) const {
  return !reading_.meaning.supported_models && !literal.negative() && program_.has_rules(literal.var()) &&
         !reading_.is_numeric(literal.var());
}

Interpretation RuleCheck::interpret(std::vector<bool> truth, const ConstraintTest& is_met) const {
  Interpretation model{truth, std::move(truth)};
  for (const std::uint32_t index : numeric_head_rules_) {
    for (const AtomLit head : program_.rule_at(index).head) {
      if (reading_.is_numeric(head.var()) && reading_.is_read(head.var())) model.in_heads[head.var().index] = false;
    }
  }
  // An answer does not tell the head occurrence of an atom that is also read, so it is true where a rule needs it.
  for (const bool disjunctions : {false, true}) {
    for (const std::uint32_t index : numeric_head_rules_) {
      const Rule rule = program_.rule_at(index);
      if ((rule.head.size() > 1) != disjunctions || !is_violated(rule, model)) continue;
      const auto head = std::ranges::find_if(rule.head, [&](AtomLit atom) {
        return reading_.is_numeric(atom.var()) && reading_.is_read(atom.var()) &&
               (!disjunctions || is_met(atom.var(), model));
      });
      if (head != rule.head.end()) model.in_heads[head->var().index] = true;
    }
  }
  return model;
}

Fault RuleCheck::check(const Interpretation& model) const {
  if (Fault fault = check_fixed_atoms(model)) return fault;
  for (std::uint32_t index = 0; index < program_.rule_count(); ++index) {
    if (is_violated(program_.rule_at(index), model))
      return "this is violated: " + reading_.text(program_.rule_at(index));
  }
  std::vector<AtomId> atoms = underived_atoms(model);
  if (!atoms.empty() && !reading_.meaning.supported_models) atoms = needless_atoms(model, atoms);
  if (atoms.empty()) return check_edges(model);
  return std::string(reading_.meaning.supported_models ? "unsupported" : "unfounded") + " atoms are true: " +
         listed(atoms.size(), ", ", [&](std::size_t i) { return reading_.text(AtomLit(atoms[i])); });
}

Fault RuleCheck::check_fixed_atoms(const Interpretation& model) const {
  for (AtomId atom(0); atom.index < program_.atom_count(); ++atom.index) {
    if (program_.has_rules(atom) || reading_.theory_atom(atom) != kNoIndex) continue;
    const ExternalValue value = program_.external_value(atom);
    if (value == ExternalValue::free || model.holds(AtomLit(atom, value != ExternalValue::is_true))) continue;
    const std::string name = reading_.text(AtomLit(atom));
    if (value == ExternalValue::release) return name + " is true, but has no rule";
    return "the external " + name + " must be " + (value == ExternalValue::is_true ? "true" : "false");
  }
  for (const AtomLit literal : reading_.assumptions) {
    if (!model.holds(literal)) return "this assumption is violated: " + reading_.text(literal);
  }
  return std::nullopt;
}

std::vector<AtomId> RuleCheck::underived_atoms(const Interpretation& model) const {
  std::vector<bool> derived(program_.atom_count());
  std::vector<AtomId> pending;
  const auto fire = [&](const Rule& rule) {
    const std::vector<AtomId> heads = true_heads(rule, model);
    if (!rule.choice && std::ranges::any_of(heads, [&](AtomId head) { return head != heads[0]; })) return;
    for (const AtomId head : heads) {
      if (!derived[head.index]) pending.push_back(head);
      derived[head.index] = true;
    }
  };
  std::vector<Weight> missing(program_.rule_count());
  for (std::uint32_t index = 0; index < program_.rule_count(); ++index) {
    const Rule rule = program_.rule_at(index);
    missing[index] =
        shortfall(rule, [&](AtomLit literal) { return model.holds(literal) && !depends_on_rules(literal); });
    if (missing[index] <= 0) fire(rule);
  }
  while (!pending.empty()) {
    const AtomId atom = pending.back();
    pending.pop_back();
    for (const auto [index, position] : positive_occurrences_[atom.index]) {
      const Rule rule = program_.rule_at(index);
      if (missing[index] > 0 && (missing[index] -= weight_at(rule, position)) <= 0) fire(rule);
    }
  }
  std::vector<AtomId> underived;
  for (AtomId atom(0); atom.index < program_.atom_count(); ++atom.index) {
    if (model.in_heads[atom.index] && program_.has_rules(atom) && !derived[atom.index]) underived.push_back(atom);
  }
  return underived;
}

std::vector<AtomId> RuleCheck::needless_atoms(const Interpretation& model, const std::vector<AtomId>& doubtful) const {
  IndexedVector<AtomId, SmallSolver::Lit> stays(program_.atom_count());
  SmallSolver::Terms some_go;
  for (const AtomId atom : doubtful) {
    stays[atom] = SmallSolver::Lit(SmallSolver::Variable(size32(some_go)));
    some_go.emplace_back(~stays[atom], 1);
  }
  SmallSolver solver(size32(doubtful));
  solver.add_at_least(some_go, 1);
  for (std::uint32_t index = 0; index < program_.rule_count(); ++index) {
    const Rule rule = program_.rule_at(index);
    // The body fails once it has lost this much.
    const Weight loss = 1 - shortfall(rule, [&](AtomLit literal) { return model.holds(literal); });
    if (loss <= 0) continue;
    SmallSolver::Terms terms;
    for (std::size_t i = 0; i < rule.body.size(); ++i) {
      const AtomLit literal = rule.body[i];
      if (depends_on_rules(literal) && stays[literal.var()].valid())
        terms.emplace_back(~stays[literal.var()], weight_at(rule, i));
    }
    const std::vector<AtomId> heads = true_heads(rule, model);
    if (!rule.choice && std::ranges::any_of(heads, [&](AtomId head) { return !stays[head].valid(); })) continue;
    for (const AtomId head : heads) {
      if (!stays[head].valid()) continue;
      terms.emplace_back(stays[head], loss);
      if (!rule.choice) continue;
      solver.add_at_least(terms, loss);
      terms.pop_back();
    }
    if (!rule.choice) solver.add_at_least(terms, loss);
  }
  std::vector<AtomId> needless;
  const std::optional<std::vector<bool>> smaller = solver.solve();
  for (std::size_t i = 0; smaller && i < doubtful.size(); ++i) {
    if (!(*smaller)[i]) needless.push_back(doubtful[i]);
  }
  return needless;
}

Fault RuleCheck::check_edges(const Interpretation& model) const {
  struct Node {
    std::vector<std::int32_t> successors;
    bool on_path = false;
  };
  std::unordered_map<std::int32_t, Node> nodes;
  for (const EdgeStatement& edge : program_.edges()) {
    if (model.all_hold(program_.condition(edge.condition))) nodes[edge.from].successors.push_back(edge.to);
  }
  // Depth-first search that uses each edge up.
  for (const EdgeStatement& edge : program_.edges()) {
    for (std::vector<std::int32_t> path{edge.from}; !path.empty();) {
      Node& node = nodes[path.back()];
      node.on_path = !node.successors.empty();
      if (!node.on_path) {
        path.pop_back();
        continue;
      }
      path.push_back(node.successors.back());
      node.successors.pop_back();
      if (!nodes[path.back()].on_path) continue;
      path.erase(path.begin(), std::ranges::find(path, path.back()));
      return "the edges form a cycle: " +
             listed(path.size(), " -> ", [&](std::size_t i) { return std::to_string(path[i]); });
    }
  }
  return std::nullopt;
}

}  // namespace asolve::check
