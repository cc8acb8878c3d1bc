// The operators of the theory grammar, on constants.
#pragma once

#include <cstdint>

#include "asolve/number.hpp"
#include "program/theory_data.hpp"

namespace asolve {

enum class Operator : std::uint8_t { negate, keep, add, subtract, multiply, divide, remainder, power };
/// Whether the quotient of two integers is rounded towards zero.
enum class Division : std::uint8_t { truncating, exact };

/// The operator of a term for which TheoryData::is_operation holds. Throws InputError unless it is arithmetic.
Operator operator_of(const TheoryData& data, TermId term);

/// Applies a binary operator. Throws InputError if the result is undefined or absurdly large.
Number calculate(Operator operation, const Number& left, const Number& right, Division division);

}  // namespace asolve
