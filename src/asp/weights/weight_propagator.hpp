// Propagates weight constraints by counting how much weight each may still lose.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "asp/weights/counters.hpp"
#include "engine/core/context.hpp"
#include "engine/core/lit_watches.hpp"
#include "engine/proof/proof_text.hpp"

namespace asolve {

class WeightPropagator final : public Module {
 public:
  /// `readiness` is the option `busy-weights`.
  WeightPropagator(Context& context, std::int64_t readiness)
      : context_(context),
        checks_(context.checks_explanations() || context.proof() != nullptr),
        readiness_(static_cast<double>(readiness) / 100),
        partial_sums_(context) {}

  /// What a proof knows a constraint as.
  struct Origin {
    ProofName sum;
    /// Its condition is also one of its terms, and the two were merged.
    bool is_merged = false;
  };

  /// At level 0: the weights of the false `terms`, which are normalised, must not exceed `slack`.
  void add(std::span<const WeightedLit> terms, std::int64_t slack, Origin origin);

  bool propagate() override;
  void undo(Moment kept) override;
  bool refutes(std::uint32_t token, const Hypothesis& facts) override;
  void explain(std::uint32_t token, Lit lit, Moment when, Explanation& out) override;
  void justify(std::uint32_t token, Proof& proof, ProofText& hints) override;
  /// Gives a counter to each constraint whose reasons have cost more than that would.
  std::uint64_t strengthen() override;
  void report(CounterSink& counters) const override;

 private:
  struct Term {
    Lit lit;
    std::uint32_t constraint;
    std::int64_t weight;
  };
  struct Constraint {
    std::int64_t slack;
    std::int64_t full_slack;
    /// The weight of the term at `open`, or 0 at the end.
    std::int64_t open_weight;
    std::uint32_t first;
    std::uint32_t end;
    /// The terms before this one are assigned.
    std::uint32_t open;
    /// The false terms are listed in `lost_`, from `first` to here, in the order of the trail.
    std::uint32_t lost_end;
  };
  struct Watch {
    std::uint32_t constraint;
    std::uint32_t term;
  };
  struct Change {
    std::uint32_t position;
    std::uint32_t constraint;
    std::uint32_t open;
  };

  void imply_heavy_terms(Constraint& constraint);
  /// Adds false terms that leave a slack below `limit`.
  void explain_slack(const Constraint& constraint, std::int64_t limit, Explanation& out);
  void add_counter(std::uint32_t index);

  Context& context_;
  /// Then every reason goes through `explain`, where the checker or the proof sees it.
  bool checks_;
  double readiness_;
  PartialSums partial_sums_;
  /// By constraint: the literals in its reasons, beyond the few that a counter would need too.
  std::vector<std::uint64_t> explained_;
  std::vector<bool> has_counter_;
  std::uint64_t counter_variables_ = 0;
  FlatVector<Term> terms_;
  FlatVector<std::uint32_t> lost_;
  FlatVector<Constraint> constraints_;
  /// By constraint, if there is a proof.
  std::vector<Origin> origins_;
  LitWatches<Watch> watches_;
  FlatVector<Change> changes_;
  std::uint32_t cursor_ = 0;
  Explanation clash_;
};

}  // namespace asolve
