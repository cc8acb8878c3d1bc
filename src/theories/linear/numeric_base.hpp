// What the numeric theories of one thread share: the variables of the program, the normal forms of linear constraints
// over them, and the objective.
#pragma once

#include <map>
#include <optional>

#include "theories/language/variables.hpp"
#include "theories/linear/rational/real_rows.hpp"
#include "theories/linear/row_solvers.hpp"
#include "theories/linear/rows/linear_constraints.hpp"
#include "theories/theory_solver.hpp"

namespace asolve {

struct NumericBase {
  explicit NumericBase(const TheoryHost& parts);

  /// Puts the atom, unless it is kNoIndex, before the cause of an InputError.
  [[nodiscard]] InputError error_in(std::uint32_t atom, const std::string& cause) const;
  /// Introduces the variables of an expression to `real_rows`. The search then fixes the integers among them.
  void declare_to_reals(const LinearExpression& expression);
  /// For a total assignment: whether the cost at a priority can fall without limit while the higher ones stay.
  [[nodiscard]] bool is_unbounded(std::int32_t priority);

  struct ObjectiveLevel {
    LinearExpression cost;
    /// One of the atoms that add to it, for messages.
    std::uint32_t atom = kNoIndex;
  };

  const TheoryHost host;
  RowSolvers solvers;
  Variables variables;
  Conjunctions conjunctions;
  IntegerVariables integers;
  RowDispatch dispatch;
  LinearConstraints linear;
  RealRows real_rows;
  /// The numeric terms by priority, with or without reals.
  std::map<std::int32_t, ObjectiveLevel> objective;
  /// While an answer is read: the values that the theories have given to variables which the search does not fix.
  IndexedVector<VariableId, std::optional<Number>> witnesses;
};

}  // namespace asolve
