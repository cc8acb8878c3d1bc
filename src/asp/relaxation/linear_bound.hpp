// A lower bound on a sum of literals from the linear relaxation of the program, with reduced costs. Floating point
// finds the multipliers; they are rounded to integers and add the rows up exactly, so rounding cannot change an answer.
#pragma once

#include <optional>

#include "asp/relaxation/primal_dual.hpp"
#include "asp/relaxation/program_rows.hpp"

namespace asolve {

/// `scale` times the sum is at least `offset` plus the weights of the true `terms`.
struct ReducedCosts {
  std::int64_t scale;
  std::int64_t offset;
  std::vector<WeightedLit> terms;
  /// With a proof: the premises of a sum that shows it.
  std::string premises;
};

/// Everything happens at level 0, after propagation.
class LinearBound {
 public:
  /// No larger relaxation would be solved in time.
  static constexpr std::size_t kMostTerms = 300'000;

  /// The weights of the sum are positive.
  LinearBound(Engine& engine, const WeightConstraints& weights, std::span<const WeightedLit> sum,
              std::size_t most_terms = kMostTerms);

  /// Works for about so many ticks, or until the bound is above `enough`.
  void improve(std::uint64_t ticks, double enough);
  [[nodiscard]] bool has_converged() const { return program_->has_converged(); }
  /// Estimates: the bound so far, and what it will not exceed by much.
  [[nodiscard]] double bound() const { return constant_ + unit_ * program_->lower_bound(); }
  [[nodiscard]] double outlook() const { return constant_ + unit_ * program_->outlook(); }

  /// Leaves out the terms that are too light to matter below `greatest`. Nothing if the numbers are too large.
  std::optional<ReducedCosts> reduced_costs(std::int64_t greatest);
  /// The rounded solution of the relaxation, from the true literals that it is surest of.
  [[nodiscard]] std::vector<Lit> rounded_solution() const;

 private:
  std::uint32_t column_of(Var var);

  Engine& engine_;
  std::vector<WeightedLit> sum_;
  ProgramRows rows_;
  std::vector<Var> variables_;
  IndexedVector<Var, std::uint32_t> columns_;
  /// The relaxation counts the sum less `constant_` in this unit, and each row in its heaviest weight.
  double unit_ = 1;
  double constant_ = 0;
  std::vector<double> row_units_;
  std::optional<PrimalDual> program_;
};

}  // namespace asolve
