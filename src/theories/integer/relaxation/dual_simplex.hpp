// A dual simplex in floating point, for small programs whose bounds change between solves. All variables are boxed, so
// every basis can be made dual feasible and no first phase is needed. Its results are guesses for exact arithmetic to
// confirm. The inverse of the basis is kept dense, which also gives exact steepest-edge weights.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "support/lists.hpp"

namespace asolve {

class DualSimplex {
 public:
  struct Entry {
    std::uint32_t index;
    double value;
  };
  struct Row {
    std::vector<Entry> entries;
    double lower;
    double upper;
  };
  enum class Status : std::uint8_t { optimal, infeasible, unfinished };

  /// It minimises the sum of the `objective`'s columns. No row or column is empty.
  DualSimplex(std::uint32_t columns, std::span<const Row> rows, std::span<const Entry> objective);

  void set_bounds(std::uint32_t column, double lower, double upper) {
    lower_[column] = lower / scale_[column];
    upper_[column] = upper / scale_[column];
  }
  /// Goes on from the last basis, and stops once `ticks()` has grown by `effort`.
  Status solve(std::uint64_t effort);
  /// By row. The sum of the rows, each taken at its lower bound if its multiplier is positive and else at its upper
  /// one, bounds the objective or shows the infeasibility.
  [[nodiscard]] std::span<const double> multipliers() const { return multipliers_; }
  [[nodiscard]] double value(std::uint32_t column) const { return values_[column] * scale_[column]; }
  [[nodiscard]] std::uint64_t ticks() const { return ticks_; }

 private:
  [[nodiscard]] std::span<double> inverse_row(std::uint32_t row) {
    return {&inverse_[std::size_t{row} * rows_], rows_};
  }
  [[nodiscard]] bool is_basic(std::uint32_t variable) const { return row_of_[variable] != kNoIndex; }
  void refactor();
  /// Moves the variables outside the basis to the bounds that their reduced costs ask for.
  void place_nonbasic();
  /// kNoIndex if the basis is feasible.
  [[nodiscard]] std::uint32_t choose_leaving() const;
  /// Sets `pivot_row_` to the factors times the matrix.
  void combine_rows(std::span<const double> factors);
  /// `excess` is by how much the leaving variable lies above its upper bound, or below its lower one if negative.
  std::uint32_t choose_entering(double excess);
  void load_pivot_column(std::uint32_t variable);
  void exchange(std::uint32_t row, std::uint32_t entering);

  /// The variables are the columns, and then one for the value of each row.
  std::uint32_t columns_;
  std::uint32_t rows_;
  Lists<Entry> by_row_;
  Lists<Entry> by_variable_;
  /// By variable: its true value is this times the one stored.
  std::vector<double> scale_;
  std::vector<double> lower_;
  std::vector<double> upper_;
  std::vector<double> values_;
  std::vector<double> costs_;
  std::vector<double> reduced_costs_;
  std::vector<std::uint32_t> row_of_;
  /// By row.
  std::vector<std::uint32_t> basic_;
  std::vector<double> weights_;
  std::vector<double> multipliers_;
  std::vector<double> inverse_;

  std::vector<double> pivot_row_;
  std::vector<double> pivot_column_;
  std::vector<Entry> sparse_;
  std::uint32_t pivots_until_refactor_ = 0;
  std::uint64_t ticks_ = 0;
};

}  // namespace asolve
