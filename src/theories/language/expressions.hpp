// Arithmetic on linear expressions.
#pragma once

#include "theories/language/constraint.hpp"

namespace asolve {

/// Establishes what LinearExpression promises.
void simplify(LinearExpression& expression);

/// `left relation right`.
LinearConstraint compare(LinearExpression left, Relation relation, const LinearExpression& right);

/// Adds `factor * addend`, counted while `condition` holds, without simplifying. Only one of the two may have
/// conditions.
void add_multiple(LinearExpression& sum, const LinearExpression& addend, const Number& factor, Lit condition = kTrue);

inline LinearExpression constant_expression(Number value) { return {{}, std::move(value)}; }

/// Whether a number with this sign stands in the relation to 0.
bool satisfies(int sign, Relation relation);

/// The relation that holds after both sides are negated.
Relation mirrored(Relation relation);

}  // namespace asolve
