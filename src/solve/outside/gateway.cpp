#include "solve/outside/gateway.hpp"

#include <algorithm>
#include <string>

namespace asolve {

using theory::Handles;

Gateway::Gateway(const TheoryHost& host, const Theory& theory)
    : host_(host), context_(host_.context), theory_(theory), handles_(context_), watches_(context_, handles_) {}

void Gateway::set_up(theory::Propagator& propagator, const Module& module, std::uint32_t reason_kind,
                     std::vector<TheoryOccurrence> occurrences) {
  module_ = &module;
  reason_kind_ = reason_kind;
  occurrences_ = std::move(occurrences);
  contributions_.private_variables.clear();
  if (contributions_.wants_guard) {
    context_.add_clause({~contributions_.guard});
    context_.freeze(contributions_.guard = context_.new_lit());
  }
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
  const std::int64_t value = access_.past ? context_.bounds().lower_at(var, *access_.past) : context_.lower(var);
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
  const bool is_kept = lifetime == Lifetime::permanent || lifetime == Lifetime::this_call;
  return is_kept ? context_.add_clause(lits) : context_.add_lemma(lits);
}

bool Gateway::add_clause(std::span<const theory::Lit> literals, Lifetime lifetime) {
  require(Rights::derive, "add_clause");
  clause_buffer_.clear();
  for (const theory::Lit literal : literals) clause_buffer_.push_back(handles_.inner(literal));
  if (lifetime == Lifetime::this_call || lifetime == Lifetime::forgettable_this_call) {
    if (!contributions_.wants_guard) throw UsageError("a clause for one call needs allow_call_clauses in set_up");
    clause_buffer_.push_back(~contributions_.guard);
  }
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

std::span<const theory::Lit> Gateway::get_trail() const {
  require(Rights::read, "trail");
  return trail_.until(visible());
}

std::uint32_t Gateway::get_assumed_levels() const {
  require(Rights::read, "assumed_levels");
  return std::min(context_.assumed_levels(), level());
}

bool Gateway::get_in_conflict() const {
  require(Rights::read, "in_conflict");
  return !access_.past && !consistent();
}

void Gateway::do_enumerate(theory::Lit literal) {
  require(Rights::derive, "enumerate");
  const Lit lit = handles_.inner(literal);
  if (access_.rights == Rights::set_up) {
    contributions_.enumerated_lits.push_back(lit);
  } else {
    contributions_.private_variables.insert(lit.var());
  }
}

bool Gateway::do_propagate() {
  require(Rights::derive, "propagate");
  try {
    return consistent() && context_.propagate_before(*module_);
  } catch (...) {
    // Another module has thrown, so the engine is torn even if this propagator catches that.
    if (!failure_) failure_ = std::current_exception();
    throw;
  }
}

void Gateway::do_count(std::string_view name, std::uint64_t amount) {
  require(Rights::derive, "count");
  auto counter = contributions_.counters.find(name);
  if (counter == contributions_.counters.end()) counter = contributions_.counters.emplace(name, 0).first;
  counter->second += amount;
}

}  // namespace asolve
