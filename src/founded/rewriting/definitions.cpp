#include "founded/rewriting/definitions.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "theories/language/expressions.hpp"

namespace asolve::founded {

void Definitions::add_variable(TermId spelling, const std::optional<NumberRange>& range) {
  const std::int64_t lower = range ? *range->lower.to_int64() : 0;
  const std::int64_t upper = range ? *range->upper.to_int64() : 0;
  const std::int64_t blank = range && lower <= 0 && upper >= 0 ? lower - 1 : 0;
  const Atom defined = variables_.emplace_back(VariableState{emitter_.new_atom(), blank}).defined;
  const TheoryId variable = emitter_.term(spelling);
  const TheoryId values = emitter_.operation("..", emitter_.number(lower), emitter_.number(upper));
  const std::array domain{Part{emitter_.number(blank)}, Part{values}};
  emitter_.theory_atom(0, emitter_.symbol("dom"), domain, TheoryGuard{emitter_.symbol("="), variable});
  if (!range) return emitter_.rule(0, {defined});
  const Relation away = blank < lower ? Relation::greater : Relation::less;
  emitter_.rule(emitter_.comparison(variable, away, emitter_.number(blank)), {defined});
  emitter_.rule(emitter_.comparison(variable, opposite(away), emitter_.number(blank)), {-defined});
}

Body Definitions::defined(const Operand& operand, Body body) const {
  for (const VariableId variable : operand.variables) body.push_back(variables_[variable].defined);
  return body;
}

Body Definitions::condition(const Operand& element) const {
  Body body;
  for (const AtomLit literal : element.condition) body.push_back(source_.input_literal(literal));
  return body;
}

Body Definitions::counts(const FoundedAtom& atom, const Operand& element) const {
  return atom.kind == Kind::sus ? condition(element) : defined(element, condition(element));
}

std::vector<Part> Definitions::parts(const FoundedAtom& atom) const {
  std::vector<Part> parts;
  for (const Operand& element : atom.elements) {
    // Where the blank is 0, a multiple of the variable drops out of a sum by itself.
    const bool vanishes = element.value && element.value->constant.is_zero() && element.variables.size() == 1 &&
                          variables_[element.variables[0]].blank == 0;
    parts.push_back({emitter_.term(element.term), vanishes ? condition(element) : counts(atom, element)});
  }
  return parts;
}

/// True if each counting element has its values, and founded once they and its condition are. An element that does not
/// count is passed over through negation: `s :- x has a value. s :- not x has a value.` is always true, but in a loop
/// it waits for x.
Body Definitions::settled(const FoundedAtom& atom, bool supports) {
  Body body;
  for (const Operand& element : atom.elements) {
    const bool may_lack = (atom.kind == Kind::sus || atom.kind == Kind::in) && !element.variables.empty();
    if (atom.kind == Kind::in || (atom.kind == Kind::sus && element.condition.empty())) {
      body = defined(element, std::move(body));
      for (const Literal literal : condition(element)) body.push_back(literal);
      continue;
    }
    const Body needed = defined(element, condition(element));
    if (!may_lack && (!supports || std::ranges::none_of(needed, [](Literal literal) { return literal > 0; }))) continue;
    const Literal counting = emitter_.all_of(counts(atom, element));
    // `not not a` must not become `a`.
    const Literal passed = counting > 0 ? -counting : emitter_.assumed(-counting);
    body.push_back(emitter_.any_of(std::array{needed, Body{passed}}));
  }
  return body;
}

Atom Definitions::add_as_written(const FoundedAtom& atom, Atom number) {
  const TheoryAtom& written = source_.theory().atom(atom.index);
  std::optional<TheoryGuard> guard;
  if (written.relation.valid()) guard = {emitter_.term(written.relation), emitter_.term(written.right_side)};
  emitter_.theory_atom(number, emitter_.term(written.name), parts(atom), guard);
  return number;
}

Atom Definitions::sum_constraint(const FoundedAtom& atom) {
  return emitter_.constraint(parts(atom), atom.relation, emitter_.term(atom.right.term),
                             atom.has_products ? "nsum" : "sum");
}

/// The least value is below a bound if some element is, so it needs no variable of its own.
Literal Definitions::extremum_holds(const FoundedAtom& atom) {
  const bool is_least = atom.kind == Kind::min;
  std::vector<std::pair<TheoryId, Literal>> candidates;
  Body nothing_counts;
  for (const Operand& element : atom.elements) {
    candidates.emplace_back(emitter_.term(element.term), emitter_.all_of(counts(atom, element)));
    nothing_counts.push_back(-candidates.back().second);
  }
  candidates.emplace_back(emitter_.number(is_least ? kGreatest : -kGreatest),
                          emitter_.assumed(emitter_.all_of(std::move(nothing_counts))));
  const auto some_is = [&](Relation relation) {
    std::vector<Body> bodies;
    for (const auto& [term, counting] : candidates) {
      if (counting == -emitter_.truth()) continue;
      const Relation turned = is_least ? relation : mirrored(relation);
      bodies.push_back({counting, emitter_.comparison(term, turned, emitter_.term(atom.right.term))});
    }
    return emitter_.any_of(bodies);
  };
  const Relation relation = is_least ? atom.relation : mirrored(atom.relation);
  if (relation == Relation::at_most || relation == Relation::less) return some_is(relation);
  if (relation == Relation::at_least || relation == Relation::greater) return -some_is(opposite(relation));
  const Literal equal = emitter_.all_of({some_is(Relation::at_most), -some_is(Relation::less)});
  return relation == Relation::equal ? equal : -equal;
}

void Definitions::demand(const FoundedAtom& atom, Literal fires) {
  if (atom.kind <= Kind::sus) return emitter_.rule(sum_constraint(atom), {fires});
  if (atom.kind != Kind::in) return emitter_.rule(0, {fires, -extremum_holds(atom)});
  const TheoryId value = emitter_.term(atom.right.term);
  emitter_.rule(emitter_.comparison(value, Relation::at_least, emitter_.term(atom.elements[0].term)), {fires});
  emitter_.rule(emitter_.comparison(value, Relation::at_most, emitter_.term(atom.elements[1].term)), {fires});
}

void Definitions::add_head(const FoundedAtom& atom, Literal fires) {
  if (atom.kind == Kind::df) throw InputError("this atom cannot stand in a head");
  if (atom.kind == Kind::lenient) {
    return emitter_.rule(add_as_written(atom, emitter_.new_atom()), defined(atom.right, {fires}));
  }
  if (atom.kind == Kind::in && atom.elements.empty()) return;
  if (atom.assigns) {
    Body ready = settled(atom, true);
    ready.push_back(fires);
    fires = emitter_.all_of(std::move(ready));
  }
  demand(atom, fires);
  for (const Literal founded : defined(atom.right)) emitter_.rule(founded, {fires});
  if (atom.assigns || atom.kind > Kind::sus) return;
  for (const Operand& element : atom.elements) {
    if (element.variables.empty()) continue;
    const Literal counting = emitter_.assumed(emitter_.all_of(counts(atom, element)));
    for (const Literal founded : defined(element)) emitter_.rule(founded, {fires, counting});
  }
}

void Definitions::add_body(const FoundedAtom& atom, Atom holds, bool supports) {
  if (atom.assigns) throw InputError("an assignment cannot stand in a body");
  if (atom.kind == Kind::df) return emitter_.rule(holds, defined(atom.elements[0]));
  Body body = defined(atom.right, settled(atom, supports));
  if (atom.kind == Kind::lenient) {
    emitter_.rule(holds, {-emitter_.all_of(defined(atom.right))});
    body.push_back(add_as_written(atom, emitter_.new_atom()));
  } else {
    body.push_back(atom.kind <= Kind::sus ? sum_constraint(atom) : extremum_holds(atom));
  }
  emitter_.rule(holds, std::move(body));
}

void Definitions::add_objective(const FoundedAtom& atom, Atom number) { add_as_written(atom, number); }

}  // namespace asolve::founded
