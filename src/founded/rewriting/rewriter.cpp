#include "founded/rewriting/rewriter.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "founded/written_text.hpp"
#include "theories/settings.hpp"

namespace asolve::founded {

Rewriter::Rewriter(const Program& source, const Settings& settings, Program& target)
    : source_(source),
      data_(source.theory()),
      settings_(settings),
      target_(target),
      variables_(data_, TheorySettings()),
      reader_(data_, variables_),
      emitter_(source, target),
      definitions_(source, emitter_) {}

template <class Action>
void Rewriter::about(std::uint32_t atom, const Action& action) const {
  try {
    action();
  } catch (const InputError& error) {
    throw InputError("in " + written_text(data_, atom) + ": " + error.what());
  }
}

bool Rewriter::add_step(std::span<const AtomLit> assumptions) {
  const ProgramExtent now = source_.extent();
  const bool lost =
      now.minimize_removals != done_.minimize_removals || now.projection_removals != done_.projection_removals;
  if (lost && !is_first_) return false;
  std::vector<FoundedAtom> atoms;
  if (!read_atoms(atoms) || !find_uses(assumptions)) return false;
  copy_rules();
  copy_statements();
  emitter_.copy_terms();
  if (!add_variables(atoms)) return false;
  for (const FoundedAtom& atom : atoms) about(atom.index, [&] { define(atom); });
  if (std::exchange(is_first_, false) && !settings_.minimize_variable.empty()) add_minimized_variable();
  target_.assume(literals(assumptions));
  for (AtomId atom(done_.atoms); atom.index < source_.atom_count(); ++atom.index) {
    const Atom number = source_.input_literal(AtomLit(atom));
    if (!target_.find(number).valid()) target_.external(number, ExternalValue::release);
  }
  done_ = now;
  return true;
}

bool Rewriter::read_atoms(std::vector<FoundedAtom>& atoms) {
  for (AtomId atom(done_.atoms); atom.index < source_.atom_count(); ++atom.index) {
    const Atom number = source_.input_literal(AtomLit(atom));
    if (!is_first_ && emitter_.has_passed(number)) return false;
    uses_.push_back({.head = number});
  }
  for (std::uint32_t index = done_.theory_atoms; index < data_.atom_count(); ++index) {
    about(index, [&] { atoms.push_back(reader_.read(index, settings_.has_globals)); });
    const AtomId atom = data_.atom(index).atom;
    if (atom.valid() && atom.index < done_.atoms) return false;
    if (atom.valid()) uses_[atom].is_replaced = atoms.back().kind < Kind::objective;
  }
  return true;
}

bool Rewriter::find_uses(std::span<const AtomLit> assumptions) {
  bool fits = true;
  const auto note = [&](std::span<const AtomLit> read, bool can_support) {
    for (const AtomLit literal : read) {
      Use& use = uses_[literal.var()];
      const Reading reading = can_support && !literal.negative() ? Reading::supports : Reading::tests;
      if (!use.is_replaced || use.reading >= reading) continue;
      fits = fits && literal.var().index >= done_.atoms;
      // As everywhere, an atom that stands in both places is two atoms. The body keeps the number.
      if (use.reading == Reading::none && source_.has_rules(literal.var())) use.head = emitter_.new_atom();
      use.reading = reading;
    }
  };
  for (std::uint32_t index = done_.rules; index < source_.rule_count(); ++index) {
    const Rule rule = source_.rule_at(index);
    note(rule.body, !rule.head.empty());
    for (const AtomLit head : rule.head)
      fits = fits && !(uses_[head.var()].is_replaced && head.var().index < done_.atoms);
  }
  for (std::uint32_t index = done_.theory_atoms; index < data_.atom_count(); ++index) {
    for (const ElementId element : data_.elements(index)) note(data_.condition(element), true);
  }
  for (std::uint32_t index = done_.outputs; index < source_.output_count(); ++index) {
    note(source_.output_condition(index), false);
  }
  for (const MinimizeTerm& term : source_.minimize_terms().subspan(done_.minimize_terms)) {
    if (term.literal.valid()) note({&term.literal, 1}, false);
  }
  for (const EdgeStatement& edge : source_.edges().subspan(done_.edges)) note(source_.condition(edge.condition), false);
  for (const HeuristicStatement& heuristic : source_.heuristics().subspan(done_.heuristics)) {
    note(source_.condition(heuristic.condition), false);
  }
  note(assumptions, false);
  return fits;
}

bool Rewriter::add_variables(std::span<const FoundedAtom> atoms) {
  const std::uint32_t known = size32(ranges_);
  std::vector<const FoundedAtom*> heads;
  for (const FoundedAtom& atom : atoms) {
    const AtomId id = data_.atom(atom.index).atom;
    if (id.valid() && !source_.has_rules(id)) continue;
    const std::vector<VariableId> founded = founded_by(atom);
    if (std::ranges::any_of(founded, [&](VariableId variable) { return variable.index < known; })) return false;
    if (!founded.empty()) heads.push_back(&atom);
  }
  infer_ranges(heads, variables_.size(), settings_, ranges_);
  begin_run(kNoIndex);
  for (VariableId variable(known); variable.index < variables_.size(); ++variable.index) {
    definitions_.add_variable(reader_.spelling(variable), ranges_[variable]);
    if (settings_.purpose != Purpose::exporting) continue;
    target_.output("&df{" + std::string(variables_.text(variable)) + "}", std::array{definitions_[variable].defined});
  }
  return true;
}

Body Rewriter::literals(std::span<const AtomLit> written) const {
  Body body;
  body.reserve(written.size());
  for (const AtomLit literal : written) body.push_back(source_.input_literal(literal));
  return body;
}

void Rewriter::copy_rules() {
  std::vector<Atom> head;
  std::vector<WeightedLiteral> terms;
  for (std::uint32_t index = done_.rules; index < source_.rule_count(); ++index) {
    const Rule rule = source_.rule_at(index);
    head.clear();
    for (const AtomLit atom : rule.head) {
      Use& use = uses_[atom.var()];
      head.push_back(use.head);
      if (use.is_replaced) derivations_.push_back({index, std::exchange(use.derivation, size32(derivations_))});
    }
    begin_run(size32(derivations_));
    derivations_.push_back({index, kNoIndex});
    const HeadKind kind = rule.choice ? HeadKind::choice : HeadKind::disjunction;
    if (!rule.weighted) {
      target_.rule(kind, head, literals(rule.body));
      continue;
    }
    terms.clear();
    for (const AtomLit literal : rule.body)
      terms.push_back({source_.input_literal(literal), rule.weights[terms.size()]});
    target_.weight_rule(kind, head, rule.lower_bound, terms);
  }
}

void Rewriter::copy_statements() {
  const auto number = [&](AtomId atom) { return source_.input_literal(AtomLit(atom)); };
  for (const auto& [priority, literal, weight] : source_.minimize_terms().subspan(done_.minimize_terms)) {
    const WeightedLiteral term{literal.valid() ? source_.input_literal(literal) : 0, weight};
    target_.minimize(priority, {&term, literal.valid() ? 1U : 0U});
  }
  if (source_.has_projection()) {
    std::vector<Atom> atoms;
    for (const AtomId atom : source_.projection().subspan(done_.projected_atoms)) {
      if (!uses_[atom].is_replaced) atoms.push_back(number(atom));
    }
    target_.project(atoms);
  }
  for (std::uint32_t index = done_.outputs; index < source_.output_count(); ++index) {
    target_.output(source_.output_text(index), literals(source_.output_condition(index)));
  }
  for (const auto& [atom, value] : source_.externals().subspan(done_.externals)) {
    if (!uses_[atom].is_replaced) target_.external(number(atom), value);
  }
  for (const auto& [atom, modifier, value, priority, condition] : source_.heuristics().subspan(done_.heuristics)) {
    target_.heuristic(number(atom), modifier, value, priority, literals(source_.condition(condition)));
  }
  for (const auto& [from, to, condition] : source_.edges().subspan(done_.edges)) {
    target_.edge(from, to, literals(source_.condition(condition)));
  }
}

void Rewriter::copy_atom(std::uint32_t index) {
  const TheoryAtom& written = data_.atom(index);
  std::vector<TheoryId> elements;
  for (const ElementId element : data_.elements(index)) {
    std::vector<TheoryId> terms;
    for (const TermId term : data_.terms(element)) terms.push_back(emitter_.term(term));
    elements.push_back(emitter_.element(terms, literals(data_.condition(element))));
  }
  std::optional<TheoryGuard> guard;
  if (written.relation.valid()) guard = {emitter_.term(written.relation), emitter_.term(written.right_side)};
  const Atom number = written.atom.valid() ? uses_[written.atom].head : 0;
  target_.theory_atom(number, emitter_.term(written.name), elements, guard);
}

void Rewriter::define(const FoundedAtom& atom) {
  const AtomId id = data_.atom(atom.index).atom;
  if (atom.kind == Kind::unchanged) return copy_atom(atom.index);
  if (atom.kind == Kind::objective) return definitions_.add_objective(atom, id.valid() ? uses_[id].head : 0);
  begin_run(id.valid() ? uses_[id].derivation : kNoIndex);
  if (!id.valid()) return definitions_.add_head(atom, emitter_.truth());
  const Use& use = uses_[id];
  if (source_.has_rules(id)) definitions_.add_head(atom, use.head);
  if (use.reading == Reading::none) return;
  definitions_.add_body(atom, source_.input_literal(AtomLit(id)), use.reading == Reading::supports);
}

void Rewriter::add_minimized_variable() {
  const auto [name, bound] = split_minimized(settings_.minimize_variable);
  const VariableId variable = variables_.find(name);
  if (!variable.valid()) throw InputError("--minimize-variable: the program has no variable " + std::string(name));
  const Part cost{emitter_.term(reader_.spelling(variable)), {definitions_[variable].defined}};
  emitter_.theory_atom(0, emitter_.symbol("minimize"), {&cost, 1}, std::nullopt);
  if (!bound) return;
  begin_run(kNoIndex);
  const TheoryId limit = emitter_.symbol('"' + bound->to_string() + '"');
  emitter_.rule(emitter_.comparison(cost.term, Relation::at_most, limit), cost.condition);
}

void Rewriter::begin_run(std::uint32_t derivation) { runs_.push_back({target_.rule_count(), derivation}); }

std::vector<std::uint32_t> Rewriter::sources_of(std::uint32_t rule) const {
  const auto next = std::ranges::upper_bound(runs_, rule, {}, &Run::first_rule);
  std::vector<std::uint32_t> rules;
  std::uint32_t derivation = next == runs_.begin() ? kNoIndex : std::prev(next)->derivation;
  for (; derivation != kNoIndex; derivation = derivations_[derivation].earlier) {
    rules.push_back(derivations_[derivation].rule);
  }
  std::ranges::reverse(rules);
  return rules;
}

std::optional<Number> Rewriter::blank(std::string_view variable) {
  const VariableId found = variables_.find(variable);
  return found.valid() ? std::optional<Number>(definitions_[found].blank) : std::nullopt;
}

std::vector<Value> Rewriter::blanks() {
  std::vector<Value> values;
  for (const VariableId variable : variables_.in_order()) {
    values.push_back({variables_.text(variable), definitions_[variable].blank, variables_.is_shown(variable)});
  }
  return values;
}

bool Rewriter::shows(const std::string& text) {
  for (; known_texts_ < done_.outputs; ++known_texts_) texts_.emplace(source_.output_text(known_texts_));
  return texts_.contains(text);
}

}  // namespace asolve::founded
