#include "theories/integer/propagators/flexible_cumulative.hpp"

#include <algorithm>

#include "engine/audit/hypothesis.hpp"

namespace asolve {
namespace {

Bound view_from(View view, std::int64_t value) { return at_least(view.var, value - view.offset); }
Bound view_to(View view, std::int64_t value) { return at_most(view.var, value - view.offset); }

}  // namespace

void FlexibleCumulative::add(Constraint constraint) {
  const std::uint32_t index = size32(constraints_);
  const Lit not_negative = context_.bound_lit(view_from(constraint.capacity, 0));
  context_.add_clause({~constraint.condition, not_negative});
  for (const Task& task : constraint.tasks) {
    for (const IntVar var : {task.start.var, ~task.start.var, task.duration.var, task.use.var})
      queue_.watch_rise(var, index);
    queue_.watch(task.present, index);
  }
  queue_.watch_rise(~constraint.capacity.var, index);
  queue_.watch(constraint.condition, index);
  queue_.wake(index);
  constraints_.push_back(std::move(constraint));
}

void FlexibleCumulative::build_profile(const Constraint& constraint) {
  parts_.clear();
  changes_.clear();
  for (const Task& task : constraint.tasks) {
    const Segment part{upper(task.start), lower(task.start) + lower(task.duration), lower(task.use)};
    const bool counts = part.from < part.to && part.height > 0 && context_.is_true(task.present);
    if (counts) changes_.insert(changes_.end(), {{part.from, part.height}, {part.to, -part.height}});
    parts_.push_back(counts ? part : Segment{});
  }
  std::ranges::sort(changes_);
  profile_.clear();
  std::int64_t height = 0;
  for (std::size_t next = 1; next < changes_.size(); ++next) {
    height += changes_[next - 1].second;
    const Segment segment{changes_[next - 1].first, changes_[next].first, height};
    if (height > 0 && segment.from < segment.to) profile_.push_back(segment);
  }
  context_.add_ticks(3 * parts_.size() + 2 * changes_.size());
}

std::int64_t FlexibleCumulative::others(const Segment& segment, std::uint32_t task) const {
  const Segment& own = parts_[task];
  return segment.height - (own.from <= segment.from && segment.to <= own.to ? own.height : 0);
}

bool FlexibleCumulative::derive(const Inference& inference) {
  const Constraint& constraint = constraints_[inference.constraint];
  const Reason reason = because(inferences_.add(context_, inference));
  const auto tighten = [&](Bound bound) { return context_.tighten(bound.var, bound.value, reason); };
  if (inference.denied == Denied::capacity) return tighten(view_from(constraint.capacity, inference.load));
  const Task& task = constraint.tasks[inference.task];
  switch (inference.denied) {
    case Denied::starts_by:
      return tighten(view_from(task.start, inference.time + 1));
    case Denied::starts_from:
      return tighten(view_to(task.start, inference.earliest - 1));
    case Denied::duration:
      return tighten(view_to(task.duration, inference.time - inference.earliest));
    case Denied::use:
      return tighten(view_to(task.use, inference.use - 1));
    default:
      return context_.imply(~task.present, reason);
  }
}

/// For a present task that takes time and some of the resource.
bool FlexibleCumulative::move_start(std::uint32_t index, std::uint32_t task) {
  const Task& own = constraints_[index].tasks[task];
  const std::int64_t duration = lower(own.duration);
  const std::int64_t use = lower(own.use);
  const std::int64_t room = upper(constraints_[index].capacity) - use;
  const auto deny = [&](Denied denied, std::int64_t time) {
    return derive({index, task, denied, time, time + 1 - duration, use, room + 1});
  };
  auto segment = std::ranges::upper_bound(profile_, lower(own.start), {}, &Segment::to);
  for (; segment != profile_.end() && segment->from < lower(own.start) + duration; ++segment) {
    while (others(*segment, task) > room && lower(own.start) < segment->to) {
      if (!deny(Denied::starts_by, std::min(lower(own.start) + duration, segment->to) - 1)) return false;
    }
  }
  segment = std::ranges::lower_bound(profile_, upper(own.start) + duration, {}, &Segment::from);
  while (segment != profile_.begin() && (--segment)->to > upper(own.start)) {
    while (others(*segment, task) > room && upper(own.start) + duration > segment->from) {
      if (!deny(Denied::starts_from, std::max(upper(own.start), segment->from))) return false;
    }
  }
  return true;
}

/// From its latest start on, a task must leave room for the others: by being absent, shorter or smaller.
bool FlexibleCumulative::limit_size(std::uint32_t index, std::uint32_t task) {
  const Task& own = constraints_[index].tasks[task];
  const std::int64_t capacity = upper(constraints_[index].capacity);
  const std::int64_t earliest = lower(own.start);
  const std::int64_t latest = upper(own.start);
  const bool present = context_.is_true(own.present);
  auto segment = std::ranges::upper_bound(profile_, latest, {}, &Segment::to);
  for (; segment != profile_.end(); ++segment) {
    const std::int64_t time = std::max(segment->from, latest);
    if (time >= earliest + upper(own.duration)) break;
    const std::int64_t load = others(*segment, task);
    const std::int64_t too_much = capacity - load + 1;
    const bool runs = time < earliest + lower(own.duration);
    if (lower(own.use) >= too_much && (present || runs)) {
      return derive({index, task, present ? Denied::duration : Denied::presence, time,
                     present ? earliest : time + 1 - lower(own.duration), too_much, load});
    }
    if (present && runs && upper(own.use) >= too_much &&
        !derive({index, task, Denied::use, time, time + 1 - lower(own.duration), too_much, load})) {
      return false;
    }
  }
  return true;
}

bool FlexibleCumulative::run(std::uint32_t index) {
  const Constraint& constraint = constraints_[index];
  build_profile(constraint);
  Segment peak{};
  for (const Segment& segment : profile_) peak = segment.height > peak.height ? segment : peak;
  if (peak.height > 0 && peak.height > lower(constraint.capacity)) {
    const std::int64_t load = std::min(peak.height, upper(constraint.capacity) + 1);
    if (!derive({index, kNoIndex, Denied::capacity, peak.from + (peak.to - peak.from) / 2, 0, 0, load})) return false;
  }
  for (std::uint32_t task = 0; task < constraint.tasks.size(); ++task) {
    const Task& own = constraint.tasks[task];
    if (context_.is_false(own.present) || peak.height + upper(own.use) <= upper(constraint.capacity)) continue;
    const bool takes_time = context_.is_true(own.present) && lower(own.duration) > 0;
    if (takes_time && upper(own.use) > upper(constraint.capacity)) {
      // It runs at its own start, whenever that is.
      if (!derive({index, task, Denied::use, 0, 1, upper(constraint.capacity) + 1, -1})) return false;
    }
    if (takes_time && lower(own.use) > 0 && !move_start(index, task)) return false;
    if (!limit_size(index, task)) return false;
  }
  return true;
}

bool FlexibleCumulative::propagate() {
  for (const Moment start = context_.now(); context_.now() == start && !context_.stop_requested();) {
    const std::uint32_t index = queue_.next();
    if (index == kNoIndex) break;
    if (context_.is_true(constraints_[index].condition) && !run(index)) return false;
  }
  return true;
}

void FlexibleCumulative::undo(Moment kept) {
  queue_.undo(kept);
  inferences_.undo(kept);
}

void FlexibleCumulative::explain_inference(const Inference& inference, Moment when, Explanation& out) {
  const auto [index, own, denied, time, earliest, use, load] = inference;
  const Constraint& constraint = constraints_[index];
  const auto lower_then = [&](View view) { return context_.bounds().lower_at(view.var, when) + view.offset; };
  const auto add = [&](Bound bound) { add_premise(context_, bound.var, bound.value, out); };
  out.add(constraint.condition);
  context_.add_ticks(2 * constraint.tasks.size());
  std::int64_t missing = load;
  for (std::uint32_t other = 0; other < constraint.tasks.size() && missing > 0; ++other) {
    const Task& task = constraint.tasks[other];
    if (other == own || -lower_then({~task.start.var, -task.start.offset}) > time) continue;
    const std::int64_t duration = lower_then(task.duration);
    const std::int64_t taken = std::min(lower_then(task.use), missing);
    if (lower_then(task.start) + duration <= time || taken <= 0 || !context_.was_true(task.present, when)) continue;
    missing -= taken;
    out.add(task.present);
    for (const Bound bound : {view_to(task.start, time), view_from(task.start, time + 1 - duration),
                              view_from(task.duration, duration), view_from(task.use, taken)}) {
      add(bound);
    }
  }
  if (denied == Denied::capacity) return;
  const Task& task = constraint.tasks[own];
  const bool alone = load < 0;
  add(view_to(constraint.capacity, (alone ? 0 : load) + use - 1));
  if (denied != Denied::presence) out.add(task.present);
  if (denied != Denied::use) add(view_from(task.use, use));
  if (denied != Denied::duration) add(view_from(task.duration, alone ? 1 : time + 1 - earliest));
  if (denied != Denied::starts_by && !alone) add(view_to(task.start, time));
  if (denied != Denied::starts_from && !alone) add(view_from(task.start, earliest));
}

void FlexibleCumulative::explain(std::uint32_t token, Lit /*lit*/, Moment when, Explanation& out) {
  explain_inference(inferences_[token], when, out);
}

void FlexibleCumulative::explain_bound(std::uint32_t token, Bound /*needed*/, Moment when, Explanation& out) {
  explain_inference(inferences_[token], when, out);
}

/// Some task is too large by itself, or together with those that must run at its latest start.
bool FlexibleCumulative::refutes(std::uint32_t token, const Hypothesis& facts) {
  const Constraint& constraint = constraints_[inferences_[token].constraint];
  const auto least = [&](View view) { return facts.lower(view.var) + view.offset; };
  const auto most = [&](View view) { return facts.upper(view.var) + view.offset; };
  const auto counts = [&](const Task& task) {
    return facts.is_true(task.present) && least(task.duration) > 0 && least(task.use) > 0;
  };
  const auto overloads = [&](const Task& own) {
    std::int64_t load = 0;
    for (const Task& task : constraint.tasks) {
      const bool runs =
          most(task.start) <= most(own.start) && most(own.start) < least(task.start) + least(task.duration);
      if (runs && counts(task)) load += least(task.use);
    }
    return std::max(load, counts(own) ? least(own.use) : 0) > most(constraint.capacity);
  };
  return facts.is_true(constraint.condition) && std::ranges::any_of(constraint.tasks, overloads);
}

}  // namespace asolve
