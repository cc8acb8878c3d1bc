#pragma once

#include "asolve/exporter.hpp"
#include "export/formula.hpp"

namespace asolve::exporting {

/// The formula has been reduced.
Exported write_smtlib(Formula& formula);

}  // namespace asolve::exporting
