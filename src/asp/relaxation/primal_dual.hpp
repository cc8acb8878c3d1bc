// Linear programs by a first-order method: the restarted and reflected primal-dual hybrid gradient (Chambolle and Pock;
// Applegate et al.; Lu and Yang). It needs no factorisation, and any of its multipliers give a valid bound.
#pragma once

#include <span>
#include <vector>

#include "support/lists.hpp"

namespace asolve {

/// Minimises the costs over columns between 0 and 1, where each row is at least its bound.
class PrimalDual {
 public:
  struct Entry {
    std::uint32_t column;
    float value;
  };

  /// It converges best if the costs and the entries are of the order of 1.
  PrimalDual(Lists<Entry> rows, std::vector<double> bounds, std::vector<double> costs);

  /// Does a few iterations, and returns their ticks.
  std::uint64_t iterate();
  [[nodiscard]] bool has_converged() const { return has_converged_; }
  /// The best so far, with its multipliers.
  [[nodiscard]] double lower_bound() const { return lower_bound_; }
  [[nodiscard]] std::span<const double> multipliers() const { return best_duals_; }
  [[nodiscard]] std::span<const double> values() const { return next_.primal; }
  /// What the bound will not exceed by much. It is infinite while the values are far from feasible.
  [[nodiscard]] double outlook() const { return outlook_; }

 private:
  struct Point {
    std::vector<double> primal;
    std::vector<double> dual;
  };

  void reduce_costs(std::span<const double> duals);
  void step();
  /// The squares of the two parts, in the norm of the step sizes.
  [[nodiscard]] std::pair<double, double> distances(const Point& from, const Point& to) const;
  void review();
  void restart_if_due(double residual);

  Lists<Entry> rows_;
  std::vector<double> bounds_;
  std::vector<double> costs_;
  Point steps_;
  /// The iterate, one plain step from it, and the point of the last restart.
  Point current_;
  Point next_;
  Point anchor_;
  std::vector<double> scratch_;
  /// The ratio of the dual steps to the primal ones.
  double balance_ = 1;
  std::uint64_t iterations_ = 0;
  std::uint64_t since_restart_ = 0;
  double first_residual_ = 0;
  double last_residual_ = 0;

  double lower_bound_;
  double outlook_;
  std::vector<double> best_duals_;
  bool has_converged_ = false;
};

}  // namespace asolve
