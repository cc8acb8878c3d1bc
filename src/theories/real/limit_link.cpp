#include "theories/real/limit_link.hpp"

#include <algorithm>

#include "theories/real/integer_columns.hpp"

namespace asolve {

void LimitLink::add(Lit condition, SideLimit limit) {
  engine_.freeze(condition);
  const std::uint32_t index = size32(guarded_);
  if (engine_.is_true(condition)) {
    late_guarded_.push_back(index);
    guarded_.push_back({std::move(limit), kTrue, kNoIndex});
    return;
  }
  SideState& state = sides_.grow_to(limit.side);
  state.guarded.push_back(index);
  state.sorted = false;
  guarded_.push_back({std::move(limit), condition, std::exchange(first_guarded_.grow_to(condition, kNoIndex), index)});
}

Side LimitLink::link(IntVar var) {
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

std::span<const std::uint32_t> LimitLink::excluded_by(const SideLimit& limit) {
  const Side side = limit.side;
  if (!has_guarded(~side)) return {};
  std::vector<std::uint32_t>& others = sides_[~side].guarded;
  if (!std::exchange(sides_[~side].sorted, true)) {
    std::stable_sort(others.begin(), others.end(), [&](std::uint32_t a, std::uint32_t b) {
      return is_tighter(~side, guarded_[a].limit.value, guarded_[b].limit.value);
    });
  }
  const auto first_spared_by = [&](const DeltaNumber& value, auto end) {
    return std::partition_point(
        others.begin(), end, [&](std::uint32_t other) { return is_tighter(side, value, guarded_[other].limit.value); });
  };
  const auto end = first_spared_by(limit.value, others.end());
  return {simplex_.limits().has(side) ? first_spared_by(simplex_.limits().value(side), end) : others.begin(), end};
}

bool LimitLink::is_met(Lit condition) const {
  for (std::uint32_t index = first_guarded(condition); index != kNoIndex; index = guarded_[index].next) {
    if (simplex_.violates(guarded_[index].limit.side, guarded_[index].limit.value)) return false;
  }
  return true;
}

bool LimitLink::propagate() {
  release();
  for (const IntVar var : std::exchange(late_integers_, {})) {
    if (!follow(var)) return false;
  }
  for (const std::uint32_t index : std::exchange(late_guarded_, {})) {
    if (!follow(guarded_[index])) return false;
  }
  while (read_.lits < engine_.trail().size()) {
    const Lit lit = engine_.trail()[read_.lits++];
    for (std::uint32_t index = first_guarded(lit); index != kNoIndex; index = guarded_[index].next) {
      if (!follow(guarded_[index])) return false;
    }
  }
  if (linked_.empty()) read_.bounds = engine_.bounds().size();
  while (read_.bounds < engine_.bounds().size()) {
    const IntVar var = engine_.bounds()[read_.bounds++].var;
    if (linked_.covers(var) && linked_[var].valid() && !follow(var)) return false;
  }
  return true;
}

void LimitLink::undo(Moment kept) {
  while (!sources_.empty() && is_after(sources_.back().when, kept)) sources_.pop_back();
  release();
  read_ = {std::min(read_.lits, kept.lits), std::min(read_.bounds, kept.bounds)};
}

bool LimitLink::follow(const Guarded& guarded) {
  engine_.add_ticks(2);
  if (!simplex_.limits().would_tighten(guarded.limit.side, guarded.limit.value)) return true;
  for (const std::uint32_t other : excluded_by(guarded.limit)) {
    const Lit condition = guarded_[other].condition;
    // A true one clashes when it is followed.
    if (!engine_.is_assigned(condition)) engine_.imply(~condition, Reason::implied_by(guarded.condition));
  }
  return restrict(guarded.limit, guarded.condition);
}

bool LimitLink::follow(IntVar var) {
  if (!engine_.has_lower(var)) return true;
  // The variable counts as fixed, but its upper bound is open and gives no limit: the search has run out of integers.
  if (engine_.lower(var) == kIntLimit) return engine_.tighten(var, Wide{kIntLimit} + 1, because(0));
  const SideLimit limit{linked_[var], signed_for(linked_[var], {engine_.lower(var)})};
  return !simplex_.limits().would_tighten(limit.side, limit.value) || restrict(limit, {});
}

void LimitLink::explain_bound(std::uint32_t /*token*/, Bound needed, Moment /*when*/, Explanation& out) {
  out.add(at_least(needed.var, kIntLimit));
}

bool LimitLink::restrict(const SideLimit& limit, Lit source) {
  sources_.push_back({source, engine_.now()});
  return simplex_.restrict(limit.side, limit.value) || fail();
}

void LimitLink::hold(Side side, const DeltaNumber& value) {
  if (simplex_.limits().would_tighten(side, value)) simplex_.restrict(side, value);
}

bool LimitLink::fail() {
  clash_.clear();
  trace(simplex_.premises(), simplex_.excess(), clash_);
  return engine_.fail(clash_);
}

void LimitLink::trace(std::span<const Simplex::Premise> premises, DeltaNumber excess, Explanation& out) {
  latest_first_.clear();
  for (const Simplex::Premise& premise : premises) {
    if (!simplex_.is_kept(premise.limit)) latest_first_.push_back(&premise);
  }
  // Loosening the latest limits lets the search jump back furthest.
  std::sort(latest_first_.begin(), latest_first_.end(), [](auto* a, auto* b) { return a->limit > b->limit; });
  for (const Simplex::Premise* premise : latest_first_) {
    if (is_integer_bound(premise->limit)) {
      trace_bound(*premise, excess, out);
    } else {
      trace_literal(*premise, excess, out);
    }
  }
  engine_.add_ticks(premises.size() + 4 * latest_first_.size());
}

void LimitLink::trace_bound(const Simplex::Premise& premise, DeltaNumber& excess, Explanation& out) const {
  const LimitStack::Limit& limit = simplex_.limits()[premise.limit];
  const IntVar var = integer_at(limit.side);
  const Number value = signed_for(limit.side, limit.value).real;
  const std::int64_t weakest = std::max(engine_.bounds().root_lower(var), 1 - kIntLimit);
  const std::int64_t needed = std::max(weakest, clamp_to_range(value + 1 - (excess / premise.weight).ceil()));
  if (value <= needed) {
    out.add(at_least(var, clamp_to_range(value)));
    return;
  }
  excess.real -= (value - needed) * premise.weight;
  out.add(at_least(var, needed));
}

void LimitLink::trace_literal(const Simplex::Premise& premise, DeltaNumber& excess, Explanation& out) const {
  const LimitStack& limits = simplex_.limits();
  std::uint32_t limit = premise.limit;
  while (!simplex_.is_kept(limit)) {
    const std::uint32_t previous = limits[limit].previous;
    if (previous == kNoIndex || is_integer_bound(previous)) break;
    const DeltaNumber loss = signed_for(limits[limit].side, limits[limit].value - limits[previous].value);
    DeltaNumber left = excess - loss * premise.weight;
    if (left.sign() <= 0) break;
    excess = std::move(left);
    limit = previous;
  }
  if (!simplex_.is_kept(limit)) out.add(sources_[limit].lit);
}

}  // namespace asolve
