// Tasks on a resource, as the scheduling propagators see them.
#pragma once

#include <cstdint>
#include <vector>

#include "theories/linear/rows/domains.hpp"

namespace asolve {

/// No offset or capacity, and no sum of the durations or uses on one resource, is greater. So times fit 64 bits.
inline constexpr std::int64_t kScheduleLimit = std::int64_t{1} << 59;
/// After and before all times.
inline constexpr std::int64_t kNoDeadline = std::int64_t{1} << 62;
inline constexpr std::int64_t kDawn = -kNoDeadline;

struct Interval {
  View start;
  /// Positive, as is the use.
  std::int64_t duration = 1;
  std::int64_t use = 1;
  Lit present = kTrue;

  /// The same with time running backwards, so that only earliest times need code.
  [[nodiscard]] Interval mirrored() const { return {{~start.var, -start.offset - duration}, duration, use, present}; }

  [[nodiscard]] std::int64_t earliest_start(const Context& context, Moment when) const {
    return context.bounds().lower_at(start.var, when) + start.offset;
  }
  [[nodiscard]] std::int64_t latest_start(const Context& context, Moment when) const {
    return start.offset - context.bounds().lower_at(~start.var, when);
  }
  [[nodiscard]] bool was_bounded(const Context& context, Moment when, bool from_above) const {
    return context.bounds().lower_at(start.var ^ from_above, when) > -kIntLimit;
  }

  void explain_starts_from(const Context& context, Wide time, Explanation& out) const {
    add_premise(context, start.var, time - start.offset, out);
  }
  void explain_starts_by(const Context& context, Wide time, Explanation& out) const {
    add_premise(context, ~start.var, start.offset - time, out);
  }
  void explain_presence(Explanation& out) const {
    if (present != kTrue) out.add(present);
  }
};

/// While the condition holds, the intervals that are present never use more than the capacity at one time.
struct Resource {
  Lit condition = kTrue;
  std::vector<Interval> intervals;
  std::int64_t capacity = 1;
  std::uint32_t atom = kNoIndex;
  /// Empty, or a square matrix: the literal in row i and column j implies that interval i ends before j starts.
  std::vector<Lit> orders{};
};

}  // namespace asolve
