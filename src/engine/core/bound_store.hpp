// The bounds of all integer variables, and the trail of their changes.
#pragma once

#include <cstdint>
#include <vector>

#include "engine/core/types.hpp"

namespace asolve {

class BoundStore {
 public:
  /// One rise of a lower bound.
  struct Event {
    std::int64_t value;
    std::int64_t old_value;
    IntVar var;
    /// The event before it on the same variable, or kNoIndex.
    std::uint32_t previous;
    std::uint32_t level;
    /// The length of the Boolean trail when it happened.
    std::uint32_t lits_before;
    Reason reason;
  };
  static_assert(sizeof(Event) == 40);

  IntVar add_variable(std::int64_t lower, std::int64_t upper) {
    const IntVar var = IntVar::from_index(size32(lower_));
    lower_.insert(lower_.end(), {lower, -upper});
    root_lower_.insert(root_lower_.end(), {lower, -upper});
    latest_.insert(latest_.end(), 2, kNoIndex);
    resume_.insert(resume_.end(), 2, kNoIndex);
    return var;
  }

  /// Counts a variable and its negative apart.
  [[nodiscard]] std::uint32_t signed_variable_count() const { return size32(lower_); }
  [[nodiscard]] std::int64_t lower(IntVar var) const { return lower_[var]; }
  [[nodiscard]] std::int64_t root_lower(IntVar var) const { return root_lower_[var]; }
  [[nodiscard]] std::int64_t lower_at(IntVar var, Moment when) const {
    const auto is_later = [&](std::uint32_t event) { return event != kNoIndex && event >= when.bounds; };
    if (!is_later(latest_[var])) return lower_[var];
    return events_[walk_back(var, [&](const Event& event) { return is_later(event.previous); })].old_value;
  }
  /// The event that first made a true bound hold; kNoIndex if it holds at level 0.
  [[nodiscard]] std::uint32_t cause(Bound bound) const {
    if (bound.value <= root_lower_[bound.var]) return kNoIndex;
    return walk_back(bound.var, [&](const Event& event) { return event.old_value >= bound.value; });
  }

  [[nodiscard]] std::uint32_t size() const { return size32(events_); }
  const Event& operator[](std::uint32_t event) const { return events_[event]; }
  /// The last event on `var`, or kNoIndex. A reader of the trail can skip all earlier ones.
  [[nodiscard]] std::uint32_t latest(IntVar var) const { return latest_[var]; }

  void raise(Bound bound, std::uint32_t level, std::uint32_t lits_before, Reason reason) {
    events_.push_back({bound.value, lower_[bound.var], bound.var, latest_[bound.var], level, lits_before, reason});
    latest_[bound.var] = size() - 1;
    lower_[bound.var] = bound.value;
    if (level == 0) root_lower_[bound.var] = bound.value;
  }

  void backtrack(std::uint32_t kept) {
    for (; events_.size() > kept; events_.pop_back()) {
      lower_[events_.back().var] = events_.back().old_value;
      latest_[events_.back().var] = events_.back().previous;
    }
  }

 private:
  /// The latest event on `var` that is not `too_late`. Analysis asks for ever earlier ones, so a walk resumes shortly
  /// after the end of the last if it can; a long chain would otherwise take quadratic time.
  template <class Test>
  std::uint32_t walk_back(IntVar var, const Test& too_late) const {
    std::uint32_t event = latest_[var];
    if (!too_late(events_[event])) return event;
    std::uint32_t& resume = resume_[var];
    if (resume < size() && events_[resume].var == var && too_late(events_[resume])) event = resume;
    for (std::uint32_t steps = 0, behind = event; too_late(events_[event]); event = events_[event].previous) {
      if (++steps > kResumeLag) resume = behind = events_[behind].previous;
    }
    return event;
  }

  static constexpr std::uint32_t kResumeLag = 8;

  IndexedVector<IntVar, std::int64_t> lower_;
  IndexedVector<IntVar, std::int64_t> root_lower_;
  IndexedVector<IntVar, std::uint32_t> latest_;
  mutable IndexedVector<IntVar, std::uint32_t> resume_;
  std::vector<Event> events_;
};

}  // namespace asolve
