// Bounds consistency for conditional linear inequalities, with lazy reasons that are weakened by the slack.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "engine/proof/proof_text.hpp"
#include "support/random.hpp"
#include "theories/integer/propagators/wake_queue.hpp"
#include "theories/integer/search/creep_breaker.hpp"

namespace asolve {

class LinearPropagator final : public Module {
 public:
  LinearPropagator(Context& context, CreepBreaker& breaker)
      : context_(context), breaker_(breaker), cursor_(context.now()) {}

  /// At level 0. The coefficients add up to less than 2^63, and the bound lies within 2^125.
  void add(const IntegerRow& row, std::uint32_t atom);
  [[nodiscard]] std::uint32_t row_count() const { return size32(rows_); }
  /// At level 0: drops those rows from `first` on for which `replace(row, atom)` returns true.
  void retire(std::uint32_t first, const std::function<bool(const IntegerRow&, std::uint32_t)>& replace);
  /// Appends all rows that have terms, or those whose conditions are true.
  void copy_rows(bool active_only, std::vector<IntegerRow>& out) const;

  bool propagate() override;
  void undo(Moment kept) override;
  bool refutes(std::uint32_t token, const Hypothesis& facts) override;
  void explain(std::uint32_t token, Lit lit, Moment when, Explanation& out) override;
  void explain_bound(std::uint32_t token, Bound needed, Moment when, Explanation& out) override;
  void justify(std::uint32_t token, Proof& proof, ProofText& hints) override;
  void report(CounterSink& counters) const override;

 private:
  struct Row {
    Wide bound;
    Lit condition;
    std::uint32_t first;
    std::uint32_t size;
    std::uint32_t atom;
    std::uint32_t tally = kNoIndex;
    bool is_new = true;
  };
  /// A long row over bounded variables keeps its slack up to date, and is read only when that gets small. Its
  /// widest term, which is often the total of the others, comes first and is tightened without reading the rest.
  struct Tally {
    Wide slack;
    /// The most by which the first term can grow, and any other.
    Wide widest;
    Wide second_widest;
    std::uint32_t row;
  };
  struct Watch {
    Lit condition;
    std::uint32_t row;
  };
  struct TallyWatch {
    std::int64_t coefficient;
    std::uint32_t tally;
  };
  struct Watches {
    std::vector<Watch> rows;
    std::vector<TallyWatch> tallies;
  };

  [[nodiscard]] std::span<const RowTerm> terms(const Row& row) const { return {terms_.data() + row.first, row.size}; }
  void read_trails();
  void watch(std::uint32_t index);
  bool propagate_row(std::uint32_t index);
  bool limit_terms(std::uint32_t index, std::span<const RowTerm> limited, Wide slack);
  /// Adds lower bounds under which the terms other than `skipped` exceed `bound`.
  void explain_excess(const Row& row, IntVar skipped, Wide bound, Moment when, Explanation& out);

  Context& context_;
  CreepBreaker& breaker_;
  std::vector<Row> rows_;
  std::vector<RowTerm> terms_;
  std::vector<Tally> tallies_;
  /// By row, for those that a proof has needed.
  std::vector<ProofName> names_;
  IndexedVector<IntVar, Watches> on_bound_;
  LitWatches<std::uint32_t> on_condition_;
  Moment cursor_;
  WorkQueue queue_;
  /// Rows that have never run. They join the others one by one, in random order: a chain then moves each bound about
  /// log n times, where one queue for all would move it n times.
  std::vector<std::uint32_t> new_rows_;
  Random random_{0};
  std::vector<std::pair<RowTerm, std::int64_t>> premises_;
};

}  // namespace asolve
