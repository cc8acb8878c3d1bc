// Enumeration that stores no clause for an answer.
#include <algorithm>

#include "engine/core/bound_literals.hpp"
#include "engine/inprocessing/eliminated_clauses.hpp"
#include "solve/enumeration/enumeration.hpp"
#include "solve/optimisation/optimizer.hpp"

namespace asolve {

namespace {

/// The decisions behind an answer become assumptions, and the last one whose opposite is still open is flipped.
class Backtracker {
 public:
  Backtracker(Worker& worker, CubePool& pool, const EnumerationGoal& goal)
      : worker_(worker),
        search_(worker.search),
        pool_(pool),
        local_objective_(goal.local_objective),
        projection_(worker.thread.projection(goal.texts)),
        base_(worker.assumption_count()) {}

  void run() {
    Outcome outcome = worker_.run();
    while (outcome == Outcome::paused && !worker_.call.stopped() && !pool_.root_is_claimed()) outcome = worker_.run();
    if (outcome == Outcome::exhausted) {
      worker_.conclude_unsatisfiable();
      return;
    }
    search_.keep_assumed_levels(true);
    if (outcome == Outcome::solution && pool_.claim_root()) explore(outcome);
    while (const std::optional<CubePool::Cube> cube = pool_.take()) {
      search_.retract(base_);
      for (const PortableFact& fact : *cube) search_.assume(projection_.from_portable(fact));
      is_closed_.assign(cube->size(), 1);
      explore(worker_.run());
    }
    search_.keep_assumed_levels(false);
  }

 private:
  void explore(Outcome outcome) {
    for (;; outcome = worker_.run()) {
      if (outcome == Outcome::solution && !take_solution()) return;
      if (outcome == Outcome::exhausted) is_closed_.resize(std::max(search_.failed_prefix(), base_) - base_);
      if (outcome != Outcome::paused && !flip()) break;
      if (worker_.call.stopped()) return;
      if (pool_.is_hungry()) donate();
    }
    if (worker_.call.has_left_range() || pool_.finish_cube()) worker_.conclude();
  }

  bool take_solution() {
    if (!local_objective_ && !worker_.report_solution()) return false;
    assume_answer();
    if (!local_objective_) return true;
    search_.keep_assumed_levels(false);
    const bool found = find_local_optimum(worker_);
    search_.keep_assumed_levels(true);
    return found && worker_.report_solution();
  }

  /// Extends the assumptions until they leave no other answer.
  void assume_answer() {
    const Trail& trail = worker_.engine.trail();
    std::uint32_t level = worker_.assumption_count();
    for (; level < trail.level() && projection_.distinguishes(trail[trail.start_of(level + 1).lits]); ++level) {
      search_.assume_decision();
    }
    if (level < trail.level()) {
      rest_.clear();
      projection_.describe(level, rest_);
      for (const Lit lit : rest_.lits) search_.assume(lit);
      for (const Bound bound : rest_.bounds) {
        search_.retract(worker_.assumption_count());
        const Lit lit = worker_.engine.transient_bound_lit(bound);
        if (lit != kTrue) search_.assume(lit);
      }
    }
    is_closed_.resize(worker_.assumption_count() - base_, 0);
  }

  bool flip() {
    while (!is_closed_.empty() && is_closed_.back() != 0) is_closed_.pop_back();
    if (is_closed_.empty()) return false;
    const std::uint32_t position = base_ + size32(is_closed_) - 1;
    const Lit lit = search_.assumptions()[position];
    search_.retract(position);
    search_.assume(~lit);
    // The flipped bound would assign the literals of the finished branch again, and so keep them for ever.
    worker_.engine.bound_literals().recycle();
    is_closed_.back() = 1;
    return true;
  }

  void donate() {
    const auto open = std::find(is_closed_.begin(), is_closed_.end(), 0);
    if (open == is_closed_.end()) return;
    const std::span<const Lit> path =
        search_.assumptions().subspan(base_, static_cast<std::size_t>(open - is_closed_.begin()) + 1);
    if (std::ranges::any_of(path, [&](Lit lit) { return projection_.is_private(lit); })) return;
    CubePool::Cube cube;
    for (const Lit& lit : path) {
      if (lit != kTrue || &lit == &path.back()) cube.push_back(projection_.to_portable(lit ^ (&lit == &path.back())));
    }
    *open = 1;
    pool_.give(std::move(cube));
  }

  Worker& worker_;
  Search& search_;
  CubePool& pool_;
  bool local_objective_;
  Projection& projection_;
  std::uint32_t base_;
  /// For each assumption after the first `base_`: whether its opposite is explored, or is another thread's task.
  std::vector<std::uint8_t> is_closed_;
  Explanation rest_;
};

}  // namespace

void find_one_answer(Worker& worker) {
  const std::uint32_t base = worker.assumption_count();
  const Outcome outcome = worker.run_for_any_answer();
  if (outcome == Outcome::exhausted) worker.conclude_unsatisfiable();
  if (outcome != Outcome::solution || !worker.report_solution()) return;
  if (worker.engine.level() == base && worker.engine.eliminated().empty()) worker.conclude();
}

void enumerate_by_backtracking(Worker& worker, CubePool& pool, const EnumerationGoal& goal) {
  Backtracker(worker, pool, goal).run();
}

}  // namespace asolve
