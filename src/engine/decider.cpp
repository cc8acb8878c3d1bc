#include "engine/decider.hpp"

#include <algorithm>

namespace asolve {
namespace {

std::int8_t sign_of(Lit lit) { return lit.negative() ? -1 : 1; }

}  // namespace

Decider::Decider(const Trail& trail, const EngineSettings& settings)
    : trail_(trail), settings_(settings), random_(static_cast<std::uint64_t>(settings.seed)) {}

void Decider::add_variable() {
  const Var var(size32(signs_));
  const bool positive = settings_.default_sign == DefaultSign::positive ||
                        (settings_.default_sign == DefaultSign::random && random_.chance(0.5));
  const std::int8_t sign = positive ? 1 : -1;
  signs_.push_back({sign, sign});
  heap_.add_variable();
  queue_.add_variable();
  // A seed only breaks ties.
  if (settings_.seed != 0 && random_.chance(0.1)) {
    heap_.bump(var, 1e-9 * random_.below(1024));
    queue_.move_to_front(var, true);
  }
  if (uses_scores_) heap_.insert(var);
}

void Decider::set_active(Var var, bool active) {
  signs_[var].active = active;
  if (!active) return;
  if (uses_scores_) heap_.insert(var);
  queue_.on_unassign(var);
}

Var Decider::next_variable() {
  if (trail_.size() == trail_.variable_count()) return {};
  if (!uses_scores_) return queue_.first([&](Var var) { return is_open(var); });
  while (!heap_.empty() && !is_open(heap_.top())) heap_.pop();
  return heap_.empty() ? Var() : heap_.top();
}

Lit Decider::with_sign(Var var) const {
  const Signs& signs = signs_[var];
  std::int8_t sign = signs.forced;
  if (sign == 0 && follows_guide_) sign = signs.guide;
  if (sign == 0 && stable_) sign = signs.target;
  if (sign == 0) sign = signs.saved;
  return Lit(var, sign < 0);
}

void Decider::backtrack(Trail& trail, std::uint32_t level, bool save_signs) {
  if (!save_signs) {
    // Nothing was taken from the heap or the queue during the experiment.
    trail.backtrack(level, [](Lit) {});
  } else if (uses_scores_) {
    trail.backtrack(level, [&](Lit lit) {
      signs_[lit.var()].saved = sign_of(lit);
      heap_.insert(lit.var());
    });
  } else {
    trail.backtrack(level, [&](Lit lit) {
      signs_[lit.var()].saved = sign_of(lit);
      queue_.on_unassign(lit.var());
    });
  }
}

void Decider::bump(Var var) {
  if (uses_scores_) {
    heap_.bump(var, factors_.covers(var) ? factors_[var] : 1);
  } else {
    queue_.move_to_front(var, trail_.value(Lit(var)) == 0);
  }
}

void Decider::bump_all(std::span<Var> vars) {
  if (!uses_scores_)
    std::sort(vars.begin(), vars.end(), [&](Var a, Var b) { return queue_.stamp(a) < queue_.stamp(b); });
  for (const Var var : vars) bump(var);
  if (uses_scores_) heap_.decay(static_cast<double>(stable_ ? settings_.stable_decay : settings_.focused_decay) / 1000);
}

void Decider::set_stable(bool stable) {
  stable_ = stable;
  target_length_ = 0;
  choose_order();
}

void Decider::insist_on_scores(bool insist) {
  needs_scores_ = insist;
  choose_order();
}

void Decider::choose_order() {
  const bool scores = stable_ || !factors_.empty() || needs_scores_ || !settings_.move_to_front;
  if (scores == uses_scores_) return;
  uses_scores_ = scores;
  if (!scores) {
    queue_.rewind();
    return;
  }
  for (std::uint32_t index = 0; index < signs_.size(); ++index) {
    if (is_open(Var(index))) heap_.insert(Var(index));
  }
}

void Decider::note_consistent(std::uint32_t length) {
  if (!stable_ || length <= target_length_) return;
  target_length_ = length;
  const bool best = length > best_length_;
  if (best) best_length_ = length;
  for (const Lit lit : trail_.from(0).first(length)) {
    signs_[lit.var()].target = sign_of(lit);
    if (best) signs_[lit.var()].best = sign_of(lit);
  }
}

void Decider::rephase() {
  const bool to_best = rephases_++ % 2 == 0;
  for (Signs& signs : signs_) {
    if (!to_best) signs.saved = signs.initial;
    if (to_best && signs.best != 0) signs.saved = signs.best;
    signs.target = 0;
  }
  target_length_ = 0;
  if (to_best) best_length_ = 0;
}

void Decider::prefer(Lit lit) {
  if (settings_.default_sign != DefaultSign::automatic) return;
  signs_[lit.var()].initial = sign_of(lit);
  signs_[lit.var()].saved = sign_of(lit);
}

void Decider::adopt_guide() {
  for (const Lit lit : trail_.from(0)) signs_[lit.var()].guide = sign_of(lit);
}

void Decider::set_preference(Var var, Preference preference) {
  factors_.grow_to(var, 1) = std::max(preference.factor, 0);
  signs_[var].forced = preference.sign;
  heap_.set(var, preference.priority, heap_.key(var).score);
  choose_order();
}

void Decider::add_score(Var var, double score) {
  heap_.set(var, heap_.key(var).priority, heap_.key(var).score + score * heap_.increment());
}

}  // namespace asolve
