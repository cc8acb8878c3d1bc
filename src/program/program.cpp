#include "program/program.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "support/wide.hpp"

namespace asolve {
namespace {

/// Literals take 32 bits, and the translation adds variables of its own.
constexpr std::uint32_t kAtomCountLimit = 1U << 29;

void check_atom(Atom atom) {
  if (atom <= 0) throw InputError("an atom must be a positive number, not " + std::to_string(atom));
}

void check_literal(Literal literal) {
  if (literal == 0 || literal == INT32_MIN) throw InputError(std::to_string(literal) + " is not a literal");
}

Wide checked_magnitude(std::span<const WeightedLiteral> terms) {
  Wide sum = 0;
  for (const auto [literal, weight] : terms) {
    check_literal(literal);
    sum += weight < 0 ? -Wide{weight} : Wide{weight};
  }
  return sum;
}

}  // namespace

void Program::check_unlocked() const {
  if (lock_reason_ != nullptr) throw UsageError(lock_reason_);
}

void Program::check_head(std::span<const Atom> head) const {
  check_unlocked();
  for (const Atom atom : head) {
    check_atom(atom);
    if (is_closed(atom)) {
      throw InputError("redefinition of " + atom_text(find(atom).var()) +
                       ": it belongs to an earlier step and is not external");
    }
  }
}

AtomLit Program::intern(Literal literal) {
  const Atom number = std::abs(literal);
  AtomId atom = atom_ids_.find(static_cast<std::uint32_t>(number));
  if (!atom.valid()) {
    if (atoms_.size() >= kAtomCountLimit) throw InputError("the program has more than 2^29 atoms");
    atom = AtomId(size32(atoms_));
    atoms_.push_back({number});
    atom_ids_.assign(static_cast<std::uint32_t>(number), atom);
    greatest_atom_ = std::max(greatest_atom_, number);
  }
  return AtomLit(atom, literal < 0);
}

std::span<const AtomLit> Program::intern_all(std::span<const Literal> literals) {
  check_unlocked();
  for (const Literal literal : literals) check_literal(literal);
  literal_buffer_.clear();
  for (const Literal literal : literals) literal_buffer_.push_back(intern(literal));
  return literal_buffer_;
}

void Program::push_head(HeadKind kind, std::span<const Atom> head, std::uint32_t weights) {
  rules_.push_back({size32(head) & INT32_MAX, kind == HeadKind::choice ? 1U : 0U, weights});
  for (const Atom atom : head) {
    const AtomLit literal = intern(atom);
    atoms_[literal.var()].has_rules = true;
    rule_literals_.push(literal);
  }
}

bool Program::is_closed(Atom atom) const {
  const AtomLit known = atom > 0 && atoms_of_earlier_steps_ > 0 ? find(atom) : AtomLit();
  return known.valid() && atoms_[known.var()].closed && !atoms_[known.var()].is_theory_atom;
}

void Program::rule(HeadKind kind, std::span<const Atom> head, std::span<const Literal> body) {
  const auto is_old = [&](Atom atom) { return is_closed(atom); };
  if (kind == HeadKind::disjunction && head.size() > 1 && std::ranges::any_of(head, is_old) &&
      !std::ranges::all_of(head, is_old)) {
    // gringo writes such heads for conditional literals over earlier steps. Those atoms are settled, so they shift.
    std::vector<Atom> open;
    std::vector<Literal> shifted(body.begin(), body.end());
    for (const Atom atom : head) is_old(atom) ? shifted.push_back(-atom) : open.push_back(atom);
    return rule(kind, open, shifted);
  }
  check_head(head);
  for (const Literal literal : body) check_literal(literal);
  push_head(kind, head, kNoIndex);
  for (const Literal literal : body) rule_literals_.push(intern(literal));
  rule_literals_.close();
}

void Program::weight_rule(HeadKind kind, std::span<const Atom> head, Weight lower_bound,
                          std::span<const WeightedLiteral> body) {
  check_head(head);
  for (const WeightedLiteral& term : body) {
    if (term.weight < 0) throw InputError("a body has the negative weight " + std::to_string(term.weight));
  }
  if (checked_magnitude(body) > kWeightLimit) throw InputError("the weights of a body add up to more than 2^60");
  push_head(kind, head, weights_.size());
  for (const auto [literal, weight] : body) {
    rule_literals_.push(intern(literal));
    weights_.push(weight);
  }
  weights_.push(std::clamp(lower_bound, Weight{0}, kWeightLimit + 1));
  weights_.close();
  rule_literals_.close();
}

void Program::minimize(std::int32_t priority, std::span<const WeightedLiteral> terms) {
  check_unlocked();
  const Wide magnitude = checked_magnitude(terms) + priority_magnitudes_[priority];
  if (magnitude > INT64_MAX) {
    throw InputError("the weights of priority " + std::to_string(priority) + " add up to more than 2^63-1");
  }
  priority_magnitudes_[priority] = static_cast<Weight>(magnitude);
  if (terms.empty()) minimize_terms_.push_back({priority, {}, 0});
  for (const auto [literal, weight] : terms) minimize_terms_.push_back({priority, intern(literal), weight});
}

void Program::project(std::span<const Atom> atoms) {
  for (const Atom atom : atoms) check_atom(atom);
  for (const AtomLit literal : intern_all(atoms)) projection_.push_back(literal.var());
  has_projection_ = true;
}

void Program::remove_minimize() {
  check_unlocked();
  minimize_terms_.clear();
  priority_magnitudes_.clear();
  ++minimize_removals_;
}

void Program::remove_projection() {
  check_unlocked();
  projection_.clear();
  has_projection_ = false;
  ++projection_removals_;
}

void Program::output(std::string_view text, std::span<const Literal> condition) {
  output_conditions_.add(intern_all(condition));
  output_texts_.add(text);
}

void Program::external(Atom atom, ExternalValue value) {
  check_unlocked();
  check_atom(atom);
  const AtomId id = intern(atom).var();
  // As in clasp, a settled or released atom cannot become external again, and the statement has no effect.
  if (atoms_[id].closed || atoms_[id].released) return;
  atoms_[id].released = value == ExternalValue::release;
  atoms_[id].external_value = static_cast<std::uint8_t>(value);
  externals_.push_back({id, value});
}

void Program::assume(std::span<const Literal> literals) {
  for (const AtomLit literal : intern_all(literals)) assumptions_.push_back(literal);
}

void Program::heuristic(Atom atom, HeuristicModifier modifier, std::int32_t value, std::uint32_t priority,
                        std::span<const Literal> condition) {
  check_atom(atom);
  const ConditionId id = conditions_.add(intern_all(condition));
  heuristics_.push_back({intern(atom).var(), modifier, value, priority, id});
}

void Program::edge(std::int32_t from, std::int32_t to, std::span<const Literal> condition) {
  edges_.push_back({from, to, conditions_.add(intern_all(condition))});
}

void Program::define_term(TheoryId number, TermId term) {
  term_ids_.assign(number, term);
  next_theory_id_ = std::max(next_theory_id_, std::uint64_t{number} + 1);
}

TermId Program::find_term(TheoryId number) const {
  const TermId term = term_ids_.find(number);
  if (!term.valid()) throw InputError("theory term " + std::to_string(number) + " is used before it is defined");
  return term;
}

std::span<const TermId> Program::find_terms(std::span<const TheoryId> numbers) {
  check_unlocked();
  term_buffer_.clear();
  for (const TheoryId number : numbers) term_buffer_.push_back(find_term(number));
  return term_buffer_;
}

void Program::theory_number(TheoryId term, std::int64_t number) {
  check_unlocked();
  define_term(term, theory_.add_number(number));
}

void Program::theory_symbol(TheoryId term, std::string_view text) {
  check_unlocked();
  define_term(term, theory_.add_symbol(text));
}

void Program::theory_function(TheoryId term, TheoryId name, std::span<const TheoryId> arguments) {
  define_term(term, theory_.add_function(find_term(name), find_terms(arguments)));
}

void Program::theory_tuple(TheoryId term, TupleKind kind, std::span<const TheoryId> arguments) {
  define_term(term, theory_.add_tuple(kind, find_terms(arguments)));
}

void Program::theory_element(TheoryId element, std::span<const TheoryId> terms, std::span<const Literal> condition) {
  const std::span<const TermId> found = find_terms(terms);
  element_ids_.assign(element, theory_.add_element(found, intern_all(condition)));
  next_theory_id_ = std::max(next_theory_id_, std::uint64_t{element} + 1);
}

void Program::theory_atom(Atom atom, TheoryId name, std::span<const TheoryId> elements,
                          std::optional<TheoryGuard> guard) {
  check_unlocked();
  TheoryAtom added{{}, find_term(name), {}, {}};
  if (guard) {
    added.relation = find_term(guard->relation);
    added.right_side = find_term(guard->right_side);
  }
  std::vector<ElementId> found;
  for (const TheoryId element : elements) {
    found.push_back(element_ids_.find(element));
    if (!found.back().valid()) {
      throw InputError("theory element " + std::to_string(element) + " is used before it is defined");
    }
  }
  if (atom != 0) {
    check_head({&atom, 1});
    if (const AtomLit known = find(atom); known.valid() && atoms_[known.var()].is_theory_atom) {
      throw InputError("atom " + std::to_string(atom) + " already stands for a theory atom");
    }
    added.atom = intern(atom).var();
    atoms_[added.atom].is_theory_atom = true;
  }
  theory_.add_atom(added, found);
}

std::vector<AtomLit> Program::end_step() {
  for (; atoms_of_earlier_steps_ < atom_count(); ++atoms_of_earlier_steps_) {
    const AtomId atom(atoms_of_earlier_steps_);
    atoms_[atom].closed = external_value(atom) == ExternalValue::release;
    if (!atoms_[atom].closed) open_atoms_.push_back(atom);
  }
  for (const AtomId atom : open_atoms_) atoms_[atom].closed = external_value(atom) == ExternalValue::release;
  std::erase_if(open_atoms_, [&](AtomId atom) { return atoms_[atom].closed; });
  return std::exchange(assumptions_, {});
}

Atom Program::new_atom() {
  check_unlocked();
  if (greatest_atom_ == INT32_MAX) throw UsageError("no atom is left above those of the program");
  return ++greatest_atom_;
}

TheoryId Program::new_theory_id() {
  check_unlocked();
  if (next_theory_id_ > UINT32_MAX) throw UsageError("no number is left above those of the theory terms");
  return static_cast<TheoryId>(next_theory_id_++);
}

ProgramExtent Program::extent() const {
  return {atom_count(),        rule_count(),        size32(minimize_terms_), output_count(),
          size32(externals_),  size32(heuristics_), size32(edges_),          theory_.atom_count(),
          size32(projection_), minimize_removals_,  projection_removals_};
}

AtomLit Program::find(Literal literal) const {
  if (literal == INT32_MIN) return {};
  const AtomId atom = atom_ids_.find(static_cast<std::uint32_t>(std::abs(literal)));
  return atom.valid() ? AtomLit(atom, literal < 0) : AtomLit();
}

Literal Program::input_literal(AtomLit literal) const {
  const Atom number = atoms_[literal.var()].number;
  return literal.negative() ? -number : number;
}

std::string Program::atom_text(AtomId atom) const {
  const std::string number = "atom " + std::to_string(atoms_[atom].number);
  for (std::uint32_t i = 0; i < output_count(); ++i) {
    const std::span<const AtomLit> condition = output_condition(i);
    if (condition.size() == 1 && condition[0] == AtomLit(atom))
      return std::string(output_text(i)) + " (" + number + ")";
  }
  return std::string(number);
}

ExternalValue Program::external_value(AtomId atom) const {
  return has_rules(atom) ? ExternalValue::release : static_cast<ExternalValue>(atoms_[atom].external_value);
}

}  // namespace asolve
