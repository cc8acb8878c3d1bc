// A task with several modes has an edge for each, and none until one is chosen. If some mode must be, the shortest of
// them holds from the start. Without it, bounds do not cross the open tasks, and a deadline is met by trial and error.
#pragma once

#include <span>
#include <vector>

#include "engine/core/context.hpp"
#include "theories/linear/rows/integer_row.hpp"

namespace asolve {

/// At level 0: the edges whose difference holds in any case, because the clauses demand them or a longer parallel one.
std::vector<std::uint32_t> find_certain_edges(Context& context, std::span<const DifferenceEdge> edges);

}  // namespace asolve
