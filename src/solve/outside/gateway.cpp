#include "solve/outside/gateway.hpp"

#include <algorithm>
#include <cstdlib>
#include <string>

namespace asolve {

using theory::Handles;

Gateway::Gateway(const TheoryHost& host, const Theory& theory)
    : host_(host), context_(host_.context), theory_(theory), handles_(context_), watches_(context_, handles_) {}

void Gateway::set_up(theory::Propagator& propagator, std::uint32_t reason_kind) {
  reason_kind_ = reason_kind;
  view_.emplace(host_.program);
  open(Rights::set_up, std::nullopt, [&] { propagator.set_up(*this); });
  view_.reset();
  offered_ = host_.program.extent();
}

void Gateway::require(Rights rights, const char* call) const {
  if (failure_) std::rethrow_exception(failure_);
  if (access_.rights >= rights) return;
  const char* const when = rights == Rights::set_up   ? "set_up"
                           : rights == Rights::derive ? "set_up, propagate or check"
                                                      : "a call that received the state";
  throw UsageError(std::string("a propagator may call ") + call + " only during " + when);
}

void Gateway::convert(const theory::Facts& facts, Moment when, Explanation& out) const {
  for (const theory::Lit literal : facts.literals) {
    const Lit lit = handles_.inner(literal);
    if (!context_.is_fact(lit) && !context_.was_true(lit, when)) {
      throw UsageError("a propagator gave a reason with a literal that was not true at the time");
    }
    out.add(lit);
  }
  for (const theory::Bound given : facts.bounds) {
    const Bound bound = handles_.inner(given);
    if (context_.bounds().lower_at(bound.var, when) < bound.value) {
      throw UsageError("a propagator gave a reason with a bound that did not hold at the time");
    }
    out.add(bound);
  }
}

bool Gateway::is_true(theory::Lit literal) const {
  require(Rights::read, "is_true");
  const Lit lit = handles_.inner(literal);
  return lit == kTrue || context_.was_true(lit, visible());
}

std::uint32_t Gateway::level() const {
  require(Rights::read, "level");
  if (!access_.past) return context_.level();
  const Moment past = *access_.past;
  return count_levels(context_.trail(),
                      [&](Moment start) { return start.lits <= past.lits && start.bounds <= past.bounds; });
}

std::optional<std::uint32_t> Gateway::level_of(theory::Lit literal) const {
  require(Rights::read, "level_of");
  if (!is_true(literal) && !is_false(literal)) return std::nullopt;
  return context_.trail().assignment(handles_.inner(literal).var()).level;
}

std::optional<std::int64_t> Gateway::visible_lower(IntVar var) const {
  const std::int64_t value = context_.bounds().lower_at(var, visible());
  return value > -kIntLimit ? std::optional(value) : std::nullopt;
}

std::optional<std::int64_t> Gateway::lower(theory::Variable variable) const {
  require(Rights::read, "lower");
  return visible_lower(handles_.inner(variable));
}

std::optional<std::int64_t> Gateway::upper(theory::Variable variable) const {
  require(Rights::read, "upper");
  const std::optional<std::int64_t> negated = visible_lower(~handles_.inner(variable));
  return negated ? std::optional(-*negated) : std::nullopt;
}

theory::Lit Gateway::new_literal() {
  require(Rights::derive, "new_literal");
  return handles_.grant(context_.new_lit());
}

theory::Lit Gateway::bound_literal(theory::Bound bound) {
  require(Rights::derive, "bound_literal");
  return handles_.grant(context_.bound_lit(handles_.inner(bound)));
}

void Gateway::watch(theory::Lit literal) {
  require(Rights::derive, "watch");
  watches_.add(handles_.inner(literal));
}

void Gateway::unwatch(theory::Lit literal) {
  require(Rights::derive, "unwatch");
  watches_.remove(handles_.inner(literal));
}

void Gateway::watch(theory::Variable variable) {
  require(Rights::derive, "watch");
  watches_.add(handles_.inner(variable));
}

Lit Gateway::encode(std::span<const AtomLit> condition) {
  std::vector<Lit> lits;
  for (const AtomLit literal : condition) lits.push_back(host_.atoms.in_answer(literal));
  return host_.atoms.conjunctions().get(lits);
}

bool Gateway::insert(std::span<const Lit> lits, Lifetime lifetime) {
  return lifetime == Lifetime::forgettable ? context_.add_lemma(lits) : context_.add_clause(lits);
}

bool Gateway::add_clause(std::span<const theory::Lit> literals, Lifetime lifetime) {
  require(Rights::derive, "add_clause");
  clause_buffer_.clear();
  for (const theory::Lit literal : literals) clause_buffer_.push_back(handles_.inner(literal));
  if (consistent()) return insert(clause_buffer_, lifetime);
  if (!context_.inconsistent()) delayed_.push_back({clause_buffer_, lifetime});
  return false;
}

bool Gateway::add_delayed_clauses() {
  for (; !delayed_.empty() && consistent(); delayed_.pop_front()) {
    insert(delayed_.front().lits, delayed_.front().lifetime);
  }
  return consistent();
}

bool Gateway::imply(theory::Lit literal, std::uint32_t token) {
  require(Rights::derive, "imply");
  const Lit lit = handles_.inner(literal);
  return consistent() && context_.imply(lit, {reason_kind_, token});
}

bool Gateway::imply(theory::Bound bound, std::uint32_t token) {
  require(Rights::derive, "imply");
  const Bound inner = handles_.inner(bound);
  return consistent() && context_.tighten(inner.var, inner.value, {reason_kind_, token});
}

void Gateway::conflict(const theory::Facts& clash) {
  require(Rights::derive, "conflict");
  Explanation explanation;
  convert(clash, context_.now(), explanation);
  if (consistent()) context_.fail(explanation);
}

theory::TheoryAtom Gateway::describe(std::uint32_t index) {
  const TheoryData& data = host_.program.theory();
  const TheoryAtom& written = data.atom(index);
  const AtomLit holds(written.atom);
  theory::TheoryAtom atom{handles_.grant(written.atom.valid() ? encode({&holds, 1}) : kTrue),
                          !written.atom.valid() || host_.program.has_rules(written.atom),
                          view_->term(written.name),
                          {},
                          view_->term(written.relation),
                          view_->term(written.right_side)};
  for (const ElementId element : data.elements(index)) {
    atom.elements.push_back({view_->terms(data.terms(element)), handles_.grant(encode(data.condition(element)))});
  }
  return atom;
}

std::vector<theory::TheoryAtom> Gateway::atoms() {
  require(Rights::set_up, "atoms");
  const TheoryData& data = host_.program.theory();
  std::vector<theory::TheoryAtom> atoms;
  for (std::uint32_t index = offered_.theory_atoms; index < data.atom_count(); ++index) {
    if (theory_.claims(data.name(data.atom(index).name))) atoms.push_back(describe(index));
  }
  return atoms;
}

std::vector<theory::Shown> Gateway::shown() {
  require(Rights::set_up, "shown");
  std::vector<theory::Shown> shown;
  for (std::uint32_t output = offered_.outputs; output < host_.program.output_count(); ++output) {
    shown.push_back(view_->shown(output));
  }
  return shown;
}

theory::Lit Gateway::condition(std::span<const Literal> literals) {
  require(Rights::set_up, "literal or condition");
  std::vector<AtomLit> condition;
  for (const Literal literal : literals) condition.push_back(view_->find(literal));
  return handles_.grant(encode(condition));
}

std::optional<std::vector<Atom>> Gateway::positive_dependencies(Atom atom) {
  require(Rights::set_up, "positive_dependencies");
  return view_->positive_dependencies(atom);
}

std::optional<theory::Variable> Gateway::variable(std::string_view name) {
  require(Rights::set_up, "variable");
  const IntVar var = host_.theories.share_variable(name);
  return var.valid() ? std::optional(handles_.grant(var)) : std::nullopt;
}

theory::Variable Gateway::new_variable(std::int64_t lower, std::int64_t upper) {
  require(Rights::set_up, "new_variable");
  Handles::check_value(lower);
  Handles::check_value(upper);
  if (lower > upper) throw UsageError("the lower bound of a new variable is above its upper bound");
  return handles_.grant(context_.new_int_var(lower, upper));
}

theory::Lit Gateway::weight_constraint(std::span<const theory::WeightedLit> terms, Weight lower_bound) {
  require(Rights::set_up, "weight_constraint");
  std::vector<WeightedLit> reaching;
  std::vector<WeightedLit> missing;
  Weight magnitude = 0;
  for (const theory::WeightedLit& term : terms) {
    Handles::check_value(term.weight);
    magnitude += std::abs(term.weight);
    Handles::check_value(magnitude);
    reaching.push_back({handles_.inner(term.literal), term.weight});
    missing.push_back({reaching.back().lit, -term.weight});
  }
  const Weight bound = std::clamp(lower_bound, -magnitude, magnitude + 1);
  const theory::Lit result = new_literal();
  host_.weights.add_at_least(handles_.inner(result), std::move(reaching), bound);
  host_.weights.add_at_least(~handles_.inner(result), std::move(missing), 1 - bound);
  return result;
}

}  // namespace asolve
