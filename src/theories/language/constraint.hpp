// Numeric constraints as the user meant them: evaluated, but not yet bound to any module.
#pragma once

#include <cstdint>
#include <vector>

#include "asolve/number.hpp"
#include "engine/core/types.hpp"

namespace asolve {

/// A numeric variable of the program, integer or real, numbered densely in the order of first mention.
using VariableId = Index<struct VariableTag>;

enum class Relation : std::uint8_t { at_most, less, at_least, greater, equal, unequal };

/// The relation that holds exactly if the given one does not.
constexpr Relation opposite(Relation relation) {
  switch (relation) {
    case Relation::at_most:
      return Relation::greater;
    case Relation::less:
      return Relation::at_least;
    case Relation::at_least:
      return Relation::less;
    case Relation::greater:
      return Relation::at_most;
    case Relation::equal:
      return Relation::unequal;
    default:
      return Relation::equal;
  }
}

/// `coefficient * variable` while `condition` holds, and 0 otherwise. An invalid variable stands for 1.
struct Summand {
  Number coefficient;
  VariableId variable;
  Lit condition = kTrue;
};

/// No coefficient is 0, no two summands share both variable and condition, and none is an unconditional constant.
struct LinearExpression {
  std::vector<Summand> summands;
  Number constant;
};

/// `expression relation 0`.
struct LinearConstraint {
  LinearExpression expression;
  Relation relation = Relation::at_most;
};

/// The numbers from `lower` to `upper`, both included.
struct NumberRange {
  Number lower;
  Number upper;
};

}  // namespace asolve
