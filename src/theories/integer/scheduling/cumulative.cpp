#include "theories/integer/scheduling/cumulative.hpp"

#include <algorithm>

namespace asolve {

void Cumulative::add(Resource resource, bool redundant) {
  const std::uint32_t index = size32(resources_);
  for (const Interval& task : resource.intervals) {
    queue_.watch(task.start.var, index);
    queue_.watch(task.present, index);
  }
  queue_.watch(resource.condition, index);
  queue_.wake(index);
  resources_.push_back(std::move(resource));
  is_redundant_.push_back(redundant);
}

Interval Cumulative::task_of(const Inference& inference, std::uint32_t task) const {
  const Interval& interval = resources_[inference.resource].intervals[task];
  return inference.backwards ? interval.mirrored() : interval;
}

void Cumulative::Profile::link() {
  next_higher.resize(segments.size());
  for (std::uint32_t index = size32(segments); index-- > 0;) {
    std::uint32_t next = index + 1;
    while (next < segments.size() && segments[next].height <= segments[index].height) next = next_higher[next];
    next_higher[index] = next;
  }
}

void Cumulative::build_profile(const Resource& resource) {
  parts_.clear();
  changes_.clear();
  for (const Interval& task : resource.intervals) {
    const auto [var, offset] = task.start;
    Segment part{context_.upper(var) + offset, context_.lower(var) + offset + task.duration, task.use};
    if (part.from < part.to && context_.is_true(task.present) && is_bounded(context_, var)) {
      changes_.insert(changes_.end(), {{part.from, task.use}, {part.to, -task.use}});
    } else {
      part = {};
    }
    parts_.push_back(part);
  }
  std::sort(changes_.begin(), changes_.end());
  std::vector<Segment>& forwards = profiles_[0].segments;
  for (Profile& profile : profiles_) profile.segments.clear();
  std::int64_t height = 0;
  for (std::size_t next = 1; next < changes_.size(); ++next) {
    const auto [from, change] = changes_[next - 1];
    height += change;
    if (height > 0 && from < changes_[next].first) forwards.push_back({from, changes_[next].first, height});
  }
  for (auto segment = forwards.rbegin(); segment != forwards.rend(); ++segment) {
    profiles_[1].segments.push_back({-segment->to, -segment->from, segment->height});
  }
  for (Profile& profile : profiles_) profile.link();
}

bool Cumulative::sweep(std::uint32_t index, std::uint32_t task, bool backwards) {
  const Resource& resource = resources_[index];
  const Interval interval = task_of({index, task, backwards, 0, 0}, task);
  const auto [var, offset] = interval.start;
  if (!context_.has_lower(var)) return true;
  const Segment own = backwards ? Segment{-parts_[task].to, -parts_[task].from, 0} : parts_[task];
  const auto& [profile, next_higher] = profiles_[backwards ? 1 : 0];
  const auto start = [&] { return context_.lower(interval.start.var) + interval.start.offset; };
  auto segment =
      std::partition_point(profile.begin(), profile.end(), [&](const Segment& one) { return one.to <= start(); });
  for (auto next = segment; next != profile.end() && next->from < start() + interval.duration;) {
    segment = next++;
    context_.add_ticks(1);
    if (segment->height + interval.use <= resource.capacity) {
      next = profile.begin() + next_higher[static_cast<std::size_t>(segment - profile.begin())];
      continue;
    }
    if (segment->to <= start()) continue;
    if (own.from <= segment->from && segment->to <= own.to) {
      next = std::partition_point(next, profile.end(), [&](const Segment& one) { return one.to <= own.to; });
      continue;
    }
    Inference inference{index, task, backwards, std::min(start() + interval.duration, segment->to) - 1, segment->to};
    if (context_.is_true(interval.present)) {
      const Reason reason = because(inferences_.add(context_, inference));
      if (!breaker_.tighten(var, segment->to - offset, reason, resource.atom)) return false;
    } else if (context_.has_lower(~var) && context_.upper(var) + offset < segment->to) {
      inference.to = std::max(inference.from, context_.upper(var) + offset) + 1;
      return context_.imply(~interval.present, because(inferences_.add(context_, inference)));
    }
  }
  return true;
}

bool Cumulative::run(std::uint32_t index) {
  const Resource& resource = resources_[index];
  build_profile(resource);
  context_.add_ticks(2 * (parts_.size() + changes_.size()));
  std::int64_t peak = 0;
  for (const Segment& segment : profiles_[0].segments) {
    peak = std::max(peak, segment.height);
    if (peak <= resource.capacity) continue;
    const std::int64_t middle = segment.from + (segment.to - segment.from) / 2;
    const Inference overload{index, kNoIndex, false, middle, middle + 1};
    return context_.imply(~resource.condition, because(inferences_.add(context_, overload)));
  }
  for (std::uint32_t task = 0; task < resource.intervals.size(); ++task) {
    const Interval& interval = resource.intervals[task];
    if (peak + interval.use <= resource.capacity) continue;
    if (parts_[task].to - parts_[task].from == interval.duration) continue;
    for (const bool backwards : {false, true}) {
      if (!context_.is_false(interval.present) && !sweep(index, task, backwards)) return false;
    }
  }
  return true;
}

bool Cumulative::propagate() {
  if (rest_.lasts()) return true;
  if (rest_.has_overslept()) {
    for (std::uint32_t index = 0; index < resources_.size(); ++index) queue_.wake(index);
  }
  for (const Moment start = context_.now(); context_.now() == start && !context_.stop_requested();) {
    const std::uint32_t index = queue_.next();
    if (index == kNoIndex) break;
    if (!context_.is_true(resources_[index].condition)) continue;
    if (is_redundant_[index] && context_.level() > 0 && !share_.has_ticks()) continue;
    const std::uint64_t before = context_.ticks();
    const bool consistent = run(index);
    if (is_redundant_[index]) share_.spend(context_.ticks() - before);
    if (!consistent) return false;
  }
  return true;
}

void Cumulative::undo(Moment kept) {
  queue_.undo(kept);
  inferences_.undo(kept);
}

/// Adds enough other tasks that run throughout the segment, the greatest uses first.
void Cumulative::explain_height(const Inference& inference, Moment when, Explanation& out) {
  const Resource& resource = resources_[inference.resource];
  context_.add_ticks(resource.intervals.size());
  if (is_redundant_[inference.resource]) {
    share_.spend(resource.intervals.size());
    share_.note_help();
  }
  covering_.clear();
  for (std::uint32_t index = 0; index < resource.intervals.size(); ++index) {
    const Interval task = task_of(inference, index);
    if (index != inference.task && task.latest_start(context_, when) <= inference.from &&
        task.earliest_start(context_, when) + task.duration >= inference.to && context_.was_true(task.present, when) &&
        task.was_bounded(context_, when, false) && task.was_bounded(context_, when, true)) {
      covering_.push_back(task);
    }
  }
  std::stable_sort(covering_.begin(), covering_.end(), [](const auto& a, const auto& b) { return a.use > b.use; });
  std::int64_t room = resource.capacity - (inference.task == kNoIndex ? 0 : resource.intervals[inference.task].use);
  for (auto task = covering_.begin(); room >= 0; room -= task->use, ++task) {
    task->explain_presence(out);
    task->explain_starts_by(context_, inference.from, out);
    task->explain_starts_from(context_, inference.to - task->duration, out);
  }
}

void Cumulative::explain(std::uint32_t token, Lit /*lit*/, Moment when, Explanation& out) {
  const Inference& inference = inferences_[token];
  explain_height(inference, when, out);
  if (inference.task == kNoIndex) return;
  const Interval task = task_of(inference, inference.task);
  out.add(resources_[inference.resource].condition);
  task.explain_starts_from(context_, inference.from + 1 - task.duration, out);
  task.explain_starts_by(context_, inference.to - 1, out);
}

void Cumulative::explain_bound(std::uint32_t token, Bound needed, Moment when, Explanation& out) {
  Inference inference = inferences_[token];
  const Interval task = task_of(inference, inference.task);
  inference.to = std::max(inference.from + 1, needed.value + task.start.offset);
  explain_height(inference, when, out);
  out.add(resources_[inference.resource].condition);
  task.explain_presence(out);
  task.explain_starts_from(context_, inference.from + 1 - task.duration, out);
}

}  // namespace asolve
