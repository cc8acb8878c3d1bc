// Encodings of packing and layout put each two rectangles side by side, or one above the other. This finds such sets of
// rectangles. Seen along one axis they are tasks that share the extent of the other, which no single pair shows.
#pragma once

#include <span>
#include <vector>

#include "theories/integer/scheduling/interval.hpp"
#include "theories/linear/rows/integer_row.hpp"

namespace asolve {

/// At level 0: cumulative resources that the edges, the clauses and the bounds imply, for sets of at least `least_size`
/// rectangles, and of at least 3.
std::vector<Resource> detect_packings(Context& context, std::span<const DifferenceEdge> edges, std::size_t least_size);

}  // namespace asolve
