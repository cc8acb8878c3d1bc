#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "asolve/number.hpp"
#include "asolve/solver.hpp"

namespace asolve {

/// Writes the theory atoms of the built-in language into a solver's program, as a grounder would.
///
/// A variable is named by a ground term such as `start(job,2)`; a malformed name throws InputError. A call that returns
/// an atom does not yet impose anything: pass the atom to `require`, or use it in the head or the body of a rule.
class ConstraintBuilder {
 public:
  enum class Relation { less, at_most, equal, unequal, at_least, greater };

  /// `coefficient * variable` while the condition holds. With an empty name it is the coefficient alone.
  struct Term {
    Number coefficient;
    std::string variable = {};
    std::vector<Literal> condition = {};
  };

  explicit ConstraintBuilder(Solver& solver) : solver_(solver) {}

  /// `&diff{left - right} relation bound`. The name `0` is the origin.
  Atom difference(std::string_view left, std::string_view right, Relation relation, const Number& bound);
  Atom sum(const std::vector<Term>& terms, Relation relation, const Number& bound);
  /// The variable lies in one of the ranges, which include both ends.
  Atom domain(std::string_view variable, const std::vector<std::pair<Number, Number>>& ranges);
  Atom distinct(const std::vector<Term>& terms);

  /// The constraint must hold whenever the condition does.
  void require(Atom constraint, const std::vector<Literal>& condition = {});
  /// Adds to the objective; negative coefficients maximise.
  void minimize(const std::vector<Term>& terms, std::int32_t priority = 0);
  /// Makes the variable rational.
  void real(std::string_view variable);

 private:
  Solver& solver_;
};

}  // namespace asolve
