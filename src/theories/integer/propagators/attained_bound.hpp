// Propagates that a result is at most one of several candidates. With the opposite inequalities as rows that is a
// maximum, and from both sides it bounds the value of an array at a variable index.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "theories/integer/propagators/wake_queue.hpp"
#include "theories/integer/search/creep_breaker.hpp"

namespace asolve {

class AttainedBound final : public Module {
 public:
  /// It counts while the literal is true.
  struct Candidate {
    View value;
    Lit possible;
  };

  AttainedBound(Context& context, CreepBreaker& breaker) : context_(context), breaker_(breaker), queue_(context) {}

  /// At level 0: the condition implies that the result is at most some candidate that counts.
  void add(Lit condition, View result, std::span<const Candidate> candidates, std::uint32_t atom);

  bool propagate() override;
  void undo(Moment kept) override;
  void explain(std::uint32_t token, Lit lit, Moment when, Explanation& out) override;
  void explain_bound(std::uint32_t token, Bound needed, Moment when, Explanation& out) override;
  bool refutes(std::uint32_t token, const Hypothesis& facts) override;

 private:
  struct Constraint {
    Lit condition;
    /// The offset of the result is taken out of the candidates.
    IntVar result;
    std::uint32_t first;
    std::uint32_t end;
    std::uint32_t atom;
    /// While one of these reaches the upper bound of the result and the other its lower bound, nothing follows.
    std::uint32_t highest;
    std::uint32_t second;
  };
  struct Inference {
    std::uint32_t constraint;
    /// The only candidate that reaches the result, or kNoIndex.
    std::uint32_t survivor;
    /// No other candidate reaches this.
    std::int64_t threshold;
  };

  /// The greatest value that the candidate can give.
  [[nodiscard]] std::int64_t reach(std::uint32_t candidate) const;
  bool run(std::uint32_t index);
  void explain_shortfall(const Inference& inference, std::int64_t threshold, Moment when, Explanation& out);

  Context& context_;
  CreepBreaker& breaker_;
  std::vector<Constraint> constraints_;
  std::vector<Candidate> candidates_;
  WakeQueue queue_;
  InferenceLog<Inference> inferences_;
};

}  // namespace asolve
