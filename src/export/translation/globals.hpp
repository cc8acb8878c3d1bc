// The global constraints of integers, decomposed into comparisons.
#pragma once

#include "export/formula.hpp"
#include "theories/language/global_reader.hpp"

namespace asolve::exporting {

/// Holds exactly if the constraint does, or for a circuit, only if it does. Throws InputError for a product unless
/// `has_products`.
Lit literal_of(const GlobalConstraint& constraint, bool has_products, Formula& formula);

}  // namespace asolve::exporting
