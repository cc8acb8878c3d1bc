// Solves the linear relaxation of the rows that always hold, in floating point. Its multipliers, rounded to integers,
// add the rows up exactly to one that bounds the objective or is violated. That row is propagated and explained like
// any other, so rounding errors can only weaken it. The share of the ticks follows the conflicts that this finds.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "engine/core/inference_log.hpp"
#include "theories/integer/relaxation/dual_simplex.hpp"
#include "theories/linear/rows/integer_variables.hpp"
#include "theories/linear/rows/kept_rows.hpp"

namespace asolve {

class LinearRelaxation final : public Module {
 public:
  LinearRelaxation(Context& context, const KeptRows& rows, IntegerVariables& variables, bool always)
      : context_(context), source_(rows), variables_(variables), always_(always) {}

  /// At level 0, after the rows or the objective have changed. The objective may be invalid.
  void reset(IntVar objective);

  bool propagate() override;
  void undo(Moment kept) override;
  void explain(std::uint32_t token, Lit lit, Moment when, Explanation& out) override;
  void explain_bound(std::uint32_t token, Bound needed, Moment when, Explanation& out) override;
  bool refutes(std::uint32_t token, const Hypothesis& facts) override;
  void report(CounterSink& counters) const override;

 private:
  /// A variable or, if `lit` is valid, the indicator of that literal.
  struct Column {
    IntVar var;
    Lit lit;
  };
  struct Entry {
    std::uint32_t column;
    std::int64_t coefficient;
    friend auto operator<=>(const Entry&, const Entry&) = default;
  };
  struct Range {
    std::vector<Entry> entries;
    Wide lower;
    Wide upper;
  };
  /// The entries add up to at most the bound.
  struct Lemma {
    std::vector<Entry> entries;
    Wide bound;
  };

  /// The least value of the column, or of its negative.
  [[nodiscard]] std::int64_t least(const Column& column, bool negated, Moment when) const;
  [[nodiscard]] Wide least(const Entry& entry, Moment when) const;
  void add_row(std::span<const RowTerm> terms, Wide bound);
  /// Returns false if there are too many.
  bool collect_ranges(bool with_implied);
  void build();
  [[nodiscard]] bool is_due() const;
  /// Returns whether the last solution still lies within the bounds.
  bool load_bounds();
  [[nodiscard]] Lemma combine();
  bool apply(Lemma lemma);
  /// Adds why the entries of all columns but `skipped` add up to more than `bound`.
  void explain_excess(const Lemma& lemma, std::uint32_t skipped, Wide bound, Moment when, Explanation& out);

  Context& context_;
  const KeptRows& source_;
  IntegerVariables& variables_;
  bool always_;
  IntVar objective_;
  bool is_built_ = false;
  /// Where level 0 ended when it was last seen.
  Moment root_;
  std::vector<Column> columns_;
  std::vector<Range> ranges_;
  IndexedVector<UnsignedVar, std::uint32_t> column_of_;
  std::map<std::vector<Entry>, std::size_t> range_of_;
  std::optional<DualSimplex> simplex_;
  bool is_solved_ = false;
  Moment seen_;
  std::vector<Wide> sums_;
  InferenceLog<Lemma> lemmas_;

  std::uint64_t start_ticks_ = 0;
  std::uint64_t spent_ticks_ = 0;
  std::uint64_t earned_ticks_ = 0;
  /// The resets in a row before which it had run and earned nothing.
  std::uint64_t idle_resets_ = 0;
  std::uint64_t solves_ = 0;
  std::uint64_t conflicts_ = 0;
  /// The solves that have tightened a column other than the objective.
  std::uint64_t fixings_ = 0;
};

}  // namespace asolve
