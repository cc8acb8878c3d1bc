// The checker of time-tabling.
#include <algorithm>
#include <map>

#include "engine/audit/hypothesis.hpp"
#include "theories/integer/scheduling/cumulative.hpp"

namespace asolve {

/// Wherever the task starts, the parts that the others must occupy leave it no room; or those alone are too much.
bool Cumulative::refutes(std::uint32_t token, const Hypothesis& facts) {
  const Inference& inference = inferences_[token];
  const Resource& resource = resources_[inference.resource];
  if (!facts.is_true(resource.condition)) return false;
  std::map<std::int64_t, std::int64_t> changes;
  for (std::uint32_t index = 0; index < resource.intervals.size(); ++index) {
    const auto& [start, duration, use, present] = resource.intervals[index];
    const std::int64_t from = facts.upper(start.var) + start.offset;
    const std::int64_t to = facts.lower(start.var) + start.offset + duration;
    if (index == inference.task || !facts.is_true(present) || from >= to) continue;
    changes[from] += use;
    changes[to] -= use;
  }
  const Interval task = inference.task == kNoIndex ? Interval{} : resource.intervals[inference.task];
  const bool counts = inference.task != kNoIndex && facts.is_true(task.present);
  std::int64_t start = counts ? facts.lower(task.start.var) + task.start.offset : 0;
  std::int64_t height = 0;
  for (auto change = changes.begin(); change != changes.end(); ++change) {
    height += change->second;
    if (height > resource.capacity) return true;
    if (counts && height + task.use > resource.capacity && change->first < start + task.duration) {
      start = std::max(start, std::next(change)->first);
    }
  }
  return counts && start > facts.upper(task.start.var) + task.start.offset;
}

}  // namespace asolve
