#include "theories/integer/search/list_schedule.hpp"

#include <algorithm>
#include <utility>

#include "theories/integer/search/greedy_plan.hpp"

namespace asolve {
namespace {

/// After its nth failure, planning waits for n times this multiple of the ticks that it has lost.
constexpr std::uint64_t kWaitPerFailure = 8;

}  // namespace

bool ListSchedule::Rest::has_overslept() {
  if (schedule_ == nullptr || seen_ == schedule_->backtracks_into_rest_) return false;
  seen_ = schedule_->backtracks_into_rest_;
  return true;
}

void ListSchedule::add(const Resource& resource) {
  resources_.push_back({resource.condition, resource.intervals, resource.capacity});
  largest_ = std::max(largest_, resource.intervals.size());
}

bool ListSchedule::is_under_way() {
  while (!steps_.empty() && context_.holds(steps_.back())) steps_.pop_back();
  if (!steps_.empty() && context_.holds(~steps_.back())) {
    steps_.clear();
    back_off();
  }
  return !steps_.empty();
}

void ListSchedule::back_off() {
  is_on_trial_ = false;
  due_ticks_ = context_.ticks() + ++failures_ * kWaitPerFailure * (context_.ticks() - start_ticks_);
}

void ListSchedule::undo(Moment kept) {
  steps_.clear();
  if (std::exchange(is_on_trial_, false) && context_.conflicts() > start_conflicts_) back_off();
  if (rest_start_ == kNoIndex) return;
  if (kept.lits > rest_start_) {
    ++backtracks_into_rest_;
  } else {
    rest_start_ = kNoIndex;
  }
}

/// Lower bounds are decided from the last task back, and upper bounds from the first on, so that none has far to push.
void ListSchedule::plan() {
  start_ticks_ = context_.ticks();
  start_conflicts_ = context_.conflicts();
  const std::vector<Bound> starts = plan_greedily(context_, resources_, solvers_.differences, least_size_);
  if (starts.empty()) return back_off();
  ++plans_;
  is_on_trial_ = true;
  rest_start_ = std::min(rest_start_, context_.trail().size());
  for (auto start = starts.rbegin(); start != starts.rend(); ++start) {
    steps_.push_back(at_most(start->var, start->value));
  }
  steps_.insert(steps_.end(), starts.begin(), starts.end());
}

Lit ListSchedule::branch() {
  if (steps_.empty() && !is_on_trial_ && !goals_.has_order && largest_ >= least_size_ && context_.ticks() >= due_ticks_)
    plan();
  return is_under_way() ? context_.transient_bound_lit(steps_.back()) : Lit();
}

void ListSchedule::report(CounterSink& counters) const { counters.add("list schedules", plans_); }

}  // namespace asolve
