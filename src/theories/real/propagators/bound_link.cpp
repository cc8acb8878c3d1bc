#include "theories/real/propagators/bound_link.hpp"

#include <algorithm>

#include "theories/linear/simplex/integer_columns.hpp"

#include "engine/audit/hypothesis.hpp"
#include "engine/proof/proof.hpp"
#include "theories/linear/simplex/bound_check.hpp"

namespace asolve {

void BoundLink::add(Lit condition, ColumnBound bound) {
  context_.freeze(condition);
  if (Proof* proof = context_.proof()) {
    const bool upper = bound.side.negative();
    const ProofBound holds{name_of(*proof, bound.side.var()), bound.value.real, bound.value.delta.is_zero() == upper,
                           upper};
    proof->lemma(proof->text(~condition, holds));
  }
  const std::uint32_t index = size32(guarded_);
  if (context_.is_true(condition)) {
    late_guarded_.push_back(index);
    guarded_.push_back({std::move(bound), kTrue, kNoIndex});
    return;
  }
  SideState& state = sides_.grow_to(bound.side);
  state.guarded.push_back(index);
  state.sorted = false;
  guarded_.push_back({std::move(bound), condition, std::exchange(first_guarded_.grow_to(condition, kNoIndex), index)});
}

Side BoundLink::link(IntVar var) {
  if (!linked_.grow_to(var).valid()) {
    const Side side(simplex_.add_variable(), var.negative());
    for (const bool flip : {false, true}) {
      linked_.grow_to(var ^ flip) = side ^ flip;
      sides_.grow_to(side ^ flip).integer = var ^ flip;
      late_integers_.push_back(var ^ flip);
    }
  }
  return linked_[var];
}

std::span<const std::uint32_t> BoundLink::excluded_by(const ColumnBound& bound) {
  const Side side = bound.side;
  if (!has_guarded(~side)) return {};
  std::vector<std::uint32_t>& others = sides_[~side].guarded;
  if (!std::exchange(sides_[~side].sorted, true)) {
    std::stable_sort(others.begin(), others.end(), [&](std::uint32_t a, std::uint32_t b) {
      return is_tighter(~side, guarded_[a].bound.value, guarded_[b].bound.value);
    });
  }
  const auto first_spared_by = [&](const DeltaNumber& value, auto end) {
    return std::partition_point(
        others.begin(), end, [&](std::uint32_t other) { return is_tighter(side, value, guarded_[other].bound.value); });
  };
  const auto end = first_spared_by(bound.value, others.end());
  return {simplex_.bounds().has(side) ? first_spared_by(simplex_.bounds().value(side), end) : others.begin(), end};
}

bool BoundLink::is_met(Lit condition) const {
  for (std::uint32_t index = first_guarded(condition); index != kNoIndex; index = guarded_[index].next) {
    if (simplex_.violates(guarded_[index].bound.side, guarded_[index].bound.value)) return false;
  }
  return true;
}

bool BoundLink::propagate() {
  release();
  for (const IntVar var : std::exchange(late_integers_, {})) {
    if (!follow(var)) return false;
  }
  for (const std::uint32_t index : std::exchange(late_guarded_, {})) {
    if (!follow(guarded_[index])) return false;
  }
  while (read_.lits < context_.trail().size()) {
    const Lit lit = context_.trail()[read_.lits++];
    for (std::uint32_t index = first_guarded(lit); index != kNoIndex; index = guarded_[index].next) {
      if (!follow(guarded_[index])) return false;
    }
  }
  if (linked_.empty()) read_.bounds = context_.bounds().size();
  while (read_.bounds < context_.bounds().size()) {
    const IntVar var = context_.bounds()[read_.bounds++].var;
    if (linked_.covers(var) && linked_[var].valid() && !follow(var)) return false;
  }
  return true;
}

void BoundLink::undo(Moment kept) {
  while (!sources_.empty() && is_after(sources_.back().when, kept)) sources_.pop_back();
  release();
  read_ = {std::min(read_.lits, kept.lits), std::min(read_.bounds, kept.bounds)};
}

bool BoundLink::follow(const Guarded& guarded) {
  context_.add_ticks(2);
  if (!simplex_.bounds().would_tighten(guarded.bound.side, guarded.bound.value)) return true;
  for (const std::uint32_t other : excluded_by(guarded.bound)) {
    const Lit condition = guarded_[other].condition;
    // A true one clashes when it is followed.
    if (!context_.is_assigned(condition)) context_.imply(~condition, Reason::implied_by(guarded.condition));
  }
  return restrict(guarded.bound, guarded.condition);
}

bool BoundLink::follow(IntVar var) {
  if (!context_.has_lower(var)) return true;
  // The variable counts as fixed, but its upper bound is open and gives no bound: the search has run out of integers.
  if (context_.lower(var) == kIntLimit) return context_.tighten(var, Wide{kIntLimit} + 1, because(0));
  const ColumnBound bound{linked_[var], signed_for(linked_[var], {context_.lower(var)})};
  return !simplex_.bounds().would_tighten(bound.side, bound.value) || restrict(bound, {});
}

void BoundLink::explain_bound(std::uint32_t /*token*/, Bound needed, Moment /*when*/, Explanation& out) {
  out.add(at_least(needed.var, kIntLimit));
}

bool BoundLink::restrict(const ColumnBound& bound, Lit source) {
  sources_.push_back({source, context_.now()});
  return simplex_.restrict(bound.side, bound.value) || fail();
}

void BoundLink::hold(Side side, const DeltaNumber& value) {
  if (simplex_.bounds().would_tighten(side, value)) simplex_.restrict(side, value);
}

bool BoundLink::fail() {
  clash_.clear();
  trace(simplex_.premises(), simplex_.excess(), clash_);
  return context_.fail(clash_, because(0));
}

void BoundLink::trace(std::span<const Simplex::Premise> premises, DeltaNumber excess, Explanation& out) {
  latest_first_.clear();
  for (const Simplex::Premise& premise : premises) {
    if (!simplex_.is_kept(premise.bound)) latest_first_.push_back(&premise);
  }
  // Loosening the latest bounds lets the search jump back furthest.
  std::sort(latest_first_.begin(), latest_first_.end(), [](auto* a, auto* b) { return a->bound > b->bound; });
  for (const Simplex::Premise* premise : latest_first_) {
    if (is_integer_bound(premise->bound)) {
      trace_bound(*premise, excess, out);
    } else {
      trace_literal(*premise, excess, out);
    }
  }
  context_.add_ticks(premises.size() + 4 * latest_first_.size());
}

void BoundLink::trace_bound(const Simplex::Premise& premise, DeltaNumber& excess, Explanation& out) const {
  const ColumnBounds::Entry& bound = simplex_.bounds()[premise.bound];
  const IntVar var = integer_at(bound.side);
  const Number value = signed_for(bound.side, bound.value).real;
  const std::int64_t weakest = std::max(context_.bounds().root_lower(var), 1 - kIntLimit);
  const std::int64_t needed = std::max(weakest, clamp_to_range(value + 1 - (excess / premise.weight).ceil()));
  if (value <= needed) {
    out.add(at_least(var, clamp_to_range(value)));
    return;
  }
  excess.real -= (value - needed) * premise.weight;
  out.add(at_least(var, needed));
}

void BoundLink::trace_literal(const Simplex::Premise& premise, DeltaNumber& excess, Explanation& out) const {
  const ColumnBounds& bounds = simplex_.bounds();
  std::uint32_t bound = premise.bound;
  while (!simplex_.is_kept(bound)) {
    const std::uint32_t previous = bounds[bound].previous;
    if (previous == kNoIndex || is_integer_bound(previous)) break;
    const DeltaNumber loss = signed_for(bounds[bound].side, bounds[bound].value - bounds[previous].value);
    DeltaNumber left = excess - loss * premise.weight;
    if (left.sign() <= 0) break;
    excess = std::move(left);
    bound = previous;
  }
  if (!simplex_.is_kept(bound)) out.add(sources_[bound].lit);
}

ProofName BoundLink::name_of(Proof& proof, Column column) {
  if (const IntVar var = integer_at(Side(column)); var.valid()) return ProofName(var);
  if (names_.grow_to(column).valid()) return names_[column];
  ProofText terms = proof.text();
  for (const auto& [variable, coefficient] : simplex_.definition(column))
    terms << coefficient << name_of(proof, variable);
  return names_[column] = proof.name(0, terms);
}

void BoundLink::justify(std::uint32_t /*token*/, Proof& proof, ProofText& hints) {
  hints << "s";
  for (const auto& [bound, weight] : simplex_.premises()) {
    const Side side = simplex_.bounds()[bound].side;
    hints << (side.negative() ? -weight : weight) << name_of(proof, side.var());
  }
  hints << ";";
}

bool BoundLink::refutes(std::uint32_t /*token*/, const Hypothesis& facts) {
  BoundCheck check;
  for (Column column(0); column.index < simplex_.column_count(); ++column.index) {
    simplex_.is_sum(column) ? check.simplex().add_sum(simplex_.definition(column)) : check.simplex().add_variable();
    for (const Side side : {Side(column), ~Side(column)}) {
      const IntVar var = integer_at(side);
      if (var.valid() && facts.has_lower(var)) check.add({side, signed_for(side, {facts.lower(var)})});
    }
  }
  for (std::uint32_t index = 0; index < sources_.size(); ++index) {
    if (sources_[index].lit == kTrue) check.add({simplex_.bounds()[index].side, simplex_.bounds()[index].value});
  }
  for (const Guarded& guarded : guarded_) {
    if (facts.is_true(guarded.condition)) check.add(guarded.bound);
  }
  return check.is_infeasible();
}

}  // namespace asolve
