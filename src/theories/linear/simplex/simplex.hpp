// The general simplex of Dutertre and de Moura, "A Fast Linear-Arithmetic Solver for DPLL(T)" (CAV 2006): constraints
// are bounds on columns, so retracting one leaves the tableau and its solution as they are. Here a sum has a row only
// while it is bounded, so that constraints which are switched off cost nothing in a pivot.
#pragma once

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

  /// Bland's rule, which is slow but cannot cycle, takes over after `greedy_pivots` for each column in one search.
  explicit Simplex(const std::atomic<bool>& stop, std::uint32_t greedy_pivots = 4)
      : stop_(stop), greedy_pivots_(greedy_pivots) {}

  Column add_variable();
  /// A new column for a sum of variables in normal form.
  Column add_sum(LinearForm<Column> sum);
  /// Finds or adds the column for any sum of variables.
  ScaledColumn column_for(LinearForm<Column> sum);
  [[nodiscard]] std::uint32_t column_count() const { return size32(columns_); }
  /// Empty for a variable.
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
  [[nodiscard]] std::uint64_t work() const { return work_ + tableau_.work(); }

 private:
  static constexpr double kUnknownUrgency = -1;
  struct ColumnState {
    LinearForm<Column> definition;
    /// A sum that is outside the tableau.
    bool dormant = false;
    bool suspect = false;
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

  /// The side towards which the column of an entry must move so that the row's basic column moves `towards` a side.
  static Side direction_of(const Tableau::Entry& entry, Side towards) {
    return Side(entry.variable, towards.negative() != (entry.coefficient.sign() < 0));
  }

  void suspect(Column column);
  void wake(Column column);
  void review_moved_rows();
  void move_non_basics_within_bounds();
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

  const std::atomic<bool>& stop_;
  std::uint32_t greedy_pivots_;
  Tableau tableau_;
  ColumnBounds bounds_;
  std::uint32_t kept_bounds_ = 0;
  IndexedVector<Column, ColumnState> columns_;
  std::map<LinearForm<Column>, Column> shared_sums_;
  /// All columns that may lie outside their bounds.
  std::vector<Column> suspects_;
  /// The column that is being optimised, whose row must stay.
  Column goal_;
  std::vector<std::pair<double, const Tableau::Entry*>> candidates_;
  std::vector<Premise> premises_;
  DeltaNumber excess_;
  std::uint64_t pivots_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace asolve
