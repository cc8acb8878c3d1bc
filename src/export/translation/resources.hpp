// `&distinct`, `&disjoint` and `&cumulative` as linear constraints.
#pragma once

#include "export/formula.hpp"
#include "theories/language/atom_reader.hpp"

namespace asolve::exporting {

/// Holds exactly if the constraint does. `has_distinct` says that the format can state by itself that terms differ.
Lit literal_of(const ResourceConstraint& constraint, bool has_distinct, Formula& formula);

}  // namespace asolve::exporting
