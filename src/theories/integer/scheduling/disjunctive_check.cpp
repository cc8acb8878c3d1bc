// The checker of the inferences about intervals that must not overlap.
#include <algorithm>
#include <vector>

#include "engine/audit/hypothesis.hpp"
#include "theories/integer/scheduling/disjunctive.hpp"

namespace asolve {

namespace {

/// A task that is present and has an earliest start.
struct Job {
  std::uint32_t task;
  Wide release;
  Wide deadline;
  std::int64_t duration;
};

/// When the chosen jobs, which are sorted by release, can all be done.
template <class Predicate>
Wide completion(const std::vector<Job>& jobs, const Predicate& is_chosen) {
  Wide end = -(Wide{1} << 100);
  for (const Job& job : jobs) {
    if (is_chosen(job)) end = std::max(end, job.release) + job.duration;
  }
  return end;
}

bool overload_by(const std::vector<Job>& jobs, Wide deadline, const Job* joining) {
  return completion(jobs, [&](const Job& job) { return job.deadline <= deadline || &job == joining; }) > deadline;
}

}  // namespace

bool Disjunctive::refutes(std::uint32_t token, const Hypothesis& facts) {
  const Inference& inference = inferences_[token];
  const Direction& forwards = direction(inference.machine, inference.backwards);
  if (!facts.is_true(machines_[inference.machine].condition)) return false;
  const auto is_before = [&](std::uint32_t task) {
    return inference.rule == Rule::known_order &&
           facts.is_true(forwards.predecessors[inference.task * forwards.tasks.size() + task]);
  };
  std::vector<Job> jobs;
  for (std::uint32_t index = 0; index < forwards.tasks.size(); ++index) {
    const auto& [start, duration, use, present] = forwards.tasks[index];
    // Only tasks that are present have an order.
    if (!facts.is_true(present) && !is_before(index)) continue;
    const Wide release = facts.has_lower(start.var) ? facts.lower(start.var) + start.offset : -(Wide{1} << 90);
    const Wide latest = facts.has_lower(~start.var) ? facts.upper(start.var) + start.offset : Wide{1} << 90;
    jobs.push_back({index, release, latest + duration, duration});
  }
  std::ranges::sort(jobs, {}, &Job::release);
  if (std::ranges::any_of(jobs, [&](const Job& job) { return overload_by(jobs, job.deadline, nullptr); })) return true;
  const auto pushed = std::ranges::find(jobs, inference.task, &Job::task);
  if (pushed == jobs.end()) return false;
  const auto starts_too_early_for = [&](const auto& is_chosen) {
    return completion(jobs, [&](const Job& job) { return &job != &*pushed && is_chosen(job); }) >
           pushed->deadline - pushed->duration;
  };
  const auto precedes = [&](const Job& job) {
    return is_before(job.task) || job.deadline - job.duration < pushed->release + pushed->duration;
  };
  // If it cannot follow all that end by a deadline, it ends by that deadline too.
  return starts_too_early_for(precedes) || std::ranges::any_of(jobs, [&](const Job& last) {
           return starts_too_early_for([&](const Job& job) { return job.deadline <= last.deadline; }) &&
                  overload_by(jobs, last.deadline, &*pushed);
         });
}

}  // namespace asolve
