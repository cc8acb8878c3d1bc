// Keeps an integer variable at least as large as the weights of the true literals of a sum.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/engine.hpp"

namespace asolve {

class CostSum final : public Module {
 public:
  /// At level 0, with normalised terms.
  CostSum(Engine& engine, std::span<const WeightedLit> terms);

  [[nodiscard]] IntVar sum() const { return sum_; }
  [[nodiscard]] std::span<const WeightedLit> terms() const { return terms_; }
  /// The weights of the true terms, as of the last propagation.
  [[nodiscard]] std::int64_t total() const { return paid_.empty() ? 0 : paid_.back().total; }
  /// At level 0: the sum is no longer needed.
  void retire();

  bool propagate() override;
  void undo(Moment kept) override;
  void explain(std::uint32_t token, Lit lit, Moment when, Explanation& out) override;
  void explain_bound(std::uint32_t token, Bound needed, Moment when, Explanation& out) override;

 private:
  struct Paid {
    std::uint32_t term;
    std::uint32_t position;
    /// Of this term and those before it.
    std::int64_t total;
  };
  struct Scan {
    std::uint32_t level_start;
    std::uint32_t open;
  };

  void explain_total(std::int64_t needed, Explanation& out) const;

  Engine& engine_;
  std::vector<WeightedLit> terms_;
  IndexedVector<Lit, std::uint32_t> term_of_;
  IntVar sum_;
  /// The true terms, in the order of the trail.
  std::vector<Paid> paid_;
  /// The terms before this one are assigned.
  std::uint32_t open_ = 0;
  std::vector<Scan> scans_;
  std::uint32_t cursor_ = 0;
};

}  // namespace asolve
