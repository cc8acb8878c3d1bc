// Equations that have rational solutions but no integer one, such as x = 2y and x = 2z + 1, defeat both bounds and the
// simplex. They are solved here as in Euclid's algorithm (Knuth, The Art of Computer Programming, section 4.5.2).
#pragma once

#include <optional>
#include <span>

#include "theories/linear/rows/domains.hpp"
#include "theories/linear/simplex/integer_relaxation.hpp"

namespace asolve {

/// Takes the equations and ranges that pairs of opposite rows form, and the values of fixed variables, and returns true
/// facts that rule out an integer solution. The conditions of the rows are true. Gives up after a bounded amount of
/// work.
std::optional<RelaxedBound> refute_equations(Context& context, std::span<const IntegerRow> rows);

/// Its checker: solves the equations again, with only the values that the facts fix.
bool refutes_equations(const Context& context, std::span<const IntegerRow> rows, const Hypothesis& facts);

}  // namespace asolve
