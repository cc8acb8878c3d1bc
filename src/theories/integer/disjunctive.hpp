// Intervals that must not overlap: overload checking, detectable precedences and edge finding after Vilim, "Global
// Constraints in Scheduling" (2007). With durations of 1 the same rules are value removal and Hall intervals, so they
// serve &distinct too.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "theories/integer/creep_breaker.hpp"
#include "theories/integer/interval.hpp"
#include "theories/integer/theta_tree.hpp"
#include "theories/integer/wake_queue.hpp"

namespace asolve {

class Disjunctive final : public Module {
 public:
  struct Rules {
    bool edge_finding = true;
    /// Other constraints already keep the intervals apart, so the resource may rest while it finds nothing.
    bool redundant = false;
  };

  Disjunctive(Engine& engine, CreepBreaker& breaker) : engine_(engine), breaker_(breaker), queue_(engine) {}

  /// At level 0. The capacity and the uses are not read.
  void add(const Resource& resource, Rules rules);

  bool propagate() override;
  void undo(Moment kept) override;
  void explain(std::uint32_t token, Lit lit, Moment when, Explanation& out) override;
  void explain_bound(std::uint32_t token, Bound needed, Moment when, Explanation& out) override;
  void report(CounterSink& counters) const override;

 private:
  /// The tasks in one direction of time. The orders are kept between runs, since they change little.
  struct Direction {
    std::vector<Interval> tasks;
    std::vector<std::uint32_t> by_start;
    std::vector<std::uint32_t> by_earliest_end;
  };
  struct Machine {
    std::array<Direction, 2> directions;
    Lit condition;
    std::uint32_t atom;
    Rules rules;
    /// Runs in a row that found nothing, and wake-ups still to be passed over.
    std::uint32_t idle_runs = 0;
    std::uint32_t rest = 0;
  };
  /// A task as one run sees it. A missing latest end is kNoDeadline.
  struct Window {
    std::int64_t start;
    std::int64_t end;
    std::int64_t duration;
    std::uint32_t leaf;
    /// Both are false for a task that is absent or has no earliest start.
    bool present;
    bool optional;
  };
  /// The facts of an inference are found again from these times.
  struct Inference {
    enum class Rule : std::uint8_t { overload, precedence, edge };
    Rule rule;
    bool backwards;
    std::uint32_t machine;
    /// The task that is pushed or ruled out; kNoIndex for a conflict.
    std::uint32_t task;
    /// The window that is too full. For a precedence, `to` is the earliest end of the task.
    std::int64_t from;
    std::int64_t to;
    /// The earliest start of the tasks behind which the task is pushed.
    std::int64_t block_start;
  };

  bool run(std::uint32_t index);
  bool run_direction();
  void load(Direction& direction);
  bool check_overload();
  bool detect_precedences();
  bool find_edges();
  bool push(Inference::Rule rule, std::uint32_t task, std::int64_t from, std::int64_t to);
  bool rule_out(std::uint32_t task, std::uint32_t critical_leaf, std::int64_t to);
  void insert(std::uint32_t task) { tree_.insert(windows_[task].leaf, windows_[task].start, windows_[task].duration); }
  [[nodiscard]] std::int64_t start_of(std::uint32_t leaf) const { return windows_[forward().by_start[leaf]].start; }
  [[nodiscard]] const Direction& forward() const { return machines_[machine_].directions[backwards_ ? 1 : 0]; }
  /// Read from the back, its orders are those of the latest ends and the latest starts.
  [[nodiscard]] const Direction& reverse() const { return machines_[machine_].directions[backwards_ ? 0 : 1]; }
  /// Collects the other tasks that the inference counted in `members_`, and returns their total duration.
  std::int64_t collect_members(const Inference& inference, Moment when);

  Engine& engine_;
  CreepBreaker& breaker_;
  std::vector<Machine> machines_;
  WakeQueue queue_;
  InferenceLog<Inference> inferences_;
  std::uint64_t inference_count_ = 0;

  std::uint32_t machine_ = 0;
  bool backwards_ = false;
  std::vector<Window> windows_;
  std::vector<std::int64_t> keys_;
  ThetaTree tree_;
  std::vector<const Interval*> members_;
};

}  // namespace asolve
