#include "meaning/rules.hpp"

#include <algorithm>

namespace proof_checker {

Rules::Rules(const Program& program, Knowledge& knowledge, Definitions& definitions)
    : program_(program),
      knowledge_(knowledge),
      definitions_(definitions),
      atom_lits_(program.atoms.size(), kNone),
      bodies_(program.rules.size(), kNone),
      is_prepared_(program.rules.size()),
      in_set_(program.atoms.size()) {}

Lit Rules::literal(const Term& term) {
  Lit& lit = atom_lits_[term.atom];
  if (lit == kNone) {
    const bool can_hold = program_.atoms[term.atom].is_free || !program_.rules_of(term.atom).empty();
    lit = can_hold ? lit_of(knowledge_.add_boolean()) : kFalse;
  }
  return term.negative ? lit ^ 1 : lit;
}

std::vector<Lit> Rules::literals(Range range) {
  std::vector<Lit> lits;
  lits.reserve(range.size);
  for (const Term& term : program_[range]) lits.push_back(literal(term));
  return lits;
}

Sum Rules::weights(Range range) {
  Sum sum;
  for (const Term& term : program_[range]) sum.add(term.weight, literal(term));
  return sum;
}

void Rules::equate(Index atom, Index index) {
  const Rule& rule = program_.rules[index];
  const std::span<const Term> head = program_[rule.head];
  const auto has_no_other_rule = [&](const Term& term) { return program_.rules_of(term.atom).size() == 1; };
  Lit equal = kNone;
  if (rule.choice) {
    // It equals nothing.
  } else if (head.empty() && !rule.weighted && rule.body.size == 1 && program_[rule.body][0].atom == atom) {
    equal = program_[rule.body][0].negative ? kTrue : kFalse;
  } else if (head.size() == 1 && head[0].atom == atom) {
    Lit body = rule.weighted ? kTrue : condition(rule.body);
    if (rule.weighted && rule.bound > 0) body = definitions_.at_most(Sum(rule.bound), weights(rule.body));
    if (body == kTrue || has_no_other_rule(head[0])) equal = body;
  } else if (head.size() == 2 && rule.bound == 0 && std::ranges::all_of(head, has_no_other_rule)) {
    if (head[0].atom == atom || head[1].atom == atom) equal = literal(head[head[0].atom == atom ? 1 : 0]) ^ 1;
  }
  if (equal == kNone) throw Rejection("the rule does not define the atom");
  if (atom_lits_[atom] != kNone) throw Rejection("the atom has a literal already");
  atom_lits_[atom] = equal;
}

void Rules::prepare_rule(Index index) {
  if (is_prepared_[index]) return;
  is_prepared_[index] = true;
  const Rule& rule = program_.rules[index];
  for (const Range range : {rule.head, rule.body}) {
    for (const Term& term : program_[range]) literal(term);
  }
  if (!rule.weighted) return;
  bodies_[index] = size_of(weight_bodies_);
  weight_bodies_.push_back(definitions_.not_negative(weights(rule.body) - Sum(rule.bound)));
}

std::optional<Bound> Rules::known_body(Index index) {
  Index& body = bodies_[index];
  if (program_.rules[index].weighted) return weight_bodies_[body];
  if (body == kNone) body = definitions_.all_of(literals(program_.rules[index].body), false);
  if (body == kNone) return std::nullopt;
  return Bound{body, {is_negated(body) ? 0 : 1}};
}

void Rules::check_rule(Index index) {
  const Rule& rule = program_.rules[index];
  const auto is_false = [&](const Term& term) { return knowledge_.value(literal(term)) < 0; };
  if (rule.choice || !std::ranges::all_of(program_[rule.head], is_false)) return;
  std::int64_t reached = 0;
  for (const Term& term : program_[rule.body]) reached += knowledge_.value(literal(term)) > 0 ? term.weight : 0;
  if (reached >= rule.bound) return knowledge_.fail();
  if (const std::optional<Bound> body = known_body(index)) knowledge_.tighten(~*body);
}

bool Rules::cannot_hold_outside(const Rule& rule) {
  std::int64_t possible = 0;
  for (const Term& term : program_[rule.body]) {
    if (knowledge_.value(literal(term)) >= 0 && (term.negative || !in_set_[term.atom])) possible += term.weight;
  }
  return possible < rule.bound;
}

bool Rules::is_blocked(Index index, std::span<const Index> set) {
  const Rule& rule = program_.rules[index];
  if (cannot_hold_outside(rule)) return true;
  const std::optional<Bound> body = known_body(index);
  if (body && knowledge_.holds(~*body)) return true;
  // Otherwise it must be contradictory that the rule derives the set.
  const Knowledge::Mark mark = knowledge_.mark();
  if (set.size() == 1) knowledge_.assign(literal({set[0]}));
  if (body) knowledge_.tighten(*body);
  for (const Term& term : program_[rule.weighted ? Range() : rule.body]) knowledge_.assign(literal(term));
  for (const Term& term : program_[rule.choice ? Range() : rule.head]) {
    if (!in_set_[term.atom]) knowledge_.assign(literal(term) ^ 1);
  }
  knowledge_.propagate_all();
  const bool blocked = knowledge_.conflicts();
  knowledge_.undo(mark);
  return blocked;
}

void Rules::falsify_unfounded(std::span<const Index> set) {
  for (const Index atom : set) in_set_[atom] = true;
  const bool is_unfounded = std::ranges::all_of(set, [&](Index atom) {
    return !program_.atoms[atom].is_free &&
           std::ranges::all_of(program_.rules_of(atom), [&](Index rule) { return is_blocked(rule, set); });
  });
  for (const Index atom : set) {
    in_set_[atom] = false;
    if (is_unfounded) knowledge_.assign(literal({atom}) ^ 1);
  }
}

void Rules::break_cycle(std::span<const Index> edges) {
  std::map<std::int64_t, std::int64_t> balance;
  std::vector<Lit> open;
  for (const Index index : edges) {
    const Edge& edge = program_.edges[index];
    ++balance[edge.from];
    --balance[edge.to];
    const Lit lit = definitions_.all_of(literals(edge.condition), false);
    if (lit == kNone) return;
    if (knowledge_.value(lit) <= 0) open.push_back(lit);
  }
  tidy(open);
  const bool is_closed = std::ranges::all_of(balance, [](const auto& node) { return node.second == 0; });
  if (!edges.empty() && is_closed && open.size() < 2) knowledge_.assign(open.empty() ? kFalse : open[0] ^ 1);
}

}  // namespace proof_checker
