// Joins the minimize statements and the theories' objectives into one list of cost levels.
#pragma once

#include <map>
#include <memory>
#include <span>
#include <vector>

#include "asp/weights/weight_sums.hpp"
#include "solve/optimisation/variable_cost.hpp"
#include "theories/theory_list.hpp"

namespace asolve {

/// Everything happens at level 0.
class Objective final : public ObjectiveTerms {
 public:
  struct Level {
    std::unique_ptr<CostLevel> cost;
    std::int32_t priority = 0;
    /// If there are no numeric terms, the cost is `offset` plus the weights of the true `terms`.
    bool is_boolean = true;
    std::span<const WeightedLit> terms;
    std::int64_t offset = 0;
    /// In a proof: the cost as the search counts it, and the program's cost less that, which is not negative.
    ProofName name = {};
    ProofName link = {};
  };

  Objective(Context& context, WeightConstraints& weights, const TheoryList& theories, bool groups_terms)
      : context_(context), weights_(weights), theories_(theories), groups_terms_(groups_terms) {}

  void add_term(std::int32_t priority, WeightedLit term) override;
  void add_term(std::int32_t priority, IntVar var, std::int64_t coefficient) override;
  /// Drops all that `add_term` has added.
  void clear();
  /// The levels for one solve call, by falling priority.
  std::vector<Level> make_levels();

  /// As the functions of WeightSums, which is a module only while it has a sum.
  WeightSums::SumId add_sum(std::span<const WeightedLit> terms);
  void remove_sum(WeightSums::SumId sum);
  [[nodiscard]] IntVar sum_variable(WeightSums::SumId sum) const { return sums_->variable(sum); }

 private:
  struct Priority {
    /// Normalised, unless some are new.
    std::vector<WeightedLit> terms;
    std::vector<VariableCost::Term> variable_terms;
    bool has_new_terms = false;
    std::int64_t offset = 0;
    /// The weights add up to more than a variable can hold.
    bool is_heavy = false;
    WeightSums::SumId sum = kNoIndex;
    VariableCost* variable_cost = nullptr;
    /// From Exclusions::take_premises.
    std::string premises;
  };

  static void link_to_program(Proof& proof, Level& level, const Priority& priority);
  void remove_modules(Priority& priority);
  void join_exclusive_savings(Priority& priority);
  void take_new_terms(Priority& priority);
  [[nodiscard]] BaseCost base_cost(const Priority& priority) const;

  Context& context_;
  WeightConstraints& weights_;
  const TheoryList& theories_;
  bool groups_terms_;
  WeightSums* sums_ = nullptr;
  std::map<std::int32_t, Priority, std::greater<>> priorities_;
};

/// At level 0: a literal that can be true exactly if the costs are lexicographically at most `bounds`.
Lit bound_costs(Context& context, std::span<const Objective::Level> levels, std::span<const Number> bounds);

}  // namespace asolve
