// The linear relaxation for a search without an objective. It refutes what counting refutes, such as too many pigeons,
// and treats the longest weight constraint as a budget whose reduced costs make a stronger one.
#pragma once

#include "asp/relaxation/linear_bound.hpp"

namespace asolve {

class BudgetCheck {
 public:
  BudgetCheck(Engine& engine, WeightConstraints& weights) : engine_(engine), weights_(weights) {}

  [[nodiscard]] bool is_due() const;
  /// Goes back to level 0.
  void run();
  [[nodiscard]] std::uint64_t added_constraints() const { return added_constraints_; }

 private:
  void begin();
  void add_constraint();

  Engine& engine_;
  WeightConstraints& weights_;
  std::optional<LinearBound> relaxation_;
  /// The terms add up to at most the budget.
  std::vector<WeightedLit> terms_;
  std::int64_t budget_ = 0;
  std::uint32_t stated_ = kNoIndex;
  std::uint64_t spent_ = 0;
  std::uint64_t first_conflict_ = 0;
  std::uint64_t resume_at_ = 0;
  std::uint64_t added_constraints_ = 0;
};

}  // namespace asolve
