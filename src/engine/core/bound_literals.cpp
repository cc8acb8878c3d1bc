#include "engine/core/bound_literals.hpp"

#include <algorithm>

#include "engine/branching/decider.hpp"
#include "engine/engine.hpp"

namespace asolve {

BoundLiterals::AttachedList::iterator BoundLiterals::first_above(AttachedList& list, std::int64_t value) {
  return std::partition_point(list.begin(), list.end(), [&](const Attached& entry) { return entry.value <= value; });
}

Lit BoundLiterals::get(Bound bound, Use use) {
  if (bound.value <= engine_.bounds().root_lower(bound.var)) return kTrue;
  if (bound.value > -engine_.bounds().root_lower(~bound.var)) return kFalse;
  const bool negative = bound.var.negative();
  if (negative) bound = ~bound;
  AttachedList& list = attached_.grow_to(bound.var.var());
  const auto found = first_above(list, bound.value - 1);
  if (found == list.end() || found->value != bound.value) return create(bound, use) ^ negative;
  if (use > links_[found->lit.var()].use) promote(found->lit.var(), use);
  return found->lit ^ negative;
}

Lit BoundLiterals::create(Bound bound, Use use) {
  if (use == Use::transient) recycle();
  Lit lit;
  if (use == Use::transient && !spare_.empty()) {
    lit = Lit(spare_.back());
    spare_.pop_back();
  } else {
    lit = engine_.new_lit();
    engine_.freeze(lit);
    engine_.decider().set_active(lit.var(), use == Use::lasting);
  }
  links_.grow_to(lit.var()) = {bound, 0, use};
  AttachedList& list = attached_[bound.var.var()];
  list.insert(first_above(list, bound.value), {bound.value, lit});
  if (use == Use::transient) transient_.push_back(lit.var());
  if (catch_up(lit.var())) late_.push_back(lit.var());
  return lit;
}

void BoundLiterals::promote(Var var, Use use) {
  links_[var].use = use;
  engine_.decider().set_active(var, use == Use::lasting);
}

void BoundLiterals::recycle() {
  for (; !transient_.empty(); transient_.pop_back()) {
    const Var var = transient_.back();
    Link& link = links_[var];
    if (link.use != Use::transient) continue;
    if (link.holds > 0 || engine_.is_assigned(Lit(var))) return;
    AttachedList& list = attached_[link.bound.var.var()];
    list.erase(first_above(list, link.bound.value - 1));
    link.bound.var = {};
    spare_.push_back(var);
  }
}

bool BoundLiterals::catch_up(Var var) {
  if (!is_bound(Lit(var))) return false;
  for (const Lit lit : {Lit(var), ~Lit(var)}) {
    if (!engine_.holds(bound_of(lit))) continue;
    // If it is false, the conflict shows when the trail is read.
    if (!engine_.is_assigned(lit)) engine_.mutable_trail().assign(lit, {Reason::kLink, 0});
    return engine_.level() > 0;
  }
  return false;
}

bool BoundLiterals::propagate() {
  if (backtracked_) std::erase_if(late_, [&](Var var) { return !catch_up(var); });
  backtracked_ = false;

  const Trail& trail = engine_.trail();
  while (cursor_.lits < trail.size()) {
    const Lit lit = trail[cursor_.lits++];
    if (!is_bound(lit)) continue;
    const Bound bound = bound_of(lit);
    if (!engine_.tighten(bound.var, bound.value, Reason::implied_by(lit))) return false;
  }

  const BoundStore& bounds = engine_.bounds();
  while (cursor_.bounds < bounds.size()) {
    const BoundStore::Event& event = bounds[cursor_.bounds++];
    if (!attached_.covers(event.var.var())) continue;
    AttachedList& list = attached_[event.var.var()];
    const bool negative = event.var.negative();
    const std::int64_t last = negative ? -event.old_value : event.value;
    auto entry = first_above(list, negative ? -event.value : event.old_value);
    for (; entry != list.end() && entry->value <= last; ++entry) {
      if (!engine_.imply(entry->lit ^ negative, {Reason::kLink, 0})) return false;
    }
  }
  return true;
}

void BoundLiterals::undo(Moment kept) {
  cursor_ = {std::min(cursor_.lits, kept.lits), std::min(cursor_.bounds, kept.bounds)};
  backtracked_ = true;
}

}  // namespace asolve
