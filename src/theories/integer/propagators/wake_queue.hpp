#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "engine/core/context.hpp"
#include "engine/core/lit_watches.hpp"

namespace asolve {

/// The numbers of the constraints that have to run, each once, first in and first out.
class WorkQueue {
 public:
  void push(std::uint32_t item) {
    if (item >= queued_.size()) queued_.resize(std::size_t{item} + 1);
    if (queued_[item] != 0) return;
    queued_[item] = 1;
    items_.push_back(item);
  }
  [[nodiscard]] bool empty() const { return head_ == items_.size(); }
  std::uint32_t pop() {
    const std::uint32_t item = items_[head_++];
    queued_[item] = 0;
    if (2 * head_ >= items_.size()) {
      items_.erase(items_.begin(), items_.begin() + static_cast<std::ptrdiff_t>(head_));
      head_ = 0;
    }
    return item;
  }
  void clear() {
    for (; head_ < items_.size(); ++head_) queued_[items_[head_]] = 0;
    items_.clear();
    head_ = 0;
  }

 private:
  std::vector<std::uint32_t> items_;
  std::vector<std::uint8_t> queued_;
  std::size_t head_ = 0;
};

/// Tells a module which of its constraints have seen a bound move or a literal become true.
class WakeQueue {
 public:
  explicit WakeQueue(Context& context) : context_(context), cursor_(context.now()) {}

  /// Watches both bounds.
  void watch(IntVar var, std::uint32_t constraint) {
    for (const IntVar side : {var, ~var}) watch_rise(side, constraint);
  }
  void watch_rise(IntVar var, std::uint32_t constraint) { on_bound_.grow_to(var).push_back(constraint); }
  void watch(Lit lit, std::uint32_t constraint) {
    context_.freeze(lit);
    if (!context_.is_assigned(lit)) on_lit_.add(lit, constraint);
  }
  void wake(std::uint32_t constraint) { queue_.push(constraint); }

  /// kNoIndex if there is none.
  std::uint32_t next() {
    for (const Lit lit : context_.trail().from(cursor_.lits)) {
      for (const std::uint32_t constraint : on_lit_[lit]) queue_.push(constraint);
    }
    for (std::uint32_t event = cursor_.bounds; event < context_.bounds().size(); ++event) {
      const IntVar var = context_.bounds()[event].var;
      if (!on_bound_.covers(var)) continue;
      for (const std::uint32_t constraint : on_bound_[var]) queue_.push(constraint);
    }
    cursor_ = context_.now();
    return queue_.empty() ? kNoIndex : queue_.pop();
  }
  void undo(Moment kept) {
    cursor_ = {std::min(cursor_.lits, kept.lits), std::min(cursor_.bounds, kept.bounds)};
    queue_.clear();
  }

 private:
  Context& context_;
  Moment cursor_;
  IndexedVector<IntVar, std::vector<std::uint32_t>> on_bound_;
  LitWatches<std::uint32_t> on_lit_;
  WorkQueue queue_;
};

}  // namespace asolve
