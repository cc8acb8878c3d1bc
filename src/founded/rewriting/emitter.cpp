#include "founded/rewriting/emitter.hpp"

#include <algorithm>
#include <array>

namespace asolve::founded {

Emitter::Emitter(const Program& source, Program& target) : source_(source), target_(target), truth_(new_atom()) {
  target_.rule(HeadKind::disjunction, {&truth_, 1}, {});
}

Atom Emitter::new_atom() {
  while (source_.find(next_atom_).valid()) --next_atom_;
  return next_atom_--;
}

void Emitter::rule(Atom head, Body body) {
  std::erase(body, truth_);
  if (std::ranges::count(body, -truth_) == 0) target_.rule(HeadKind::disjunction, {&head, head == 0 ? 0U : 1U}, body);
}

Literal Emitter::all_of(Body body) {
  std::erase(body, truth_);
  if (std::ranges::count(body, -truth_) > 0) return -truth_;
  if (body.size() <= 1) return body.empty() ? truth_ : body[0];
  return any_of({&body, 1});
}

Literal Emitter::any_of(std::span<const Body> bodies) {
  const Atom atom = new_atom();
  for (const Body& body : bodies) rule(atom, body);
  return atom;
}

Literal Emitter::assumed(Literal literal) {
  return literal < 0 || literal == truth_ ? literal : -any_of(std::array{Body{-literal}});
}

void Emitter::copy_terms() {
  const TheoryData& data = source_.theory();
  std::vector<TheoryId> arguments;
  for (TermId copied(size32(copies_)); copied.index < data.term_count(); ++copied.index) {
    arguments.clear();
    for (const TermId argument : data.arguments(copied)) arguments.push_back(term(argument));
    if (data.kind(copied) == TermKind::number) {
      copies_.push_back(number(data.number(copied)));
    } else if (data.kind(copied) == TermKind::symbol) {
      copies_.push_back(symbol(data.name(copied)));
    } else if (data.kind(copied) == TermKind::tuple) {
      target_.theory_tuple(copies_.emplace_back(target_.new_theory_id()), data.tuple_kind(copied), arguments);
    } else {
      target_.theory_function(copies_.emplace_back(target_.new_theory_id()), symbol(data.name(copied)), arguments);
    }
  }
}

TheoryId Emitter::number(std::int64_t value) {
  const auto [entry, is_new] = numbers_.try_emplace(value);
  if (is_new) target_.theory_number(entry->second = target_.new_theory_id(), value);
  return entry->second;
}

TheoryId Emitter::symbol(std::string_view text) {
  const auto [entry, is_new] = symbols_.try_emplace(std::string(text));
  if (is_new) target_.theory_symbol(entry->second = target_.new_theory_id(), text);
  return entry->second;
}

TheoryId Emitter::operation(std::string_view name, TheoryId left, TheoryId right) {
  const TheoryId id = target_.new_theory_id();
  target_.theory_function(id, symbol(name), std::array{left, right});
  return id;
}

TheoryId Emitter::element(std::span<const TheoryId> terms, Body condition) {
  std::erase(condition, truth_);
  const TheoryId id = target_.new_theory_id();
  target_.theory_element(id, terms, condition);
  return id;
}

void Emitter::theory_atom(Atom atom, TheoryId name, std::span<const Part> parts, std::optional<TheoryGuard> guard) {
  std::vector<TheoryId> elements;
  for (const Part& part : parts) elements.push_back(element({&part.term, 1}, part.condition));
  target_.theory_atom(atom, name, elements, guard);
}

Atom Emitter::constraint(std::span<const Part> parts, Relation relation, TheoryId right, std::string_view name) {
  constexpr std::string_view kSpellings[] = {"<=", "<", ">=", ">", "=", "!="};
  const Atom atom = new_atom();
  const TheoryGuard guard{symbol(kSpellings[static_cast<std::size_t>(relation)]), right};
  theory_atom(atom, symbol(name), parts, guard);
  return atom;
}

Atom Emitter::comparison(TheoryId left, Relation relation, TheoryId right) {
  return constraint(std::array{Part{left}}, relation, right);
}

}  // namespace asolve::founded
