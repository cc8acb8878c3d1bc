// Once the literals are decided, plans all open tasks of large resources in one greedy pass, and takes the decisions
// that lead to this plan. Fixing one task after another would push all the others each time, which takes quadratic time
// and memory. A plan is only a proposal: the propagators rest while it is followed, and then check it.
#pragma once

#include <cstdint>
#include <vector>

#include "theories/integer/scheduling/interval.hpp"
#include "theories/integer/search/search_goals.hpp"
#include "theories/linear/row_solvers.hpp"

namespace asolve {

class ListSchedule final : public Module {
 public:
  /// What a propagator needs to rest during a plan. It must not read the trails meanwhile.
  class Rest {
   public:
    void follow(ListSchedule* schedule) { schedule_ = schedule; }
    [[nodiscard]] bool lasts() const { return schedule_ != nullptr && schedule_->is_under_way(); }
    /// Whether a backtrack has ended on a level that the propagator slept through; all its constraints must then run.
    bool has_overslept();

   private:
    ListSchedule* schedule_ = nullptr;
    std::uint64_t seen_ = 0;
  };

  /// It plans if at least `least_size` tasks are open.
  ListSchedule(Context& context, const RowSolvers& solvers, std::size_t least_size, const SearchGoals& goals)
      : context_(context), solvers_(solvers), least_size_(least_size), goals_(goals) {}

  /// At level 0. The starts are pinned, and no use exceeds the capacity.
  void add(const Resource& resource);

  bool propagate() override { return true; }
  void undo(Moment kept) override;
  Lit branch() override;
  void report(CounterSink& counters) const override;

 private:
  /// Whether the plan has another decision, which is then the last of `steps_`.
  bool is_under_way();
  void plan();
  /// After a plan that has not led to an answer.
  void back_off();

  Context& context_;
  const RowSolvers& solvers_;
  std::size_t least_size_;
  const SearchGoals& goals_;
  std::vector<Resource> resources_;
  std::size_t largest_ = 0;
  /// The decisions that are left, the next one last.
  std::vector<Bound> steps_;
  /// The literals on the trail before the first plan that is still on it, or kNoIndex.
  std::uint32_t rest_start_ = kNoIndex;
  std::uint64_t backtracks_into_rest_ = 0;
  /// When the last plan began.
  std::uint64_t start_ticks_ = 0;
  std::uint64_t start_conflicts_ = 0;
  /// No conflict has met the last plan, and it is still on the trail.
  bool is_on_trial_ = false;
  std::uint64_t due_ticks_ = 0;
  std::uint64_t failures_ = 0;
  std::uint64_t plans_ = 0;
};

}  // namespace asolve
