// Around a cycle of constraints, bounds can rise one small step at a time through a whole domain. This module halts
// them, and asks the simplex and the solver for equations where they would end.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "engine/core/inference_log.hpp"
#include "theories/linear/rows/domains.hpp"
#include "theories/linear/simplex/integer_relaxation.hpp"

namespace asolve {

class CreepBreaker final : public Module {
 public:
  /// Gives the rows and edges whose conditions are true.
  using RowSource = std::function<std::vector<IntegerRow>()>;

  CreepBreaker(Context& context, std::int64_t limit, RowSource active_rows)
      : context_(context), limit_(limit), active_rows_(std::move(active_rows)) {}

  /// As Context::tighten, but a bound that has moved too often since the last decision is put off or dropped. Conflicts
  /// never are. The reason must stay valid while bounds get tighter. `atom` is the theory atom behind it.
  bool tighten(IntVar var, Wide value, Reason reason, std::uint32_t atom) {
    if (value <= context_.lower(var)) return true;
    if (value >= kIntLimit / 2 && !context_.has_lower(~var) && !context_.left_range().var.valid()) {
      // After a leap to near the end of the range, it may be the difference graph that takes the last step.
      const bool leaps = value >= kIntLimit || context_.lower(var) < kIntLimit / 2;
      if (leaps && !has_rational_solution(var)) return false;
      if (value >= kIntLimit) atom_out_of_range_ = {var, atom};
    }
    const bool far = context_.upper(var) - value >= limit_;
    return (far && put_off(var, static_cast<std::int64_t>(value), reason)) || context_.tighten(var, value, reason);
  }
  /// The search is trying one value of the variable after another.
  void suspect(IntVar var) { suspect_ = var; }
  /// The atom that last pushed the variable out of range, or kNoIndex.
  [[nodiscard]] std::uint32_t atom_out_of_range(IntVar var) const {
    return atom_out_of_range_.first == var ? atom_out_of_range_.second : kNoIndex;
  }

  bool propagate() override;
  void undo(Moment kept) override;
  bool refutes(std::uint32_t token, const Hypothesis& facts) override;
  void explain_bound(std::uint32_t token, Bound needed, Moment when, Explanation& out) override;
  void justify(std::uint32_t token, Proof& proof, ProofText& hints) override;
  void report(CounterSink& counters) const override;

 private:
  struct Moves {
    std::uint64_t burst = 0;
    std::int64_t count = 0;
  };
  struct Deferred {
    Bound bound;
    Reason reason;
  };
  using Marks = IndexedVector<UnsignedVar, std::uint8_t>;

  bool put_off(IntVar var, std::int64_t value, Reason reason);
  void start_burst();
  [[nodiscard]] std::vector<IntegerRow> rows_in_motion(IntVar var, std::vector<IntegerRow> rows) const;
  [[nodiscard]] std::vector<IntegerRow> rows_connected(IntVar var, std::vector<IntegerRow> rows) const;
  /// These return false on a conflict.
  bool has_rational_solution(IntVar var);
  bool probe(IntVar var, bool creeping);
  bool fail(const RelaxedBound& clash, std::uint32_t token);

  Context& context_;
  std::int64_t limit_;
  RowSource active_rows_;
  /// A burst is the propagation between two decisions or backjumps.
  std::uint64_t burst_ = 1;
  std::uint32_t burst_level_ = 0;
  /// How often the limit has been doubled in this burst.
  int extensions_ = 0;
  IndexedVector<IntVar, Moves> moves_;
  std::vector<Deferred> deferred_;
  IntVar suspect_;
  InferenceLog<RelaxedBound> reasons_;
  /// Those of the last conflict.
  std::string clash_hints_;
  /// No probe starts before the engine has this many ticks.
  std::uint64_t next_probe_ = 0;
  std::uint64_t probes_ = 0;
  std::pair<IntVar, std::uint32_t> atom_out_of_range_;
};

}  // namespace asolve
