#pragma once

#include "asolve/exporter.hpp"
#include "export/formula.hpp"
#include "program/theory_data.hpp"

namespace asolve::exporting {

/// The formula has been reduced, and is linear. `data` names the atoms in messages. Throws InputError.
Exported write_lp(Formula& formula, const TheoryData& data);

}  // namespace asolve::exporting
