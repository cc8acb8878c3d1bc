// Sets of numbers as lists of ranges.
#pragma once

#include "parsers/flatzinc/syntax/model.hpp"

namespace asolve::flatzinc {

/// Takes ranges in any order, also empty ones. With `integers`, neighbours such as 1..2 and 3..4 are joined.
Ranges united(Ranges ranges, bool integers);
Ranges intersection(const Ranges& left, const Ranges& right);
bool contains(const Ranges& ranges, const Number& value);
/// The number of integers in the ranges.
Number cardinality(const Ranges& ranges);

}  // namespace asolve::flatzinc
