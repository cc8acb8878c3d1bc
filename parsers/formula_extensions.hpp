#pragma once

#include "parsers/formula.hpp"
#include "parsers/scanner.hpp"

namespace asolve {

/// Reads the comments after the header of a DIMACS or OPB file, in which clasp's `--parse-ext` finds a graph, an
/// objective, a projection, heuristics, assumptions and names. `mark` starts a comment.
void read_formula_extensions(Scanner& scanner, char mark, Formula& formula);

}  // namespace asolve
