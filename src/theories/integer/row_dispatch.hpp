// Gives each linear inequality to what handles it best: a bound, an edge, a weight constraint, clauses or the linear
// propagator.
#pragma once

#include <cstdint>
#include <optional>

#include "asp/weight_constraints.hpp"
#include "theories/integer/integer_variables.hpp"

namespace asolve {

/// Everything happens at level 0.
class RowDispatch {
 public:
  RowDispatch(Engine& engine, WeightConstraints& weights, IntegerModules& modules, IntegerVariables& variables,
              const TheorySettings& settings)
      : engine_(engine), weights_(weights), modules_(modules), variables_(variables), settings_(settings) {}

  void add(const IntegerRow& row, std::uint32_t atom);
  /// A literal that is equivalent to the row without its condition, if there is one that costs no constraint.
  Lit known_literal(const IntegerRow& row);
  /// Replaces the new rows of the linear propagator where the domains now allow something better. Returns the atom
  /// that `--translate=all` cannot translate, if there is one.
  std::optional<std::uint32_t> finish_step();

 private:
  [[nodiscard]] bool is_concrete(const IntegerRow& row) const;
  bool add_as_edge(const IntegerRow& row, std::uint32_t atom);
  bool add_as_weights(const IntegerRow& row);

  Engine& engine_;
  WeightConstraints& weights_;
  IntegerModules& modules_;
  IntegerVariables& variables_;
  const TheorySettings& settings_;
  std::uint32_t finished_rows_ = 0;
};

}  // namespace asolve
