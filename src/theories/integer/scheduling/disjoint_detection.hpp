// Encodings of machines rarely say &disjoint: they order each pair of tasks one way or the other. This finds the
// cliques of such pairs, so that edge finding can reason about a whole machine.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "theories/integer/scheduling/interval.hpp"
#include "theories/linear/rows/integer_row.hpp"

namespace asolve {

/// At level 0: resources with at least `least_size` intervals that the edges and the clauses imply.
std::vector<Resource> detect_disjoint(Context& context, std::span<const DifferenceEdge> edges, std::size_t least_size);

}  // namespace asolve
