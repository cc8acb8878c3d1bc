#include "asp/relaxation/primal_dual.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace asolve {
namespace {

constexpr int kIterationsPerReview = 20;
constexpr double kInfinity = std::numeric_limits<double>::infinity();

}  // namespace

PrimalDual::PrimalDual(Lists<Entry> rows, std::vector<double> bounds, std::vector<double> costs)
    : rows_(std::move(rows)),
      bounds_(std::move(bounds)),
      costs_(std::move(costs)),
      steps_{std::vector<double>(costs_.size()), std::vector<double>(bounds_.size())},
      current_(steps_),
      lower_bound_(-kInfinity),
      outlook_(kInfinity),
      best_duals_(bounds_.size()) {
  for (std::uint32_t row = 0; row < rows_.size(); ++row) {
    for (const auto [column, value] : rows_[row]) {
      steps_.primal[column] += std::abs(value);
      steps_.dual[row] += std::abs(value);
    }
  }
  for (std::vector<double>* sizes : {&steps_.primal, &steps_.dual}) {
    for (double& size : *sizes) size = 0.99 / std::max(size, 1e-3);
  }
  for (std::size_t column = 0; column < costs_.size(); ++column) current_.primal[column] = costs_[column] < 0 ? 1 : 0;
  next_ = anchor_ = current_;
}

void PrimalDual::reduce_costs(std::span<const double> duals) {
  scratch_ = costs_;
  for (std::uint32_t row = 0; row < rows_.size(); ++row) {
    if (duals[row] == 0) continue;
    for (const auto [column, value] : rows_[row]) scratch_[column] -= duals[row] * value;
  }
}

void PrimalDual::step() {
  reduce_costs(current_.dual);
  const double inverse_balance = 1 / balance_;
  for (std::size_t column = 0; column < costs_.size(); ++column) {
    const double old = current_.primal[column];
    next_.primal[column] = std::clamp(old - steps_.primal[column] * inverse_balance * scratch_[column], 0.0, 1.0);
    scratch_[column] = 2 * next_.primal[column] - old;
  }
  for (std::uint32_t row = 0; row < rows_.size(); ++row) {
    double lack = bounds_[row];
    for (const auto [column, value] : rows_[row]) lack -= value * scratch_[column];
    next_.dual[row] = std::max(0.0, current_.dual[row] + steps_.dual[row] * balance_ * lack);
  }
}

std::pair<double, double> PrimalDual::distances(const Point& from, const Point& to) const {
  const auto squared = [](const std::vector<double>& a, const std::vector<double>& b,
                          const std::vector<double>& steps) {
    double sum = 0;
    for (std::size_t i = 0; i < a.size(); ++i) sum += (a[i] - b[i]) * (a[i] - b[i]) / steps[i];
    return sum;
  };
  return {squared(from.primal, to.primal, steps_.primal), squared(from.dual, to.dual, steps_.dual)};
}

void PrimalDual::review() {
  reduce_costs(next_.dual);
  double bound = 0;
  double cost = 0;
  double violation = 0;
  for (std::size_t column = 0; column < costs_.size(); ++column) {
    bound += std::min(0.0, scratch_[column]);
    cost += costs_[column] * next_.primal[column];
  }
  for (std::uint32_t row = 0; row < rows_.size(); ++row) {
    bound += bounds_[row] * next_.dual[row];
    double lack = bounds_[row];
    for (const auto [column, value] : rows_[row]) lack -= value * next_.primal[column];
    violation = std::max(violation, lack);
    cost += 2 * std::max(0.0, lack) * next_.dual[row];
  }
  if (bound > lower_bound_) best_duals_ = next_.dual;
  lower_bound_ = std::max(lower_bound_, bound);
  outlook_ = violation < 1e-2 ? cost : kInfinity;
  has_converged_ = violation < 1e-4 && cost - lower_bound_ < 1e-6 * (1 + std::abs(cost));
}

void PrimalDual::restart_if_due(double residual) {
  const bool stalls = residual < 0.8 * first_residual_ && residual > last_residual_;
  last_residual_ = residual;
  if (residual > 0.2 * first_residual_ && !stalls && 3 * since_restart_ < iterations_) return;
  const auto [primal, dual] = distances(anchor_, next_);
  if (primal > 1e-18 && dual > 1e-18) balance_ = std::clamp(std::sqrt(balance_ * std::sqrt(dual / primal)), 1e-6, 1e6);
  current_ = anchor_ = next_;
  since_restart_ = 0;
}

std::uint64_t PrimalDual::iterate() {
  for (int left = kIterationsPerReview; left-- > 0;) {
    step();
    ++iterations_;
    if (left == 0 || since_restart_ == 0) {
      const auto [primal, dual] = distances(current_, next_);
      const double residual = std::sqrt(primal * balance_ + dual / balance_);
      if (since_restart_ == 0) first_residual_ = last_residual_ = residual;
      if (left == 0) restart_if_due(residual);
      if (left == 0 && since_restart_ == 0) break;
    }
    // Halpern's iteration: the reflected step, drawn ever less towards the anchor.
    const double pull = 1 / static_cast<double>(++since_restart_ + 1);
    for (const auto part : {&Point::primal, &Point::dual}) {
      std::vector<double>& values = current_.*part;
      const std::vector<double>& next = next_.*part;
      const std::vector<double>& anchor = anchor_.*part;
      for (std::size_t i = 0; i < values.size(); ++i)
        values[i] = (1 - pull) * (2 * next[i] - values[i]) + pull * anchor[i];
    }
  }
  review();
  return kIterationsPerReview * (rows_.element_count() + 3 * bounds_.size() + 2 * costs_.size() + 20) / 8;
}

}  // namespace asolve
