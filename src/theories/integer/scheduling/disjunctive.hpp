// Intervals that must not overlap: overload checking, detectable precedences and edge finding, with the rules of Vilim,
// "Global Constraints in Scheduling" (2007). With durations of 1, edge finding is reasoning about Hall intervals, so it
// serves &distinct too. Large machines use his trees. On small ones plain sweeps are faster: they are quadratic at
// worst, but a running estimate skips most of them.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "theories/integer/propagators/wake_queue.hpp"
#include "theories/integer/scheduling/interval.hpp"
#include "theories/integer/scheduling/task_tree.hpp"
#include "theories/integer/scheduling/tick_share.hpp"
#include "theories/integer/search/creep_breaker.hpp"
#include "theories/integer/search/list_schedule.hpp"
#include "theories/settings.hpp"

namespace asolve {

class Disjunctive final : public Module {
 public:
  struct Rules {
    bool edge_finding = true;
    /// Other constraints already keep the intervals apart, so the resource may rest while it finds nothing.
    bool redundant = false;
  };

  Disjunctive(Context& context, CreepBreaker& breaker, const TheorySettings& settings = {})
      : context_(context),
        breaker_(breaker),
        sweep_limit_(static_cast<std::size_t>(settings.sweep_limit)),
        share_(context, settings.scheduling_credit),
        queue_(context) {}

  /// At level 0. The capacity and the uses are not read.
  void add(const Resource& resource, Rules rules);
  /// The schedule may be null.
  void rest_during(ListSchedule* schedule) { rest_.follow(schedule); }

  bool propagate() override;
  void undo(Moment kept) override;
  bool refutes(std::uint32_t token, const Hypothesis& facts) override;
  void explain(std::uint32_t token, Lit lit, Moment when, Explanation& out) override;
  void explain_bound(std::uint32_t token, Bound needed, Moment when, Explanation& out) override;
  void report(CounterSink& counters) const override;

 private:
  /// The tasks in one direction of time.
  struct Direction {
    std::vector<Interval> tasks;
    /// For each task, a row of the literals that put the others before it; empty if there are none.
    std::vector<Lit> predecessors;
    /// The orders are kept between runs, since they change little.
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
    std::uint32_t task;
    /// Both are false for a task that is absent or has no earliest start.
    bool present;
    bool optional;

    /// Whether it must start before a time.
    [[nodiscard]] bool starts_before(std::int64_t time) const { return end != kNoDeadline && end - duration < time; }
  };
  /// Tasks that are done in the order of their earliest starts; from `start` on they run without a gap until `end`.
  struct Block {
    std::int64_t start;
    std::int64_t end;

    void append(const Window& window) {
      if (window.start >= end) start = end = window.start;
      end += window.duration;
    }
  };
  enum class Rule : std::uint8_t { overload, known_order, detected_order, edge };
  /// The facts of an inference are found again from these times.
  struct Inference {
    Rule rule;
    bool backwards;
    std::uint32_t machine;
    /// The task that is pushed or ruled out; kNoIndex for a conflict.
    std::uint32_t task;
    /// The window that is too full. For a detected order, `to` is the earliest end of the task.
    std::int64_t from;
    std::int64_t to;
    /// The earliest start of the tasks behind which the task is pushed.
    std::int64_t block_start;
  };
  struct Member {
    std::uint32_t task;
    std::int64_t start;
  };

  /// Unless it is `thorough`, it does only what is needed to keep fixed tasks apart.
  bool run(std::uint32_t index, bool thorough);
  void read_windows();
  bool run_direction(bool thorough);
  void sort_tasks(Direction& direction, bool by_end_too);
  template <class Predicate>
  Block block_of(std::int64_t starts_before, const Predicate& is_member);
  bool check_deadlines();
  bool check_outsiders(std::int64_t deadline, Block block, std::int64_t work);
  bool follow_known_orders();
  bool detect_orders();
  void plant_tree();
  bool detect_orders_by_tree();
  bool check_deadlines_by_tree();
  bool push(Rule rule, const Window& window, Block block, std::int64_t from, std::int64_t to);
  bool rule_out(std::uint32_t task, std::int64_t from, std::int64_t to);
  [[nodiscard]] const Direction& direction(std::uint32_t machine, bool backwards) const {
    return machines_[machine].directions[backwards ? 1 : 0];
  }
  /// Collects the other tasks that the inference counted in `members_`, and returns their total duration.
  std::int64_t collect_members(const Inference& inference, Moment when);
  void explain_order(const Inference& inference, std::int64_t needed_start, Moment when, Explanation& out);

  Context& context_;
  CreepBreaker& breaker_;
  std::size_t sweep_limit_;
  /// For all that is optional: redundant resources, and the deadlines of the others.
  TickShare share_;
  std::vector<Machine> machines_;
  WakeQueue queue_;
  ListSchedule::Rest rest_;
  InferenceLog<Inference> inferences_;
  std::uint64_t inference_count_ = 0;

  std::uint32_t machine_ = 0;
  bool backwards_ = false;
  /// By task, and those that count in the order of their starts.
  std::vector<Window> windows_;
  std::vector<Window> sorted_;
  TaskTree tree_;
  /// By task: its place in `sorted_`, which is its leaf.
  std::vector<std::uint32_t> leaves_;
  std::vector<std::int64_t> keys_;
  std::vector<Member> members_;
};

}  // namespace asolve
