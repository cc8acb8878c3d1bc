// Which variable to decide next, and with which phase.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/branching/move_to_front.hpp"
#include "engine/branching/score_heap.hpp"
#include "engine/core/context.hpp"
#include "engine/settings.hpp"
#include "support/random.hpp"

namespace asolve {

class Decider {
 public:
  Decider(const Trail& trail, const EngineSettings& settings);

  void add_variable();
  /// An inactive variable is never decided, and may stay unassigned in a total assignment.
  void set_active(Var var, bool active);
  [[nodiscard]] bool is_active(Var var) const { return phases_[var].active; }

  /// Invalid if all active variables are assigned.
  Var next_variable();
  /// With the frequency that the settings give, an open literal at random; otherwise invalid.
  Lit random_lit();
  [[nodiscard]] Lit with_phase(Var var) const;
  /// Whether `first` would be decided before `second`.
  [[nodiscard]] bool before(Var first, Var second) const {
    return uses_scores_ ? heap_.key(first).before(heap_.key(second)) : queue_.stamp(first) > queue_.stamp(second);
  }
  /// Cuts the trail back, saving the phases unless the assignment was only a probe.
  void backtrack(Trail& trail, std::uint32_t level, bool save_phases);

  /// For the variables of one conflict, which it may reorder.
  void bump_all(std::span<Var> vars);
  void bump(Var var);

  /// The stable mode decides by scores and aims at the longest conflict-free trail; the focused mode of a large problem
  /// moves to front.
  void set_stable(bool stable);
  /// An optimisation decides by scores in both modes, which suits its series of short searches better.
  void set_optimizing(bool is_optimizing);
  /// The first `length` literals of the trail led to no conflict.
  void note_consistent(std::uint32_t length);
  /// Resets the saved phases, in turn to the best trail and to the initial ones.
  void rephase();
  /// Puts the saved, target and best phases aside, and goes on from true or from random ones.
  void begin_trial_phases(bool random);
  void end_trial_phases();
  [[nodiscard]] bool has_trial_phases() const { return !before_trial_.empty(); }
  [[nodiscard]] bool is_optimizing() const { return is_optimizing_; }
  void prefer(Lit lit);
  [[nodiscard]] Lit saved_lit(Var var) const { return Lit(var, phases_[var].saved < 0); }
  void save_phase(Lit lit) { phases_[lit.var()].saved = lit.negative() ? -1 : 1; }
  /// Takes an assignment as the guide, whose phases beat the saved ones while `follow_guide` is on.
  void adopt_guide(std::span<const Lit> lits);
  void follow_guide(bool follow) { follows_guide_ = follow; }
  /// 1 or -1 if the literal was true or false in the guide, else 0.
  [[nodiscard]] int guide_value(Lit lit) const {
    return lit.negative() ? -phases_[lit.var()].guide : phases_[lit.var()].guide;
  }

  void set_preference(Var var, Preference preference);
  void add_score(Var var, double score);
  [[nodiscard]] bool has_preference(Var var) const { return phases_[var].forced != 0 || heap_.key(var).priority != 0; }

 private:
  /// Each is 1, -1 or, but for the first two, 0 for none.
  struct Phases {
    std::int8_t initial;
    std::int8_t saved;
    std::int8_t target = 0;
    std::int8_t best = 0;
    std::int8_t guide = 0;
    std::int8_t forced = 0;
    bool active = true;
  };

  [[nodiscard]] bool is_open(Var var) const { return trail_.value(Lit(var)) == 0 && phases_[var].active; }
  void choose_order();

  const Trail& trail_;
  const EngineSettings& settings_;
  Random random_;
  ScoreHeap heap_;
  MoveToFront queue_;
  IndexedVector<Var, Phases> phases_;
  std::vector<Phases> before_trial_;
  /// Empty without a domain heuristic.
  IndexedVector<Var, std::int32_t> factors_;
  bool stable_ = false;
  bool is_optimizing_ = false;
  bool uses_scores_ = false;
  bool follows_guide_ = false;
  std::uint32_t target_length_ = 0;
  std::uint32_t best_length_ = 0;
  std::uint64_t conflicts_ = 0;
  std::uint64_t rephases_ = 0;
};

}  // namespace asolve
