#include "catalogue.hpp"

#include <algorithm>
#include <cstdlib>

namespace asolve::python {

Literal Catalogue::literal(const std::string& text) {
  const auto found = shown_.find(text);
  if (found == shown_.end()) throw UsageError("the program does not show '" + text + "'");
  Shown& shown = found->second;
  if (shown.conditions.size() == 1 && shown.conditions.front().size() == 1) return shown.conditions.front().front();
  if (shown.literal == 0) {
    const Atom atom = solver_.new_atom();
    for (const std::vector<Literal>& condition : shown.conditions) rule(HeadKind::disjunction, {&atom, 1}, condition);
    shown.literal = atom;
  }
  return shown.literal;
}

std::vector<std::string> Catalogue::texts() const {
  std::vector<std::string> texts;
  for (const auto& entry : shown_) texts.push_back(entry.first);
  std::sort(texts.begin(), texts.end());
  return texts;
}

std::vector<Atom> Catalogue::guessed_atoms() const {
  std::vector<Atom> atoms;
  for (const auto& [atom, usage] : usage_) {
    if (usage.guessed && !usage.theory_atom) atoms.push_back(atom);
  }
  std::sort(atoms.begin(), atoms.end(), [&](Atom a, Atom b) {
    return std::pair(usage_.at(b).occurrences, a) < std::pair(usage_.at(a).occurrences, b);
  });
  return atoms;
}

void Catalogue::count(Literal literal, bool chosen) {
  if (!surveying_) return;
  Usage& usage = usage_[std::abs(literal)];
  ++usage.occurrences;
  usage.guessed = usage.guessed || chosen || literal < 0;
}

void Catalogue::count_head(HeadKind kind, std::span<const Atom> head) {
  for (const Atom atom : head) count(atom, kind == HeadKind::choice || head.size() > 1);
}

void Catalogue::rule(HeadKind kind, std::span<const Atom> head, std::span<const Literal> body) {
  solver_.program().rule(kind, head, body);
  count_head(kind, head);
  for (const Literal literal : body) count(literal);
}

void Catalogue::weight_rule(HeadKind kind, std::span<const Atom> head, Weight lower_bound,
                            std::span<const WeightedLiteral> body) {
  solver_.program().weight_rule(kind, head, lower_bound, body);
  count_head(kind, head);
  for (const WeightedLiteral& term : body) count(term.literal);
}

void Catalogue::output(std::string_view text, std::span<const Literal> condition) {
  solver_.program().output(text, condition);
  Shown& shown = shown_[std::string(text)];
  const auto same = [&](const std::vector<Literal>& known) { return std::ranges::equal(known, condition); };
  if (!shown.conditions.empty() && same(shown.conditions.back())) return;
  shown.conditions.emplace_back(condition.begin(), condition.end());
  shown.literal = 0;
}

void Catalogue::theory_atom(Atom atom, TheoryId name, std::span<const TheoryId> elements,
                            std::optional<TheoryGuard> guard) {
  solver_.program().theory_atom(atom, name, elements, guard);
  if (surveying_) usage_[atom].theory_atom = true;
}

void Catalogue::assume(std::span<const Literal> literals) {
  solver_.program().assume(literals);
  if (surveying_) assumed_.insert(assumed_.end(), literals.begin(), literals.end());
}

}  // namespace asolve::python
