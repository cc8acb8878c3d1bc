// Keeps an integer variable at least as large as a sum of others, for the variables that plug-ins add to the objective.
// It belongs to no theory, so that it is there in every build.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/core/context.hpp"

namespace asolve {

class VariableCost final : public Module {
 public:
  struct Term {
    /// Positive.
    std::int64_t coefficient;
    IntVar var;
  };

  /// At level 0. The variables have both bounds; `weights`, unless it is invalid, is one more that starts at 0. Throws
  /// InputError if the cost does not fit.
  VariableCost(Context& context, std::span<const Term> terms, IntVar weights);

  /// It stands for the cost less `offset`, which is the least that the terms could cost at the start.
  [[nodiscard]] IntVar sum() const { return sum_; }
  [[nodiscard]] std::int64_t offset() const { return offset_; }
  /// For a total assignment: the terms less `offset`, without `weights`.
  [[nodiscard]] std::int64_t total() const;

  bool propagate() override;
  void undo(Moment kept) override { read_ = std::min(read_, kept.bounds); }
  void explain_bound(std::uint32_t token, Bound needed, Moment when, Explanation& out) override;
  bool refutes(std::uint32_t token, const Hypothesis& facts) override;

 private:
  Context& context_;
  IntVar sum_;
  std::int64_t offset_ = 0;
  /// The terms, then `weights`, then the negative of `sum_`. They add up to at most `offset_`.
  std::vector<Term> row_;
  std::size_t term_count_;
  IndexedVector<IntVar, std::uint8_t> is_in_row_;
  std::uint32_t read_ = 0;
};

}  // namespace asolve
