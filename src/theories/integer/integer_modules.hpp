// The modules of the integer theory, each installed when it is first needed.
#pragma once

#include <cstdint>
#include <vector>

#include "theories/integer/search/search_goals.hpp"
#include "theories/linear/row_solvers.hpp"
#include "theories/linear/rows/domains.hpp"
#include "theories/settings.hpp"

namespace asolve {

class AttainedBound;
class Circuit;
class CreepBreaker;
class Cumulative;
class Disjunctive;
class DistinctWalk;
class FlexibleCumulative;
class LinearPropagator;
class ListSchedule;
class Products;
class SearchOrder;
class ValueLiterals;
class ValueRemoval;

class IntegerModules {
 public:
  IntegerModules(Context& context, const RowSolvers& solvers, const TheorySettings& settings)
      : context_(context), solvers_(solvers), settings_(settings) {}

  CreepBreaker& breaker();
  LinearPropagator& linear();
  Products& products();
  ValueRemoval& value_removal();
  Disjunctive& disjunctive();
  Cumulative& cumulative();
  FlexibleCumulative& flexible_cumulative();
  AttainedBound& attained_bound();
  Circuit& circuit();
  SearchOrder& search_order(const ValueLiterals& values);
  DistinctWalk& distinct_walk(const ValueLiterals& values);
  ListSchedule& list_schedule();
  void note_objective() { goals_.has_objective = true; }
  [[nodiscard]] bool has_linear() const { return linear_ != nullptr; }

  /// As IntegerSolver's.
  void copy_rows(bool active_only, std::vector<IntegerRow>& out) const;
  void suspect(IntVar var);
  /// At level 0: lets the arithmetic constraints tighten the domains, while the rest of the problem is still being
  /// built.
  void tighten_domains();
  /// The theory atom that caused Context::left_range, or kNoIndex.
  [[nodiscard]] std::uint32_t atom_out_of_range() const;

 private:
  template <class Concrete, class... Arguments>
  Concrete& installed(Concrete*& module, Stage stage, Arguments&&... arguments);

  Context& context_;
  const RowSolvers& solvers_;
  const TheorySettings& settings_;
  CreepBreaker* breaker_ = nullptr;
  LinearPropagator* linear_ = nullptr;
  Products* products_ = nullptr;
  ValueRemoval* value_removal_ = nullptr;
  Disjunctive* disjunctive_ = nullptr;
  Cumulative* cumulative_ = nullptr;
  FlexibleCumulative* flexible_cumulative_ = nullptr;
  AttainedBound* attained_bound_ = nullptr;
  Circuit* circuit_ = nullptr;
  SearchOrder* search_order_ = nullptr;
  DistinctWalk* distinct_walk_ = nullptr;
  ListSchedule* list_schedule_ = nullptr;
  SearchGoals goals_;
};

}  // namespace asolve
