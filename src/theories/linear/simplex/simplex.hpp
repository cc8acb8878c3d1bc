// The general simplex of Dutertre and de Moura, "A Fast Linear-Arithmetic Solver for DPLL(T)" (CAV 2006): constraints
// are bounds on columns, so retracting one leaves the tableau and its solution as they are. Here a sum has a row only
// while it is bounded, so that constraints which are switched off cost nothing in a pivot.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "theories/linear/simplex/column_bounds.hpp"
#include "theories/linear/simplex/tableau.hpp"

namespace asolve {

class Simplex {
 public:
  enum class Outcome { solved, infeasible, unbounded, stopped };
  /// A bound, and the positive factor with which it enters a proof.
  struct Premise {
    std::uint32_t bound;
    Number weight;
  };
  /// The column `factor * column` that equals a sum.
  struct ScaledColumn {
    Column column;
    Number factor;
  };

  /// Bland's rule, which is slow but cannot cycle, takes over after `greedy_pivots` for each column in one search. From
  /// `shift_columns` on, values are shifted before pivots are tried.
  explicit Simplex(const std::atomic<bool>& stop, std::uint32_t greedy_pivots = 4, std::uint32_t shift_columns = 200)
      : stop_(stop), greedy_pivots_(greedy_pivots), shift_columns_(shift_columns) {}

  Column add_variable();
  /// A new column for a sum of variables in normal form.
  Column add_sum(LinearForm<Column> sum);
  /// Finds or adds the column for any sum of variables.
  ScaledColumn column_for(LinearForm<Column> sum);
  [[nodiscard]] std::uint32_t column_count() const { return size32(columns_); }
  [[nodiscard]] bool is_sum(Column column) const { return columns_[column].is_sum; }
  /// Empty for a variable, and for a sum whose terms have cancelled.
  [[nodiscard]] const LinearForm<Column>& definition(Column column) const { return columns_[column].definition; }

  [[nodiscard]] const ColumnBounds& bounds() const { return bounds_; }
  /// Pushes a bound that is tighter than the present one. Returns false if it crosses the opposite bound; it must then
  /// be retracted.
  bool restrict(Side side, DeltaNumber value);
  void retract_to(std::uint32_t bound_count);
  /// Declares that the present bounds will never be retracted.
  void keep_bounds();
  [[nodiscard]] std::uint32_t kept_bounds() const { return kept_bounds_; }
  [[nodiscard]] bool is_kept(std::uint32_t bound) const { return bound < kept_bounds_; }

  /// Finds values within all bounds. Stops only if `may_stop` is set.
  Outcome solve(bool may_stop);
  /// From a solution, moves to one that lies as far towards `side` as possible.
  Outcome optimise(Side side, bool may_stop);
  /// After a clash or an optimum: the bounds that prove it. Kept ones may be missing; none of the others can be spared.
  [[nodiscard]] std::span<const Premise> premises() const { return premises_; }
  /// After a clash: the premises may be loosened by any weighted total below this.
  [[nodiscard]] const DeltaNumber& excess() const { return excess_; }

  [[nodiscard]] DeltaNumber value(Column column) const;
  /// Whether the column's value lies beyond a bound that need not be in force.
  [[nodiscard]] bool violates(Side side, const DeltaNumber& bound) const {
    return is_tighter(side, bound, value(side.var()));
  }
  /// A positive number that can stand for δ in all bounds that the values meet.
  [[nodiscard]] Number concrete_delta() const;

  [[nodiscard]] std::uint64_t pivots() const { return pivots_; }
  [[nodiscard]] std::uint64_t shifts() const { return shifts_; }
  [[nodiscard]] std::uint64_t work() const { return work_ + tableau_.work(); }

 private:
  static constexpr double kUnknownUrgency = -1;
  struct ColumnState {
    LinearForm<Column> definition;
    bool is_sum = false;
    /// A sum that is outside the tableau.
    bool dormant = false;
    bool suspect = false;
    /// The number of its last shift, or 0.
    std::uint64_t shifted_at = 0;
    /// The bound that this shift was to meet, until `pivot_along_chain` has seen it.
    Side shifted_for;
    /// The entry of its row at which the last shift ended.
    std::uint32_t next_shift = 0;
    /// How often its row was rewritten since it last had a bound.
    std::uint32_t idle_updates = 0;
    /// Kept until the row changes.
    double urgency = kUnknownUrgency;
  };
  /// How far a column can move, and what stops it; `bound` is invalid if nothing does.
  struct Step {
    Side bound;
    DeltaNumber length;
  };

  void suspect(Column column);
  void wake(Column column);
  void review_moved_rows();
  [[nodiscard]] bool must_stop() const { return may_stop_ && stop_.load(std::memory_order_relaxed); }
  /// These two return false if they had to stop.
  bool finish_pivot();
  bool move_non_basics_within_bounds();
  [[nodiscard]] Side violated_side(Column column) const;
  [[nodiscard]] bool has_room(Side side) const;
  [[nodiscard]] bool is_fixed_for_good(Column column) const;
  [[nodiscard]] bool uses_bland(std::uint64_t pivots) const;
  double urgency(Side violated);
  double side_effects(Column column);
  Side choose_leaving(bool bland);
  [[nodiscard]] Side choose_entering(Side towards, bool bland);
  Step longest_step(Side towards);
  void pivot(Side leaving, Column entering);
  void collect_premises(Side towards);

  [[nodiscard]] bool shifts_values() const { return column_count() >= shift_columns_; }
  [[nodiscard]] bool is_violated(Side side) const { return violated_side(side.var()) == side; }
  void shift_suspects();
  void shift_along_row(Side violated);
  void shift(Side violated, const Tableau::Entry& entry, bool spare_others);
  void shift_along_chains();
  void shift_towards_goal(Side goal);
  bool substitute_chain(Side towards);
  bool is_held_by_chain(Side towards, Column entering);
  bool pivot_along_chain(Column entering);

  const std::atomic<bool>& stop_;
  bool may_stop_ = false;
  std::uint32_t greedy_pivots_;
  std::uint32_t shift_columns_;
  Tableau tableau_;
  ColumnBounds bounds_;
  std::uint32_t kept_bounds_ = 0;
  IndexedVector<Column, ColumnState> columns_;
  std::map<LinearForm<Column>, Column> shared_sums_;
  /// All columns that may lie outside their bounds.
  std::vector<Column> suspects_;
  /// The column that is being optimised, whose row must stay.
  Column goal_;
  /// The columns of the last pivot.
  std::array<Column, 2> exchanged_;
  std::vector<std::pair<double, const Tableau::Entry*>> candidates_;
  std::vector<Premise> premises_;
  DeltaNumber excess_;
  /// Chains are looked for again when the tableau has more entries than this, or after this much work.
  std::uint64_t chain_entries_ = 0;
  std::uint64_t chain_work_ = 0;
  /// No chain is substituted before this much work.
  std::uint64_t substitution_work_ = 0;
  std::uint64_t pivots_ = 0;
  std::uint64_t shifts_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace asolve
