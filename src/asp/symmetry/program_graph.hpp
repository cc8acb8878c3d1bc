#pragma once

#include "asp/symmetry/coloured_graph.hpp"
#include "program/program.hpp"

namespace asolve {

/// A graph whose symmetries permute the atoms so that answers go to answers of the same cost. Its first nodes are the
/// atoms. It covers rules, minimize statements and externals, and so neither theory atoms nor edges.
ColouredGraph graph_of(const Program& program);

}  // namespace asolve
