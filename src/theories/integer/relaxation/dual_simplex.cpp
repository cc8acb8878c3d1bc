#include "theories/integer/relaxation/dual_simplex.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/random.hpp"

namespace asolve {
namespace {

constexpr double kFeasible = 1e-7;
constexpr double kLeastPivot = 1e-7;
constexpr double kNegligible = 1e-12;
/// Small random costs keep degenerate pivots from cycling.
constexpr double kPerturbation = 1e-7;
constexpr std::uint32_t kPivotsPerRefactor = 300;
/// So many numbers in sequence count as one tick.
constexpr std::uint32_t kDoublesPerTick = 8;

}  // namespace

DualSimplex::DualSimplex(std::uint32_t columns, std::span<const Row> rows, std::span<const Entry> objective)
    : columns_(columns), rows_(size32(rows)), scale_(columns), lower_(columns), upper_(columns) {
  std::vector<double> greatest(columns);
  for (const Row& row : rows) {
    double size = 0;
    for (const Entry& entry : row.entries) size = std::max(size, std::abs(entry.value));
    for (const auto [column, value] : row.entries)
      greatest[column] = std::max(greatest[column], std::abs(value) / size);
    scale_.push_back(size);
    lower_.push_back(row.lower / size);
    upper_.push_back(row.upper / size);
  }
  for (std::uint32_t column = 0; column < columns; ++column) scale_[column] = 1 / greatest[column];
  for (std::uint32_t row = 0; row < rows_; ++row) {
    for (const auto [column, value] : rows[row].entries)
      by_row_.push({column, value * scale_[column] / scale_[columns + row]});
    by_row_.push({columns + row, -1});
    by_row_.close();
  }
  by_variable_ = Lists<Entry>::collect(columns + rows_, [&](const auto& add) {
    for (std::uint32_t row = 0; row < rows_; ++row) {
      for (const auto [variable, value] : by_row_[row]) add(variable, Entry{row, value});
    }
  });
  costs_.resize(scale_.size());
  Random random(0);
  for (std::uint32_t column = 0; column < columns; ++column) costs_[column] = kPerturbation * (1 + random.fraction());
  for (const auto [column, value] : objective) costs_[column] += value;
  values_.resize(scale_.size());
  row_of_.assign(scale_.size(), kNoIndex);
  for (std::vector<double>* by_row : {&weights_, &multipliers_, &pivot_column_}) by_row->resize(rows_);
  basic_.resize(rows_, kNoIndex);
}

void DualSimplex::load_pivot_column(std::uint32_t variable) {
  const std::span<const Entry> entries = by_variable_[variable];
  for (std::uint32_t row = 0; row < rows_; ++row) {
    const std::span<const double> factors = inverse_row(row);
    double sum = 0;
    for (const auto [index, value] : entries) sum += factors[index] * value;
    pivot_column_[row] = sum;
  }
  ticks_ += rows_ * (1 + entries.size() / 2);
}

void DualSimplex::exchange(std::uint32_t row, std::uint32_t entering) {
  const std::span<double> own = inverse_row(row);
  const double pivot = pivot_column_[row];
  sparse_.clear();
  weights_[row] = 0;
  for (std::uint32_t index = 0; index < rows_; ++index) {
    own[index] = std::abs(own[index]) < kNegligible ? 0 : own[index] / pivot;
    if (own[index] != 0) sparse_.push_back({index, own[index]});
    weights_[row] += own[index] * own[index];
  }
  for (std::uint32_t other = 0; other < rows_; ++other) {
    const double factor = pivot_column_[other];
    if (other == row || std::abs(factor) < kNegligible) continue;
    const std::span<double> changed = inverse_row(other);
    double product = 0;
    for (const auto [index, value] : sparse_) {
      product += changed[index] * value;
      changed[index] -= factor * value;
    }
    weights_[other] = std::max(weights_[other] + factor * (factor * weights_[row] - 2 * product), kLeastPivot);
    ticks_ += 1 + sparse_.size() / 3;
  }
  ticks_ += rows_ / 2;
  row_of_[basic_[row]] = kNoIndex;
  basic_[row] = entering;
  row_of_[entering] = row;
}

void DualSimplex::combine_rows(std::span<const double> factors) {
  pivot_row_.assign(scale_.size(), 0);
  for (std::uint32_t row = 0; row < rows_; ++row) {
    if (std::abs(factors[row]) < kNegligible) continue;
    for (const auto [variable, value] : by_row_[row]) pivot_row_[variable] += factors[row] * value;
    ticks_ += 1 + by_row_[row].size() / 3;
  }
  ticks_ += scale_.size() / kDoublesPerTick;
}

/// Starts from the basis of the rows' own variables, and brings the columns back in. One that no longer fits stays out.
void DualSimplex::refactor() {
  pivots_until_refactor_ = kPivotsPerRefactor + 2 * rows_;
  const std::vector<std::uint32_t> old_rows =
      std::exchange(row_of_, std::vector<std::uint32_t>(scale_.size(), kNoIndex));
  inverse_.assign(std::size_t{rows_} * rows_, 0);
  ticks_ += inverse_.size() / kDoublesPerTick;
  for (std::uint32_t row = 0; row < rows_; ++row) {
    inverse_row(row)[row] = -1;
    weights_[row] = 1;
    row_of_[basic_[row] = columns_ + row] = row;
  }
  for (std::uint32_t column = 0; column < columns_; ++column) {
    if (old_rows[column] == kNoIndex) continue;
    load_pivot_column(column);
    const auto size = [&](std::uint32_t row) {
      return old_rows[basic_[row]] == kNoIndex ? std::abs(pivot_column_[row]) : 0;
    };
    std::uint32_t best = 0;
    for (std::uint32_t row = 1; row < rows_; ++row) best = size(row) > size(best) ? row : best;
    if (size(best) > kLeastPivot) exchange(best, column);
  }
  std::vector<double> prices(rows_);
  for (std::uint32_t row = 0; row < rows_; ++row) {
    if (costs_[basic_[row]] == 0) continue;
    for (std::uint32_t index = 0; index < rows_; ++index)
      prices[index] += costs_[basic_[row]] * inverse_row(row)[index];
  }
  combine_rows(prices);
  reduced_costs_ = costs_;
  for (std::uint32_t variable = 0; variable < costs_.size(); ++variable)
    reduced_costs_[variable] -= pivot_row_[variable];
  // All zeros satisfy the rows, and `place_nonbasic` goes on from there.
  std::ranges::fill(values_, 0);
}

void DualSimplex::place_nonbasic() {
  std::ranges::fill(pivot_column_, 0);
  for (std::uint32_t variable = 0; variable < values_.size(); ++variable) {
    if (is_basic(variable)) continue;
    const double cost = reduced_costs_[variable];
    const bool high = std::abs(cost) < kFeasible / 10 ? values_[variable] >= upper_[variable] : cost < 0;
    const double place = high ? upper_[variable] : lower_[variable];
    const double step = place - std::exchange(values_[variable], place);
    if (step == 0) continue;
    for (const auto [row, value] : by_variable_[variable]) pivot_column_[row] += step * value;
  }
  sparse_.clear();
  for (std::uint32_t row = 0; row < rows_; ++row) {
    if (pivot_column_[row] != 0) sparse_.push_back({row, pivot_column_[row]});
  }
  for (std::uint32_t row = 0; row < rows_ && !sparse_.empty(); ++row) {
    const std::span<const double> factors = inverse_row(row);
    double sum = 0;
    for (const auto [index, value] : sparse_) sum += factors[index] * value;
    values_[basic_[row]] -= sum;
  }
  ticks_ += values_.size() / 2 + rows_ * sparse_.size() / 4;
}

std::uint32_t DualSimplex::choose_leaving() const {
  std::uint32_t best = kNoIndex;
  double steepest = 0;
  for (std::uint32_t row = 0; row < rows_; ++row) {
    const std::uint32_t variable = basic_[row];
    const double excess = std::max(lower_[variable] - values_[variable], values_[variable] - upper_[variable]);
    if (excess <= kFeasible * (1 + std::abs(values_[variable])) || excess * excess <= steepest * weights_[row])
      continue;
    steepest = excess * excess / weights_[row];
    best = row;
  }
  return best;
}

/// Passes over the variables that can flip to their other bounds without using up the excess, and among those that tie
/// takes the greatest pivot.
std::uint32_t DualSimplex::choose_entering(double excess) {
  sparse_.clear();
  for (std::uint32_t variable = 0; variable < values_.size(); ++variable) {
    const double slope = excess > 0 ? pivot_row_[variable] : -pivot_row_[variable];
    if (std::abs(slope) < kLeastPivot || is_basic(variable)) continue;
    if (slope > 0 ? values_[variable] < upper_[variable] : values_[variable] > lower_[variable]) {
      sparse_.push_back({variable, std::max(0.0, reduced_costs_[variable] / slope)});
    }
  }
  ticks_ += values_.size() / 4 + 2 * sparse_.size();
  const auto later = [](const Entry& a, const Entry& b) {
    return a.value != b.value ? a.value > b.value : a.index > b.index;
  };
  std::ranges::make_heap(sparse_, later);
  const auto pop = [&] {
    std::ranges::pop_heap(sparse_, later);
    const Entry next = sparse_.back();
    sparse_.pop_back();
    return next;
  };
  const auto size = [&](const Entry& entry) { return std::abs(pivot_row_[entry.index]); };
  for (double left = std::abs(excess); !sparse_.empty();) {
    Entry best = pop();
    left -= size(best) * (upper_[best.index] - lower_[best.index]);
    if (left > kFeasible) continue;
    for (const double limit = best.value + kFeasible / 100; !sparse_.empty() && sparse_.front().value <= limit;) {
      if (const Entry tied = pop(); size(tied) > size(best)) best = tied;
    }
    return best.index;
  }
  return kNoIndex;
}

DualSimplex::Status DualSimplex::solve(std::uint64_t effort) {
  const std::uint64_t end = ticks_ + effort;
  for (bool is_placed = false;;) {
    if (pivots_until_refactor_ == 0) refactor();
    if (!is_placed) place_nonbasic();
    const std::uint32_t row = choose_leaving();
    if (row == kNoIndex || ticks_ >= end) {
      for (std::uint32_t index = 0; index < rows_; ++index) {
        multipliers_[index] =
            is_basic(columns_ + index) ? 0 : reduced_costs_[columns_ + index] / scale_[columns_ + index];
      }
      return row == kNoIndex ? Status::optimal : Status::unfinished;
    }
    const std::uint32_t leaving = basic_[row];
    const double excess = values_[leaving] - std::clamp(values_[leaving], lower_[leaving], upper_[leaving]);
    combine_rows(inverse_row(row));
    const std::uint32_t entering = choose_entering(excess);
    if (entering == kNoIndex) {
      for (std::uint32_t index = 0; index < rows_; ++index) {
        multipliers_[index] = (excess > 0 ? 1 : -1) * inverse_row(row)[index] / scale_[columns_ + index];
      }
      return Status::infeasible;
    }
    load_pivot_column(entering);
    const double pivot = pivot_column_[row];
    const double dual_step = reduced_costs_[entering] / pivot;
    const double step = excess / pivot;
    for (std::uint32_t other = 0; other < rows_; ++other) values_[basic_[other]] -= step * pivot_column_[other];
    values_[entering] += step;
    values_[leaving] = excess > 0 ? upper_[leaving] : lower_[leaving];
    is_placed = --pivots_until_refactor_ > 0;
    for (std::uint32_t variable = 0; variable < values_.size(); ++variable) {
      if (pivot_row_[variable] == 0) continue;
      const double cost = reduced_costs_[variable] -= dual_step * pivot_row_[variable];
      const double wanted = cost < 0 ? upper_[variable] : lower_[variable];
      if (std::abs(cost) >= kFeasible / 10 && values_[variable] != wanted && !is_basic(variable)) is_placed = false;
    }
    reduced_costs_[entering] = 0;
    exchange(row, entering);
  }
}

}  // namespace asolve
