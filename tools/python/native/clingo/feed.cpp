#include "feed.hpp"

#include <algorithm>

namespace asolve::python {

void Feed::rule(bool choice, std::span<const Atom> head, std::span<const Literal> body) {
  if (is_grounding_ && !choice && head.size() == 1 && body.size() == 1) objective_.note_alternative(head[0], body[0]);
  if (is_grounding_ && atoms_.has_revived() && !choice && head.size() == 1 && body.size() <= 2) {
    short_bodies_[head[0]].assign(body.begin(), body.end());
  }
  add_rule(choice, head, body);
  add_woken_rules();
}

void Feed::add_rule(bool choice, std::span<const Atom> head, std::span<const Literal> body) {
  const bool simplifies = is_grounding_ && atoms_.was_cleaned();
  for (const Literal literal : simplifies ? body : std::span<const Literal>()) {
    const AtomMap::Entry entry = atoms_.peek(literal);
    if (literal > 0 ? !entry.dead : !entry.fact) continue;
    if (literal > 0) waiting_[literal].push_back({choice, {head.begin(), head.end()}, {body.begin(), body.end()}});
    return drop(head, body, !entry.is_removed());
  }
  if (!define(choice, head, body)) return;
  body_.clear();
  for (const Literal literal : body) {
    if (!simplifies || !atoms_.peek(literal).fact) body_.push_back(atoms_.map(literal));
  }
  solver_.program().rule(choice ? HeadKind::choice : HeadKind::disjunction, head_, body_);
  if (head_.empty() && body.size() == 1 && body[0] > 0) atoms_.at(body[0]).forbidden = true;
  if (choice || !body_.empty()) return;
  if (head_.empty()) has_empty_constraint_ = true;
  if (head_.size() == 1) atoms_.at(atoms_.origin(head_[0])).fact = true;
}

void Feed::drop(std::span<const Atom> head, std::span<const Literal> body, bool lingers) {
  for (const Literal literal : body) atoms_.at(literal).in_dropped_rule = true;
  for (const Atom atom : head) {
    AtomMap::Entry& entry = atoms_.at(atom);
    entry.in_dropped_rule = true;
    if (entry.atom == 0) entry.dead = true;
    if (entry.dead && lingers) entry.lingers = true;
  }
}

Atom Feed::anchor_of(std::span<const Literal> body, Atom preferred) const {
  for (const Literal literal : has_externals_ ? body : std::span<const Literal>()) {
    const AtomMap::Entry entry = atoms_.peek(std::max(literal, 0));
    const Atom anchor = entry.defined ? entry.anchor : entry.external || entry.released ? literal : 0;
    if (anchor != 0 && (preferred == 0 || anchor == preferred)) return anchor;
  }
  return 0;
}

bool Feed::define(bool choice, std::span<const Atom> head, std::span<const Literal> body) {
  const auto is_old_fact = [&](Atom atom) { return atoms_.peek(atom).closed && atoms_.peek(atom).fact; };
  if (!choice && std::ranges::any_of(head, is_old_fact)) return false;
  for (const Atom atom : head) {
    if (atom <= 0) throw InputError(std::to_string(atom) + " is not a program atom");
    const AtomMap::Entry entry = atoms_.peek(atom);
    // As in clasp, an old atom that is false stays so, and its new rules are constraints.
    if (!entry.closed || entry.fact || !entry.defined || solver_.fixed_value(entry.atom) == false) continue;
    throw InputError("redefinition of atom <'" + domain_.text_of(atom) + "'," + std::to_string(atom) + ">");
  }
  head_.clear();
  for (const Atom atom : head) {
    if (atoms_.peek(atom).closed) continue;
    revive(atom);
    head_.push_back(atoms_.map(atom));
    AtomMap::Entry& entry = atoms_.at(atom);
    if (!entry.defined || entry.anchor != 0) entry.anchor = anchor_of(body, entry.anchor);
    entry.defined = true;
  }
  ++(choice ? counts_.choice_rules : counts_.normal_rules);
  if (!choice && head_.size() > 1) ++counts_.disjunctions;
  return !choice || !head_.empty();
}

void Feed::revive(Atom atom) {
  if (!atoms_.peek(atom).dead) return;
  atoms_.revive(atom);
  const auto found = waiting_.find(atom);
  if (found == waiting_.end()) return;
  std::ranges::move(found->second, std::back_inserter(woken_));
  waiting_.erase(found);
}

void Feed::add_woken_rules() {
  while (!woken_.empty()) {
    const WaitingRule woken = std::move(woken_.back());
    woken_.pop_back();
    add_rule(woken.choice, woken.head, woken.body);
  }
}

void Feed::weight_rule(bool choice, std::span<const Atom> head, std::int32_t bound, std::span<const GroundTerm> body) {
  for (const GroundTerm& term : body) {
    if (term.weight < 0) throw InputError("a weight rule has the negative weight " + std::to_string(term.weight));
  }
  if (!define(choice, head)) return;
  weighted_body_.clear();
  for (const auto [literal, weight] : body) weighted_body_.push_back({atoms_.map(literal), weight});
  solver_.program().weight_rule(choice ? HeadKind::choice : HeadKind::disjunction, head_, bound, weighted_body_);
  ++counts_.weight_bodies;
  add_woken_rules();
}

std::span<const Literal> Feed::map(std::span<const Literal> literals) {
  body_.clear();
  for (const Literal literal : literals) body_.push_back(atoms_.map(literal));
  return body_;
}

void Feed::project(std::span<const Atom> atoms) {
  // The control passes 0 for a symbol that it does not know.
  std::vector<Atom> known;
  std::ranges::copy_if(atoms, std::back_inserter(known), [](Atom atom) { return atom != 0; });
  solver_.program().project(map(known));
  if (!projection_) projection_.emplace();
  projection_->insert(projection_->end(), known.begin(), known.end());
}

void Feed::send_assumptions() {
  body_.clear();
  for (const Atom atom : atoms_.externals()) {
    const AtomMap::Entry entry = atoms_.peek(atom);
    if (entry.assigned_true || entry.assigned_false) body_.push_back(entry.assigned_true ? entry.atom : -entry.atom);
  }
  for (const Literal literal : std::exchange(assumptions_, {})) {
    // An atom that no statement mentions is false, and may still be defined later. clingo takes 0 for true.
    if (const Literal found = atoms_.find(literal); found != 0) {
      body_.push_back(found);
    } else if (literal > 0) {
      Atom& false_atom = false_atoms_[literal];
      if (false_atom == 0) false_atom = atoms_.new_hidden_atom(literal);
      body_.push_back(false_atom);
    }
  }
  solver_.program().assume(body_);
}

void Feed::clear_projection() {
  solver_.program().remove_projection();
  projection_.reset();
}

void Feed::external(Atom atom, ExternalValue value) {
  if (atom == 0) return;
  if (is_grounding_) revive(atom);
  const AtomMap::Entry entry = atoms_.peek(atom);
  if (entry.dead || entry.closed || entry.defined || entry.released) return;
  // A value is assumed for each call, since clingo's cores name the externals that they rest on.
  solver_.program().external(atoms_.map(atom), value == ExternalValue::release ? value : ExternalValue::free);
  atoms_.at(atom).assigned_true = value == ExternalValue::is_true;
  atoms_.at(atom).assigned_false = value == ExternalValue::is_false;
  has_externals_ = true;
  atoms_.at(atom).external = value != ExternalValue::release;
  atoms_.at(atom).released = value == ExternalValue::release;
  add_woken_rules();
}

void Feed::theory_atom(Atom atom, TheoryId name, std::span<const TheoryId> elements, std::optional<TheoryGuard> guard) {
  if (atom != 0) {
    AtomMap::Entry& entry = atoms_.at(atom);
    if (entry.atom == 0 && entry.in_dropped_rule && !waiting_.contains(atom)) {
      entry.dead = true;
      return;
    }
    revive(atom);
    add_woken_rules();
  }
  if (theory_.claims(name)) {
    solver_.program().theory_atom(atom == 0 ? 0 : atoms_.map(atom), name, elements, guard);
    if (atom != 0) atoms_.at(atom).defined = true;
  } else if (atom != 0) {
    uninterpreted_.push_back(atom);
  }
}

void Feed::end_grounding() {
  is_grounding_ = false;
  waiting_.clear();
  short_bodies_.clear();
  atoms_.forget_dead();
  objective_.end_grounding();
  domain_.touch();
}

void Feed::end_step() {
  for (const Atom atom : std::exchange(uninterpreted_, {})) {
    if (!atoms_.peek(atom).external) external(atom, ExternalValue::free);
  }
  theory_.end_step();
  atoms_.end_step();
  send_assumptions();
  is_projected_.clear();
}

void Feed::send_outputs(bool with_projection) {
  const auto send = [&](Atom atom) {
    const AtomMap::Entry entry = atoms_.peek(atom);
    if (entry.atom == 0 || entry.is_output) return;
    atoms_.at(atom).is_output = true;
    solver_.program().output(std::to_string(atom), {&entry.atom, 1});
  };
  for (const Domain::Predicate* predicate : domain_.predicates(true)) {
    for (const Domain::Member& member : predicate->members) send(member.atom);
  }
  if (with_projection && projection_) std::ranges::for_each(*projection_, send);
  conditions_sent_.resize(domain_.terms().size());
  for (std::size_t term = 0; term < conditions_sent_.size(); ++term) {
    const std::vector<std::vector<Literal>>& conditions = domain_.terms()[term].conditions;
    for (std::size_t& sent = conditions_sent_[term]; sent < conditions.size(); ++sent) {
      solver_.program().output('t' + std::to_string(term), conditions[sent]);
    }
  }
}

bool Feed::is_projected(Atom atom) {
  if (is_projected_.empty()) {
    is_projected_.resize(static_cast<std::size_t>(atoms_.size()) + 1);
    const auto mark = [&](Literal marked) {
      if (marked > 0 && marked < atoms_.size()) is_projected_[static_cast<std::size_t>(marked)] = true;
    };
    if (projection_) {
      std::ranges::for_each(*projection_, mark);
    } else {
      for (const Domain::Predicate* predicate : domain_.predicates(true)) {
        for (const Domain::Member& member : predicate->members) mark(member.atom);
      }
      for (const Domain::Term& term : domain_.terms()) {
        for (const std::vector<Literal>& condition : term.written) mark(condition.size() == 1 ? condition[0] : 0);
      }
    }
  }
  return atom > 0 && static_cast<std::size_t>(atom) < is_projected_.size() &&
         is_projected_[static_cast<std::size_t>(atom)];
}

}  // namespace asolve::python
