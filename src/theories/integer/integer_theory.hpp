// Everything over the integers: constraints in; modules, values and cost levels out.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "theories/cost_level.hpp"
#include "theories/integer/resources.hpp"
#include "theories/real/real_theory.hpp"

namespace asolve {

class IntegerTheory final : public IntegerSide {
 public:
  IntegerTheory(Engine& engine, WeightConstraints& weights, Conjunctions& conjunctions, const Variables& variables,
                const TheorySettings& settings);

  IntegerVariables& variables() { return variables_; }
  LinearConstraints& linear() { return linear_; }
  Resources& resources() { return resources_; }

  /// Sets, or replaces, the terms to be minimised at a priority.
  void set_objective(std::int32_t priority, const LinearExpression& cost);
  /// Comes between the other constraints of a step and its resources, whose translation depends on the domains.
  void prepare_resources();
  /// Returns the atom that `--translate=all` cannot translate, if there is one.
  std::optional<std::uint32_t> finish_constraints();
  /// Ends a step, once all variables are pinned that have to be.
  void finish_step();
  /// After a step: lets constraints of unknown shape use the variable.
  void share(IntVar var);

  /// The arguments after the priority are those of NumericTheories::BooleanCost, and the test for CostLevel::settle.
  std::unique_ptr<CostLevel> make_cost_level(std::int32_t priority, std::span<const WeightedLit> terms,
                                             std::int64_t offset, IntVar sum, std::function<bool()> is_unbounded);

  /// For a total assignment. A variable that is not pinned has a value only if it is on a true edge.
  [[nodiscard]] IndexedVector<UnsignedVar, std::optional<Wide>> values();
  [[nodiscard]] std::uint32_t atom_out_of_range() const { return modules_.atom_out_of_range(); }

  DifferenceGraph& graph() override { return modules_.graph(); }
  std::vector<IntegerRow> rows() override { return modules_.rows(false); }
  std::vector<IntegerRow> ray_limits() override;

 private:
  void detect_resources();
  /// A variable that is at least the terms, and need not be more.
  IntVar total_of(const IntegerSum& sum);

  Engine& engine_;
  const TheorySettings& settings_;
  IntegerModules modules_;
  IntegerVariables variables_;
  RowDispatch dispatch_;
  LinearConstraints linear_;
  Resources resources_;
  /// With positive factors.
  std::map<std::int32_t, IntegerSum> objective_;
  std::map<LinearForm<IntVar>, IntVar> totals_;
  /// The edges before this one have been searched for resources, or belong to one.
  std::size_t searched_edges_ = 0;
};

}  // namespace asolve
