// What the search does with the pinned integer variables: it fixes them all, and minimises those of the objective.
#pragma once

#include <map>
#include <memory>

#include "theories/linear/numeric_base.hpp"

namespace asolve {

class Labelling;

/// Everything happens at level 0, and may throw InputError.
class IntegerSearch {
 public:
  explicit IntegerSearch(NumericBase& base) : base_(base), context_(base.host.context) {}

  /// Sets, or replaces, the terms to be minimised at a priority.
  void set_objective(std::int32_t priority, const LinearExpression& cost);
  /// Once all variables are pinned that have to be.
  void end_step();
  /// After a step: lets constraints of unknown shape use the variable.
  void share(IntVar var);
  std::unique_ptr<CostLevel> make_cost_level(std::int32_t priority, const BaseCost& base);

 private:
  Labelling& labelling();
  /// A variable that is at least the terms, and need not be more.
  IntVar total_of(const IntegerSum& sum);
  /// A literal for each step that a term can take.
  CostLevel::LiteralForm literal_form(const IntegerSum& sum);

  NumericBase& base_;
  Context& context_;
  Labelling* labelling_ = nullptr;
  /// With positive factors.
  std::map<std::int32_t, IntegerSum> objective_;
  std::map<LinearForm<IntVar>, IntVar> totals_;
};

}  // namespace asolve
