// Shortens a learnt clause: drops the facts that the others imply (Soerensson and Biere), then replaces the literals
// of a level by their own implication point where that brings in nothing new (Fleury and Biere).
#include <algorithm>

#include "engine/learning/analysis.hpp"
#include "engine/settings.hpp"

namespace asolve {
namespace {

constexpr int kDepthLimit = 100;

}  // namespace

void Analysis::mark(Var var, Mark mark) {
  if (marks_[var] == 0) marked_.push_back(var);
  marks_[var] |= mark;
}

bool Analysis::reason_is_redundant(Var var, int depth) {
  const Trail::Assignment& assignment = trail_.assignment(var);
  if (assignment.reason.kind == Reason::kDecision) return false;
  // What a level implies rests on something earlier of that level.
  if (levels_[assignment.level].earliest > assignment.position) return false;
  return visit_reason(
      var, [&](Var other) { return is_redundant(other, depth + 1); },
      [&](Bound bound) { return is_redundant(bound, depth + 1); });
}

bool Analysis::is_redundant(Var var, int depth) {
  if ((marks_[var] & (kSeen | kRemovable)) != 0 || level_of(var) == 0) return true;
  if ((marks_[var] & kPoison) != 0 || depth > kDepthLimit) return false;
  const bool redundant = reason_is_redundant(var, depth);
  mark(var, redundant ? kRemovable : kPoison);
  return redundant;
}

bool Analysis::reason_is_redundant(std::uint32_t event, std::int64_t needed, int depth) {
  if (levels_[bounds_[event].level].earliest > bounds_[event].lits_before) return false;
  Explanation& reason = scratch_[static_cast<std::size_t>(depth)];
  reason.clear();
  engine_.reasons().explain_event(event, needed, reason);
  return std::all_of(reason.lits.begin(), reason.lits.end(),
                     [&](Lit lit) { return is_redundant(lit.var(), depth + 1); }) &&
         std::all_of(reason.bounds.begin(), reason.bounds.end(),
                     [&](Bound bound) { return is_redundant(bound, depth + 1); });
}

bool Analysis::is_redundant(Bound bound, int depth) {
  const std::uint32_t event = bounds_.cause(bound);
  if (event == kNoIndex) return true;
  EventMark& mark = event_marks_[event];
  if ((mark.marks & kSeen) != 0 && mark.needed >= bound.value) return true;
  if ((mark.marks & kRemovable) != 0 && mark.implied >= bound.value) return true;
  if ((mark.marks & kPoison) != 0 || depth > kDepthLimit) return false;
  const bool redundant = reason_is_redundant(event, bound.value, depth);
  if (mark.marks == 0) marked_events_.push_back(event);
  mark.marks |= redundant ? kRemovable : kPoison;
  if (redundant) mark.implied = bound.value;
  return redundant;
}

void Analysis::minimize() {
  if (bounds_.size() > 0) scratch_.resize(kDepthLimit + 1);
  std::erase_if(lower_vars_, [&](Var var) { return reason_is_redundant(var, 0); });
  std::erase_if(events_,
                [&](std::uint32_t event) { return reason_is_redundant(event, event_marks_[event].needed, 0); });
  if (engine_.settings().shrink && events_.empty()) shrink();
  drop_weaker_bounds();
}

void Analysis::drop_weaker_bounds() {
  std::sort(events_.begin(), events_.end(), [&](std::uint32_t a, std::uint32_t b) {
    return bounds_[a].var != bounds_[b].var ? bounds_[a].var < bounds_[b].var : a > b;
  });
  const auto same_variable = [&](std::uint32_t a, std::uint32_t b) { return bounds_[a].var == bounds_[b].var; };
  events_.erase(std::unique(events_.begin(), events_.end(), same_variable), events_.end());
  if (point_event_ == kNoIndex) return;
  std::erase_if(events_, [&](std::uint32_t event) { return same_variable(event, point_event_); });
}

void Analysis::shrink() {
  std::sort(lower_vars_.begin(), lower_vars_.end(),
            [&](Var a, Var b) { return trail_.assignment(a).position < trail_.assignment(b).position; });
  auto kept = lower_vars_.begin();
  for (auto first = lower_vars_.begin(); first != lower_vars_.end();) {
    const auto end = std::find_if(first, lower_vars_.end(), [&](Var var) { return level_of(var) != level_of(*first); });
    const Var point = end - first > 1 ? shrink_block({first, end}) : Var();
    if (point.valid()) {
      *kept++ = point;
      first = end;
    }
    while (first != end) *kept++ = *first++;
  }
  lower_vars_.erase(kept, lower_vars_.end());
}

/// The one literal that can stand for the literals of a level; invalid if there is none.
Var Analysis::shrink_block(std::span<const Var> block) {
  const std::uint32_t level = level_of(block.front());
  block_heap_.clear();
  block_vars_.clear();
  const auto add = [&](Var var) {
    if (level_of(var) != level) return is_redundant(var, 1);
    if ((marks_[var] & kInBlock) != 0) return true;
    mark(var, kInBlock);
    block_vars_.push_back(var);
    block_heap_.push_back(trail_.assignment(var).position);
    std::push_heap(block_heap_.begin(), block_heap_.end());
    return true;
  };
  const auto add_bound = [&](Bound bound) {
    const std::uint32_t event = bounds_.cause(bound);
    return event == kNoIndex || (bounds_[event].level < level && is_redundant(bound, 1));
  };
  for (const Var var : block) add(var);
  while (block_heap_.size() > 1) {
    std::pop_heap(block_heap_.begin(), block_heap_.end());
    const Var var = trail_[block_heap_.back()].var();
    block_heap_.pop_back();
    if (!visit_reason(var, add, add_bound)) return {};
  }
  for (const Var var : block_vars_) marks_[var] |= kRemovable;
  const Var point = trail_[block_heap_.front()].var();
  if ((marks_[point] & kSeen) == 0) seen_.push_back(point);
  marks_[point] |= kSeen;
  LevelUse& use = levels_[level];
  use.earliest = std::min(use.earliest, block_heap_.front() + 1);
  return point;
}

}  // namespace asolve
