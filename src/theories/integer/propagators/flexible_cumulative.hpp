// Time-tabling for a resource whose durations, uses or capacity vary. Tasks count with their least duration and use,
// and each inference is explained at a single point in time.
#pragma once

#include <cstdint>
#include <vector>

#include "engine/core/inference_log.hpp"
#include "theories/integer/propagators/wake_queue.hpp"
#include "theories/linear/rows/domains.hpp"

namespace asolve {

class FlexibleCumulative final : public Module {
 public:
  /// It counts while it is present and its duration and use are positive.
  struct Task {
    View start;
    View duration;
    View use;
    Lit present;
  };
  /// All values are small enough for their sums to fit 64 bits.
  struct Constraint {
    Lit condition;
    std::vector<Task> tasks;
    View capacity;
  };

  explicit FlexibleCumulative(Context& context) : context_(context), queue_(context) {}

  /// At level 0.
  void add(Constraint constraint);

  bool propagate() override;
  void undo(Moment kept) override;
  void explain(std::uint32_t token, Lit lit, Moment when, Explanation& out) override;
  void explain_bound(std::uint32_t token, Bound needed, Moment when, Explanation& out) override;
  bool refutes(std::uint32_t token, const Hypothesis& facts) override;

 private:
  /// A stretch of time, without its end.
  struct Segment {
    std::int64_t from;
    std::int64_t to;
    std::int64_t height;
  };
  /// Which of the facts that would overload the resource is concluded to be false.
  enum class Denied : std::uint8_t { capacity, starts_by, starts_from, duration, use, presence };
  /// The task would run at the time if it started from `earliest` to `time`, and then take `use`.
  struct Inference {
    std::uint32_t constraint;
    /// kNoIndex if the others alone need more than the capacity.
    std::uint32_t task;
    Denied denied;
    std::int64_t time;
    std::int64_t earliest;
    std::int64_t use;
    /// What the other tasks take at least.
    std::int64_t load;
  };

  [[nodiscard]] std::int64_t lower(View view) const { return context_.lower(view.var) + view.offset; }
  [[nodiscard]] std::int64_t upper(View view) const { return context_.upper(view.var) + view.offset; }
  void build_profile(const Constraint& constraint);
  /// The height of the segment without the task.
  [[nodiscard]] std::int64_t others(const Segment& segment, std::uint32_t task) const;
  bool derive(const Inference& inference);
  bool move_start(std::uint32_t index, std::uint32_t task);
  bool limit_size(std::uint32_t index, std::uint32_t task);
  bool run(std::uint32_t index);
  void explain_inference(const Inference& inference, Moment when, Explanation& out);

  Context& context_;
  std::vector<Constraint> constraints_;
  WakeQueue queue_;
  InferenceLog<Inference> inferences_;

  /// The part that each task has in the profile, which may be empty.
  std::vector<Segment> parts_;
  std::vector<std::pair<std::int64_t, std::int64_t>> changes_;
  std::vector<Segment> profile_;
};

}  // namespace asolve
