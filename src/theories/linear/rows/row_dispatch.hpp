// Gives each linear inequality to what handles it best: a bound, an edge, a weight constraint, clauses or the linear
// propagator.
#pragma once

#include <cstdint>
#include <optional>

#include "asp/weights/weight_constraints.hpp"
#include "theories/linear/rows/integer_variables.hpp"
#include "theories/linear/rows/kept_rows.hpp"
#include "theories/settings.hpp"

namespace asolve {

/// Everything happens at level 0.
class RowDispatch {
 public:
  RowDispatch(Context& context, WeightConstraints& weights, const RowSolvers& solvers, IntegerVariables& variables,
              const TheorySettings& settings)
      : context_(context), weights_(weights), solvers_(solvers), variables_(variables), settings_(settings) {}

  void add(const IntegerRow& row, std::uint32_t atom);
  /// A literal that is equivalent to the row without its condition, if there is one that costs no constraint.
  Lit known_literal(const IntegerRow& row);
  /// Returns false, and adds nothing, unless each variable of the row has at most two values.
  bool add_as_weights(const IntegerRow& row);

  /// The rows of several terms that always hold.
  KeptRows& kept() { return kept_; }

 private:
  [[nodiscard]] bool is_concrete(const IntegerRow& row) const;
  bool add_as_edge(const IntegerRow& row, std::uint32_t atom);

  Context& context_;
  WeightConstraints& weights_;
  const RowSolvers& solvers_;
  IntegerVariables& variables_;
  const TheorySettings& settings_;
  KeptRows kept_;
};

}  // namespace asolve
