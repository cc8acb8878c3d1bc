// Bound propagation over the sums as they were stated. What the bounds of the other columns of a sum imply for one
// column falsifies conditions and tightens integer variables; it never becomes a bound itself, so reals cannot creep.
#pragma once

#include <vector>

#include "theories/real/propagators/bound_link.hpp"

namespace asolve {

class ImpliedBounds : public Module {
 public:
  ImpliedBounds(Context& context, BoundLink& link) : context_(context), link_(link), simplex_(link.simplex()) {}

  /// Propagates over the definition of a column from now on. May be repeated.
  void add(Column column);

  bool propagate() override;
  void undo(Moment kept) override;
  bool refutes(std::uint32_t token, const Hypothesis& facts) override { return link_.refutes(token, facts); }
  void explain(std::uint32_t token, Lit lit, Moment when, Explanation& out) override;
  void explain_bound(std::uint32_t token, Bound needed, Moment when, Explanation& out) override;
  void justify(std::uint32_t token, Proof& proof, ProofText& hints) override;
  void report(CounterSink& counters) const override { counters.add("implied limits", derived_); }

 private:
  struct Term {
    Side side;
    Number weight;
  };
  /// The weighted sum of signed columns is at most 0, so their lower bounds imply upper ones.
  struct Inequality {
    std::vector<Term> terms;
    bool queued = false;
    /// One that derives nothing is looked at ever more rarely.
    std::uint32_t idle_visits = 0;
    std::uint32_t visits_to_skip = 0;
  };
  struct Derivation {
    std::uint32_t inequality;
    std::uint32_t term;
    /// The guarded bound that was excluded, if it was no bound that was derived.
    std::uint32_t guarded;
    std::uint32_t bound_count;
    Moment when;
  };
  /// How often the bound of an integer column has moved since a decision.
  struct Moves {
    std::uint32_t level = 0;
    std::uint32_t count = 0;
  };

  void enqueue(std::uint32_t inequality);
  bool visit(std::uint32_t index);
  bool propagate_inequality(std::uint32_t index);
  bool derive(std::uint32_t inequality, std::uint32_t term, const DeltaNumber& lower);
  Reason record(std::uint32_t inequality, std::uint32_t term, std::uint32_t guarded);
  /// Explains why the signed column of the derivation's term cannot reach `excluded`.
  void trace(const Derivation& derivation, const DeltaNumber& excluded, Explanation& out);

  Context& context_;
  BoundLink& link_;
  const Simplex& simplex_;
  std::vector<Inequality> inequalities_;
  IndexedVector<Side, std::vector<std::uint32_t>> occurrences_;
  IndexedVector<Column, std::uint8_t> added_;
  IndexedVector<Side, Moves> moves_;
  std::vector<std::uint32_t> queue_;
  std::vector<Derivation> derivations_;
  std::vector<Simplex::Premise> premises_;
  std::uint32_t read_ = 0;
  std::uint64_t derived_ = 0;
};

}  // namespace asolve
