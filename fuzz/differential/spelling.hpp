// Writes polynomials as theory terms, in one of many equivalent ways.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "differential/case.hpp"

namespace asolve::fuzz {

struct Term {
  enum class Shape { number, symbol, function, operation, tuple };
  Shape shape = Shape::number;
  std::int64_t number = 0;
  std::string name;
  std::vector<Term> arguments;
};

struct SpelledConstraint {
  std::string name;
  /// One for each element.
  std::vector<std::vector<Term>> tuples;
  /// Empty without a guard.
  std::string relation;
  Term right;
};

/// The name under which the solver must report the variable.
std::string variable_name(int variable);
SpelledConstraint spell(const Constraint& constraint);
std::string to_text(const Term& term);

}  // namespace asolve::fuzz
