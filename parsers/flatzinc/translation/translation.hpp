// Turns a model into a program with theory atoms.
#pragma once

#include <vector>

#include "asolve/program_builder.hpp"
#include "parsers/flatzinc/translation/aliases.hpp"

namespace asolve::flatzinc {

/// The aliases must be fresh. Returns the atom of each root with two values, and 0 for the others. Throws LineError.
std::vector<Atom> translate(const Model& model, Aliases& aliases, ProgramBuilder& builder);

}  // namespace asolve::flatzinc
