// From the numeric language to the formula: variables, constraints and the objective.
#pragma once

#include "asolve/exporter.hpp"
#include "export/translation/rules.hpp"

namespace asolve::exporting {

/// Throws InputError for a malformed atom, and for one that the format cannot say.
void add_constraints(const TheoryData& data, const Meaning& meaning, ExportFormat format, RuleTranslation& rules,
                     Formula& formula);

}  // namespace asolve::exporting
