#include "engine/branching/decider.hpp"

#include <algorithm>

namespace asolve {
namespace {

/// With fewer variables a heap costs little, and scores choose better than the queue.
constexpr std::size_t kFewestForQueue = 10'000;
/// But the queue follows the order of the program, which suits one that needs next to no search.
constexpr std::uint64_t kConflictsInOrder = 20;

std::int8_t phase_of(Lit lit) { return lit.negative() ? -1 : 1; }

}  // namespace

Decider::Decider(const Trail& trail, const EngineSettings& settings)
    : trail_(trail), settings_(settings), random_(static_cast<std::uint64_t>(settings.seed)) {}

void Decider::add_variable() {
  const Var var(size32(phases_));
  const bool positive = settings_.default_phase == DefaultPhase::positive ||
                        (settings_.default_phase == DefaultPhase::random && random_.chance(0.5));
  const std::int8_t phase = positive ? 1 : -1;
  phases_.push_back({phase, phase});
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
  phases_[var].active = active;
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

Lit Decider::random_lit() {
  constexpr int kAttempts = 16;
  if (!random_.chance(settings_.random_frequency)) return {};
  Var var = next_variable();
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    const Var drawn(random_.below(trail_.variable_count()));
    if (!is_open(drawn) || has_preference(drawn)) continue;
    var = drawn;
    break;
  }
  return Lit(var, random_.chance(0.5));
}

Lit Decider::with_phase(Var var) const {
  const Phases& phases = phases_[var];
  std::int8_t phase = phases.forced;
  if (phase == 0 && follows_guide_) phase = phases.guide;
  if (phase == 0 && stable_) phase = phases.target;
  if (phase == 0) phase = phases.saved;
  return Lit(var, phase < 0);
}

void Decider::backtrack(Trail& trail, std::uint32_t level, bool save_phases) {
  if (!save_phases) {
    // Nothing was taken from the heap or the queue during the probe.
    trail.backtrack(level, [](Lit) {});
  } else if (uses_scores_) {
    trail.backtrack(level, [&](Lit lit) {
      phases_[lit.var()].saved = phase_of(lit);
      heap_.insert(lit.var());
    });
  } else {
    trail.backtrack(level, [&](Lit lit) {
      phases_[lit.var()].saved = phase_of(lit);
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
  if (++conflicts_ == kConflictsInOrder) choose_order();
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

void Decider::set_optimizing(bool is_optimizing) {
  is_optimizing_ = is_optimizing;
  choose_order();
}

void Decider::choose_order() {
  const bool is_small = phases_.size() < kFewestForQueue && conflicts_ >= kConflictsInOrder;
  const bool scores = stable_ || !factors_.empty() || is_optimizing_ || !settings_.move_to_front || is_small;
  if (scores == uses_scores_) return;
  uses_scores_ = scores;
  if (!scores) {
    queue_.rewind();
    return;
  }
  for (std::uint32_t index = 0; index < phases_.size(); ++index) {
    if (is_open(Var(index))) heap_.insert(Var(index));
  }
}

void Decider::note_consistent(std::uint32_t length) {
  if (!stable_ || length <= target_length_) return;
  target_length_ = length;
  const bool best = length > best_length_;
  if (best) best_length_ = length;
  for (const Lit lit : trail_.from(0).first(length)) {
    phases_[lit.var()].target = phase_of(lit);
    if (best) phases_[lit.var()].best = phase_of(lit);
  }
}

void Decider::rephase() {
  const bool to_best = rephases_++ % 2 == 0;
  for (Phases& phases : phases_) {
    if (!to_best) phases.saved = phases.initial;
    if (to_best && phases.best != 0) phases.saved = phases.best;
    phases.target = 0;
  }
  target_length_ = 0;
  if (to_best) best_length_ = 0;
}

void Decider::begin_trial_phases(bool random) {
  before_trial_.assign(phases_.begin(), phases_.end());
  for (Phases& phases : phases_) {
    phases.saved = random && random_.chance(0.5) ? -1 : 1;
    phases.target = 0;
  }
  target_length_ = 0;
}

void Decider::end_trial_phases() {
  for (Var var(0); var.index < before_trial_.size(); ++var.index) {
    const Phases& before = before_trial_[var.index];
    phases_[var].saved = before.saved;
    phases_[var].target = before.target;
    phases_[var].best = before.best;
  }
  before_trial_ = {};
  target_length_ = 0;
}

void Decider::prefer(Lit lit) {
  if (settings_.default_phase != DefaultPhase::automatic) return;
  phases_[lit.var()].initial = phase_of(lit);
  phases_[lit.var()].saved = phase_of(lit);
}

void Decider::adopt_guide(std::span<const Lit> lits) {
  for (const Lit lit : lits) phases_[lit.var()].guide = phase_of(lit);
}

void Decider::set_preference(Var var, Preference preference) {
  factors_.grow_to(var, 1) = std::max(preference.factor, 0);
  phases_[var].forced = preference.phase;
  heap_.set(var, preference.priority, heap_.key(var).score);
  choose_order();
}

void Decider::add_score(Var var, double score) {
  heap_.set(var, heap_.key(var).priority, heap_.key(var).score + score * heap_.increment());
}

}  // namespace asolve
