#include "input/program.hpp"

#include <algorithm>
#include <numeric>

namespace proof_checker {

Term Program::term_for(std::int64_t literal, std::int64_t weight) {
  if (literal == 0) throw Rejection("expected a literal, found '0'");
  const std::int64_t number = std::abs(literal);
  if (const Index* known = atom_by_number.find(number)) return {*known, literal < 0, weight};
  atom_by_number.set(number, size_of(atoms));
  atoms.push_back({number});
  return {size_of(atoms) - 1, literal < 0, weight};
}

Range Program::store(std::span<const Term> list) {
  terms.insert(terms.end(), list.begin(), list.end());
  return {size_of(terms) - size_of(list), size_of(list)};
}

void Program::add_rule(bool choice, std::span<const Term> head, std::span<const Term> body,
                       std::optional<std::int64_t> bound) {
  constexpr std::int64_t kWeightLimit = std::int64_t{1} << 60;
  std::int64_t total = 0;
  for (const Term& term : body) {
    if (term.weight > kWeightLimit - total) throw Rejection("the weights of a body add up to more than 2^60");
    total += term.weight;
  }
  const std::int64_t needed = std::clamp<std::int64_t>(bound.value_or(total), 0, kWeightLimit + 1);
  rules.push_back({store(head), store(body), needed, choice, bound.has_value()});
}

void Program::add_costs(std::int64_t priority, std::span<const Term> list) { costs[priority].push_back(store(list)); }

void Program::finish() {
  for (const Rule& rule : rules) {
    if (rule.choice && rule.body.size == 0) continue;
    for (const Term& term : (*this)[rule.head]) mix(atoms[term.atom].number);
    mix(rule.choice ? -rule.bound - 1 : rule.bound);
    for (const Term& term : (*this)[rule.body]) {
      mix(atoms[term.atom].number * (term.negative ? -1 : 1));
      mix(term.weight);
    }
  }
  for (const TheoryTerm& term : theory_terms) mix(term.kind == TheoryTerm::number ? term.value : 0);

  for (const TheoryAtom& theory_atom : theory_atoms) {
    if (theory_atom.atom == kNone) continue;
    if (atoms[theory_atom.atom].twin != kNone) throw Rejection("two theory atoms have one number");
    atoms[theory_atom.atom].twin = size_of(atoms);
    atoms.push_back({atoms[theory_atom.atom].number, kNone, true});
  }
  std::vector<bool> is_head(terms.size());
  std::vector<std::pair<Index, Index>> heads;
  for (Index rule = 0; rule < rules.size(); ++rule) {
    std::fill_n(is_head.begin() + rules[rule].head.first, rules[rule].head.size, true);
    for (const Term& term : (*this)[rules[rule].head]) heads.emplace_back(term.atom, rule);
  }
  for (std::size_t index = 0; index < terms.size(); ++index) {
    Index& atom = terms[index].atom;
    if (!is_head[index] && atoms[atom].twin != kNone) atom = atoms[atom].twin;
    atoms[atom].is_read = atoms[atom].is_read || !is_head[index];
  }
  first_rule.assign(atoms.size() + 2, 0);
  for (const auto& [atom, rule] : heads) ++first_rule[atom + 2];
  std::partial_sum(first_rule.begin(), first_rule.end(), first_rule.begin());
  rules_by_head.resize(heads.size());
  for (const auto& [atom, rule] : heads) rules_by_head[first_rule[atom + 1]++] = rule;

  for (const auto& [atom, value] : externals) {
    if (value == 3 || !rules_of(atom).empty() || atoms[atom].twin != kNone) continue;
    atoms[atom].is_free = true;
    if (value != 0) assumptions.push_back(store(std::vector<Term>{{atom, value == 2}}));
  }
}

Program read_program(Lines& lines) {
  if (!lines.next()) throw Rejection("the program is empty");
  Program program;
  const std::string_view first = lines.rest();
  const bool is_opb = first[0] == '*' || first.starts_with("min:") || first.starts_with("soft:") ||
                      (first[0] != 'c' && first.find_first_of("x;") != first.npos);
  (lines.accept("asp") ? read_aspif : (is_opb ? read_opb : read_dimacs))(lines, program);
  program.finish();
  return program;
}

}  // namespace proof_checker
