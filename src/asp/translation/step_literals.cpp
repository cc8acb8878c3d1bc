#include "asp/translation/step_literals.hpp"

#include <algorithm>

#include "engine/proof/proof.hpp"

namespace asolve {
namespace {

/// Constants spread through the rules in passes, as an index of the bodies would cost more than the rare long chain.
constexpr int kConstantPasses = 3;

bool is_unconditional(const Rule& rule) { return rule.weighted ? rule.lower_bound == 0 : rule.body.empty(); }

}  // namespace

StepLiterals::StepLiterals(const CompletionTarget& target, const StepRules& step, WeightBodies& weight_bodies)
    : CompletionTarget(target),
      program_(step.program()),
      step_(step),
      weight_bodies_(weight_bodies),
      head_lits_(step.node_count()),
      body_lits_(program_.rule_count() - step.first_rule()),
      founded_(step.node_count()),
      complete_(step.node_count()),
      entered_(step.node_count()) {}

void StepLiterals::choose_all() {
  fix_constants();
  for (const bool split : {false, true}) {
    for (std::uint32_t node = 0; node < step_.node_count(); ++node) {
      if (is_split(node) == split && !head_lits_[node].valid()) choose_literal(node);
    }
  }
}

void StepLiterals::set_literal(std::uint32_t node, Lit lit) {
  head_lits_[node] = lit;
  if (!is_split(node)) {
    atoms.assign(step_.atom_of(node), lit);
  } else if (!step_.rules_of(node).empty()) {
    atoms.add_derivation(step_.atom_of(node), lit);
  }
}

void StepLiterals::equate(std::uint32_t node, Lit lit, std::uint32_t rule) {
  if (Proof* proof = context.proof()) proof->step("e", ProofAtom{step_.atom_of(node).index}, rule);
  set_literal(node, lit);
}

/// Facts, atoms without rules, and atoms that a constraint of one literal settles need no variable.
void StepLiterals::fix_constants() {
  for (std::uint32_t node = 0; node < step_.node_count(); ++node) {
    const AtomId atom = step_.atom_of(node);
    if (!is_split(node)) head_lits_[node] = atoms.find(atom);
    if (!step_.rules_of(node).empty()) continue;
    complete_[node] = true;
    const bool is_free =
        atoms.role(atom) != AtomRole::regular || program_.external_value(atom) != ExternalValue::release;
    if (!is_free || is_split(node)) set_literal(node, kFalse);
  }
  std::vector<std::uint32_t> denials;
  for (std::uint32_t index = step_.first_rule(); index < program_.rule_count(); ++index) {
    const Rule rule = program_.rule_at(index);
    if (rule.head.empty() && !rule.choice && !rule.weighted && rule.body.size() == 1) denials.push_back(index);
    if (!is_unconditional(rule) || rule.is_disjunctive()) continue;
    for (const AtomLit head : rule.head) {
      const std::uint32_t node = step_.node_of(head.var());
      founded_[node] = true;
      if (rule.choice || head_lits_[node].valid()) continue;
      equate(node, kTrue, index);
      complete_[node] = true;
    }
  }
  for (const std::uint32_t index : denials) {
    const AtomLit literal = program_.rule_at(index).body[0];
    const std::uint32_t node = step_.node_of(literal.var());
    if (node != kNoIndex && !is_split(node) && !head_lits_[node].valid())
      equate(node, kFalse ^ literal.negative(), index);
  }
  for (int pass = 0; pass < kConstantPasses && settings.equivalences && !denials.empty();) {
    pass = derive_constants() ? pass + 1 : kConstantPasses;
  }
}

/// Makes the heads of normal rules with true bodies constant. After `:- not saturated.` that is a whole component,
/// and the bodies in it then shrink to what is still open. Returns whether there were any.
bool StepLiterals::derive_constants() {
  const auto is_true = [&](AtomLit literal) { return atoms.find(literal.var()) == (kTrue ^ literal.negative()); };
  bool derived = false;
  for (std::uint32_t index = step_.first_rule(); index < program_.rule_count(); ++index) {
    const Rule rule = program_.rule_at(index);
    if (!rule.is_normal() || rule.weighted || !std::ranges::all_of(rule.body, is_true)) continue;
    const std::uint32_t node = step_.node_of(rule.head[0].var());
    if (is_split(node) || head_lits_[node].valid()) continue;
    equate(node, kTrue, index);
    derived = true;
  }
  return derived;
}

/// An atom with one normal rule takes the literal of its body, so the atoms of that body go first.
void StepLiterals::choose_literal(std::uint32_t root) {
  const auto enter = [&](std::uint32_t node) {
    const std::span<const std::uint32_t> rules = step_.rules_of(node);
    if (settings.equivalences && !entered_[node] && rules.size() == 1 && program_.rule_at(rules[0]).is_normal()) {
      entered_[node] = true;
      path_.emplace_back(node, 0);
    } else {
      set_literal(node, context.new_lit());
      if (Proof* proof = context.proof()) proof->define_atom(head_lits_[node], {step_.atom_of(node).index});
      if (settings.equivalences && rules.size() == 1) complement_other_head(node, rules[0]);
    }
  };
  const auto lacks_literal = [&](AtomId atom) {
    return !atoms.find(atom).valid() && atoms.role(atom) != AtomRole::split;
  };
  for (enter(root); !path_.empty();) {
    auto& [node, next] = path_.back();
    const std::uint32_t index = step_.rules_of(node)[0];
    const std::span<const AtomLit> needed = program_.rule_at(index).body;
    while (next < needed.size() && !lacks_literal(needed[next].var())) ++next;
    if (next < needed.size()) {
      enter(step_.node_of(needed[next].var()));
      continue;
    }
    if (!head_lits_[node].valid()) {
      equate(node, body(index), index);
      complete_[node] = true;
    }
    path_.pop_back();
  }
}

/// If `a ; b.` is the only rule of both, exactly one of them holds.
void StepLiterals::complement_other_head(std::uint32_t node, std::uint32_t index) {
  const Rule rule = program_.rule_at(index);
  if (!rule.is_disjunctive() || rule.head.size() != 2 || !is_unconditional(rule)) return;
  for (const AtomLit head : rule.head) {
    const std::uint32_t other = step_.node_of(head.var());
    if (head_lits_[other].valid() || is_split(other) || step_.rules_of(other).size() != 1) continue;
    equate(other, ~head_lits_[node], index);
  }
}

Lit StepLiterals::body(std::uint32_t index) {
  Lit& lit = body_lits_[index - step_.first_rule()];
  if (lit.valid()) return lit;
  const Rule rule = program_.rule_at(index);
  lit = rule.weighted ? weight_bodies_.encode(index) : atoms.encode(rule.body);
  return lit;
}

}  // namespace asolve
