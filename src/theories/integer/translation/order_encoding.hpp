// Turns linear inequalities into clauses over the literals `x >= v`, as in Tamura, Taga, Kitagawa and Banbara,
// "Compiling Finite Linear CSP into SAT" (2009).
#pragma once

#include <cstdint>

#include "theories/linear/rows/domains.hpp"

namespace asolve {

/// At level 0. Returns false, and adds nothing, if the row might need more clauses than `limit` or `budget`. Otherwise
/// takes them off the budget.
bool encode_if_small(Context& context, IntegerRow row, std::int64_t limit, std::int64_t& budget);

/// At level 0: splits a long row into rows of three terms and encodes those. Returns false if the budget runs out.
bool encode_in_parts(Context& context, IntegerRow row, std::int64_t& budget);

}  // namespace asolve
