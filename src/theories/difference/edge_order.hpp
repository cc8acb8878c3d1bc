// What can be said about many difference edges at once, before they are propagated one by one.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/core/context.hpp"
#include "theories/difference/difference_graph.hpp"

namespace asolve {

/// Sorts `chosen` so that, cycles apart, the edges into a variable come before those out of it.
void sort_along_paths(std::vector<std::uint32_t>& chosen, std::span<const DifferenceEdge> edges,
                      std::uint32_t variable_count);

/// At level 0: adds a clause for two opposite edges that exclude each other. Returns false on a conflict. For
/// each edge from `first` on, `rivals` gets one that it excludes, or kNoIndex.
bool exclude_opposite_edges(Context& context, std::span<const DifferenceEdge> edges, std::uint32_t first,
                            std::vector<std::uint32_t>& rivals);

}  // namespace asolve
