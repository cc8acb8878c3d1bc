// Lower bounds from the linear relaxation, for one Boolean level.
#pragma once

#include "asp/relaxation/linear_bound.hpp"
#include "solve/session/worker.hpp"

namespace asolve {

/// Everything happens at level 0. Bounds are on the sum of the terms.
class RelaxationGuide {
 public:
  RelaxationGuide(Worker& worker, std::span<const WeightedLit> terms) : worker_(worker), terms_(terms) {}

  /// Works for about so many ticks, while the sum is known to be at least `least` and need not exceed `greatest`.
  /// Returns whether it has new reduced costs.
  bool improve(std::uint64_t ticks, std::int64_t least, std::int64_t greatest);
  /// Whether more ticks would gain nothing.
  [[nodiscard]] bool is_done() const { return is_done_; }
  [[nodiscard]] std::int64_t lower_bound() const;
  /// A literal that keeps the sum at most `greatest`, by the reduced costs.
  Lit at_most(std::int64_t greatest);
  [[nodiscard]] std::vector<Lit> rounded_solution() const { return relaxation_->rounded_solution(); }
  /// With a proof: the hints that carry a bound on the sum over to the literal of `at_most`, and back.
  void cite(ProofText& hints) const;
  /// The object is not needed any more.
  void retire();

 private:
  Worker& worker_;
  std::span<const WeightedLit> terms_;
  std::optional<LinearBound> relaxation_;
  bool is_done_ = false;
  /// The reduced costs that are in use.
  WeightSums::SumId sum_ = kNoIndex;
  std::int64_t scale_ = 1;
  std::int64_t offset_ = 0;
  ProofName link_;
};

}  // namespace asolve
