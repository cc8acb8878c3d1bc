#include "engine/learning/analysis.hpp"

#include <algorithm>

#include "engine/branching/decider.hpp"
#include "engine/proof/proof.hpp"
#include "engine/settings.hpp"

namespace asolve {

void Analysis::prepare() {
  engine_.reasons().trim();
  if (marks_.size() < trail_.variable_count()) marks_.resize(trail_.variable_count());
  if (event_marks_.size() < bounds_.size()) event_marks_.resize(bounds_.size());
  if (levels_.size() <= trail_.level()) levels_.resize(std::size_t{trail_.level()} + 1);
  if (scratch_.empty()) scratch_.resize(1);
}

void Analysis::tell_proof(Proof& proof) {
  std::vector<Var> vars = seen_;
  std::ranges::copy_if(marked_, std::back_inserter(vars),
                       [&](Var var) { return (marks_[var] & (kSeen | kRemovable)) == kRemovable; });
  std::vector<std::uint32_t> events;
  std::ranges::copy_if(marked_events_, std::back_inserter(events),
                       [&](std::uint32_t event) { return (event_marks_[event].marks & (kSeen | kRemovable)) != 0; });
  proof.note_causes(vars, events);
}

void Analysis::clear() {
  for (const Var var : seen_) marks_[var] = 0;
  for (const Var var : marked_) marks_[var] = 0;
  for (const std::uint32_t event : marked_events_) event_marks_[event].marks = 0;
  for (const std::uint32_t level : used_levels_) levels_[level] = {};
  engine_.add_ticks(seen_.size() + marked_.size() + 2 * marked_events_.size());
  seen_.clear();
  marked_.clear();
  marked_events_.clear();
  used_levels_.clear();
  events_.clear();
  lower_vars_.clear();
  open_lits_ = open_events_ = 0;
}

std::uint32_t Analysis::highest_level(const Explanation& facts) const {
  std::uint32_t level = 0;
  for (const Lit lit : facts.lits) level = std::max(level, level_of(lit.var()));
  for (const Bound bound : facts.bounds) {
    if (const std::uint32_t event = bounds_.cause(bound); event != kNoIndex)
      level = std::max(level, bounds_[event].level);
  }
  return level;
}

void Analysis::use_level(std::uint32_t level, std::uint32_t position) {
  LevelUse& use = levels_[level];
  if (use.count++ == 0) used_levels_.push_back(level);
  use.earliest = std::min(use.earliest, position);
}

inline void Analysis::note(Var var) {
  if (marks_[var] != 0) return;
  const Trail::Assignment& assignment = trail_.assignment(var);
  if (assignment.level == 0 || assignment.reason.kind == Reason::kFact) return;
  if (keeps_bounds_ && assignment.reason.kind == Reason::kLink) {
    note(engine_.bound_literals().bound_of(true_lit(var)));
    return;
  }
  marks_[var] = kSeen;
  seen_.push_back(var);
  if (assignment.level == conflict_level_) {
    ++open_lits_;
  } else {
    lower_vars_.push_back(var);
    use_level(assignment.level, assignment.position + 1);
  }
}

void Analysis::note(Bound bound) {
  const std::uint32_t event = bounds_.cause(bound);
  if (event == kNoIndex) return;
  EventMark& mark = event_marks_[event];
  if (mark.marks != 0) {
    mark.needed = std::max(mark.needed, bound.value);
    return;
  }
  mark.marks = kSeen;
  mark.needed = bound.value;
  marked_events_.push_back(event);
  events_.push_back(event);
  std::push_heap(events_.begin(), events_.end());
  if (bounds_[event].level == conflict_level_) ++open_events_;
}

void Analysis::note_all(const Explanation& facts) {
  for (const Lit lit : facts.lits) note(lit.var());
  for (const Bound bound : facts.bounds) note(bound);
}

std::uint32_t Analysis::pop_event() {
  std::pop_heap(events_.begin(), events_.end());
  const std::uint32_t event = events_.back();
  events_.pop_back();
  return event;
}

void Analysis::expand(std::uint32_t event) {
  Explanation& reason = scratch_.front();
  reason.clear();
  engine_.reasons().explain_event(event, event_marks_[event].needed, reason);
  note_all(reason);
}

void Analysis::resolve(Var var) {
  if (const Reason reason = trail_.assignment(var).reason; reason.kind == Reason::kClause) touch(reason.data);
  visit_reason(
      var,
      [&](Var other) {
        note(other);
        return true;
      },
      [&](Bound bound) {
        note(bound);
        return true;
      });
}

bool Analysis::first_of_level(std::uint32_t level) {
  if (level == 0) return false;
  return std::exchange(levels_[std::max(level, assumed_levels_)].stamp, stamp_) != stamp_;
}

void Analysis::touch(ClauseRef ref) {
  Clause& clause = engine_.clauses()[ref];
  if (clause.redundant == 0) return;
  // Outside a conflict there is no level at which the clause was used, and so no glue to be had.
  if (clause.glue > kCoreGlue && conflict_level_ != kNoIndex) {
    ++stamp_;
    std::uint32_t levels = 0;
    for (const Lit lit : clause) {
      if (first_of_level(level_of(lit.var())) && ++levels > clause.glue) break;
    }
    if (levels > 0 && levels <= clause.glue) clause.glue = (levels - 1) & Clause::kGlueLimit;
  }
  clause.lives = 2;
}

/// Returns false if nothing of the conflict level is left, which late implications and lazy modules can cause.
bool Analysis::find_implication_point() {
  point_ = {};
  point_event_ = kNoIndex;
  for (std::uint32_t position = trail_.size(); open_lits_ + open_events_ > 0;) {
    const bool last = open_lits_ + open_events_ == 1;
    const std::uint32_t limit = open_events_ > 0 ? bounds_[events_.front()].lits_before : 0;
    while (position > limit && marks_[trail_[position - 1].var()] == 0) --position;
    if (position <= limit) {
      const std::uint32_t event = pop_event();
      --open_events_;
      if (last && keeps_bounds_) {
        point_event_ = event;
        return true;
      }
      expand(event);
      continue;
    }
    const Var var = trail_[--position].var();
    --open_lits_;
    if (last) {
      point_ = var;
      return true;
    }
    resolve(var);
  }
  return false;
}

void Analysis::settle_lower_bounds() {
  if (keeps_bounds_) {
    for (const std::uint32_t event : events_) use_level(bounds_[event].level, bounds_[event].lits_before);
    return;
  }
  while (!events_.empty()) expand(pop_event());
}

bool Analysis::learn(const Scope& scope) {
  if (engine_.inconsistent()) return false;
  prepare();
  assumed_levels_ = scope.keep_assumed ? 0 : std::min(scope.assumed_levels, trail_.level());
  keeps_bounds_ = bound_policy_.keeps_bounds();
  clash_ = engine_.conflict();
  if (engine_.conflict_clause() != kNoIndex) touch(engine_.conflict_clause());
  for (;;) {
    conflict_level_ = highest_level(clash_);
    if (conflict_level_ == 0) {
      engine_.refute();
      return false;
    }
    engine_.backtrack(conflict_level_);
    note_all(clash_);
    if (find_implication_point()) break;
    clash_.clear();
    for (const Var var : lower_vars_) clash_.add(true_lit(var));
    for (const std::uint32_t event : events_) clash_.add(Bound{bounds_[event].var, event_marks_[event].needed});
    if (Proof* proof = engine_.proof()) tell_proof(*proof);
    clear();
  }
  settle_lower_bounds();
  minimize();
  if (!marked_events_.empty()) bound_policy_.note_clause(lower_vars_.size() + events_.size());
  if (Proof* proof = engine_.proof()) tell_proof(*proof);
  glue_ = count_glue();
  bump(scope);
  assert_learnt(scope);
  return true;
}

std::uint32_t Analysis::count_glue() {
  ++stamp_;
  std::uint32_t glue = 0;
  for (const Var var : lower_vars_) glue += first_of_level(level_of(var)) ? 1 : 0;
  for (const std::uint32_t event : events_) glue += first_of_level(bounds_[event].level) ? 1 : 0;
  return glue;
}

void Analysis::bump(const Scope& scope) {
  if (scope.bump_reasons) {
    const std::size_t limit = 4 * seen_.size();
    const auto add = [&](Var var) {
      if ((marks_[var] & kSeen) == 0 && level_of(var) > 0) {
        marks_[var] |= kSeen;
        seen_.push_back(var);
      }
      return seen_.size() < limit;
    };
    for (const Var var : lower_vars_) {
      if (trail_.assignment(var).reason.kind < Reason::kLink) visit_reason(var, add, [](Bound) { return true; });
    }
  }
  engine_.decider().bump_all(seen_);
}

void Analysis::assert_learnt(const Scope& scope) {
  std::uint32_t jump = 0;
  learnt_.assign(1, point_.valid() ? ~true_lit(point_) : Lit());
  learnt_bounds_.clear();
  for (const Var var : lower_vars_) {
    learnt_.push_back(~true_lit(var));
    jump = std::max(jump, level_of(var));
  }
  for (const std::uint32_t event : events_) {
    learnt_bounds_.push_back({bounds_[event].var, event_marks_[event].needed});
    jump = std::max(jump, bounds_[event].level);
  }
  const Bound point = point_.valid() ? Bound{} : Bound{bounds_[point_event_].var, event_marks_[point_event_].needed};
  clear();

  if (scope.keep_assumed && jump > 0) jump = std::max(jump, std::min(scope.assumed_levels, conflict_level_ - 1));
  // A long jump discards decisions that would only be made again. The literal is then implied late, on the level
  // where the search stops, so levels stay in the order of the trail.
  const bool far = conflict_level_ - std::max(jump, assumed_levels_) > engine_.settings().longest_jump;
  if (jump > 0 && conflict_level_ > assumed_levels_ && far) jump = conflict_level_ - 1;
  engine_.decider().note_consistent(trail_.start_of(conflict_level_).lits);
  engine_.backtrack(jump);

  if (!point_.valid() || !learnt_bounds_.empty()) {
    BoundLiterals& literals = engine_.bound_literals();
    if (!point_.valid()) learnt_[0] = ~literals.get(point, BoundLiterals::Use::learnt);
    for (const Bound bound : learnt_bounds_) {
      const Lit lit = literals.get(bound, BoundLiterals::Use::learnt);
      engine_.imply(lit, {Reason::kLink, 0});
      learnt_.push_back(~lit);
    }
    // A bound may be there both as an event and as its literal.
    std::sort(learnt_.begin() + 1, learnt_.end());
    learnt_.erase(std::unique(learnt_.begin() + 1, learnt_.end()), learnt_.end());
  }
  if (learnt_.size() > 2) {
    std::iter_swap(learnt_.begin() + 1, std::max_element(learnt_.begin() + 1, learnt_.end(), [&](Lit a, Lit b) {
                     return level_of(a.var()) < level_of(b.var());
                   }));
  }
  engine_.add_asserting(learnt_, glue_);
}

std::vector<Lit> Analysis::decisions_behind(const Explanation& facts) {
  prepare();
  keeps_bounds_ = false;
  conflict_level_ = kNoIndex;
  note_all(facts);
  std::vector<Lit> decisions;
  for (std::size_t next = 0; next < seen_.size() || !events_.empty();) {
    if (next == seen_.size()) {
      // In full, since what is needed from the event can still grow.
      const std::uint32_t event = pop_event();
      event_marks_[event].needed = bounds_[event].value;
      expand(event);
    } else if (const Var var = seen_[next++]; trail_.assignment(var).reason.kind == Reason::kDecision) {
      decisions.push_back(true_lit(var));
    } else {
      resolve(var);
    }
  }
  if (Proof* proof = engine_.proof()) tell_proof(*proof);
  clear();
  return decisions;
}

}  // namespace asolve
