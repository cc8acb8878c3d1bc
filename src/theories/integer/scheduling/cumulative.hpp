// Time-tabling for resources with a capacity: the parts that tasks must occupy, wherever they start, add up to a
// profile that pushes other tasks aside. The explanations follow Schutt, Feydy, Stuckey and Wallace, "Explaining the
// Cumulative Propagator" (2011).
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "theories/integer/propagators/wake_queue.hpp"
#include "theories/integer/scheduling/interval.hpp"
#include "theories/integer/scheduling/tick_share.hpp"
#include "theories/integer/search/creep_breaker.hpp"
#include "theories/integer/search/list_schedule.hpp"
#include "theories/settings.hpp"

namespace asolve {

class Cumulative final : public Module {
 public:
  Cumulative(Context& context, CreepBreaker& breaker, const TheorySettings& settings = {})
      : context_(context), breaker_(breaker), share_(context, settings.scheduling_credit), queue_(context) {}

  /// At level 0. No use exceeds the capacity. Other constraints imply a redundant resource, so it has to earn its
  /// ticks.
  void add(Resource resource, bool redundant = false);
  /// The schedule may be null.
  void rest_during(ListSchedule* schedule) { rest_.follow(schedule); }

  bool propagate() override;
  void undo(Moment kept) override;
  bool refutes(std::uint32_t token, const Hypothesis& facts) override;
  void explain(std::uint32_t token, Lit lit, Moment when, Explanation& out) override;
  void explain_bound(std::uint32_t token, Bound needed, Moment when, Explanation& out) override;
  void report(CounterSink& counters) const override { counters.add("cumulative resources", resources_.size()); }

 private:
  /// A stretch of time, without its end.
  struct Segment {
    std::int64_t from;
    std::int64_t to;
    std::int64_t height;
  };
  struct Profile {
    std::vector<Segment> segments;
    /// For each segment the next one that is higher, or the end. A long task leaps over those that leave it room.
    std::vector<std::uint32_t> next_higher;

    void link();
  };
  /// During the segment there is no room for the task or, if that is kNoIndex, for the tasks that must run in it.
  struct Inference {
    std::uint32_t resource;
    std::uint32_t task;
    bool backwards;
    std::int64_t from;
    std::int64_t to;
  };

  bool run(std::uint32_t index);
  void build_profile(const Resource& resource);
  bool sweep(std::uint32_t index, std::uint32_t task, bool backwards);
  [[nodiscard]] Interval task_of(const Inference& inference, std::uint32_t task) const;
  void explain_height(const Inference& inference, Moment when, Explanation& out);

  Context& context_;
  CreepBreaker& breaker_;
  std::vector<Resource> resources_;
  std::vector<bool> is_redundant_;
  TickShare share_;
  WakeQueue queue_;
  ListSchedule::Rest rest_;
  InferenceLog<Inference> inferences_;

  /// The part that each task has in the profile, which may be empty.
  std::vector<Segment> parts_;
  std::vector<std::pair<std::int64_t, std::int64_t>> changes_;
  /// Forwards and backwards in time.
  std::array<Profile, 2> profiles_;
  std::vector<Interval> covering_;
};

}  // namespace asolve
