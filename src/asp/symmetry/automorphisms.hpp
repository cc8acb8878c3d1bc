// Symmetries of a sparse graph that move few nodes (after Darga, Sakallah and Markov). The search never backtracks, so
// it can miss some. What it finds is checked against the graph.
#pragma once

#include <atomic>
#include <span>

#include "asp/symmetry/coloured_graph.hpp"

namespace asolve {

struct Move {
  std::uint32_t from;
  std::uint32_t to;
};

struct Automorphisms {
  /// Each lists where it takes the given nodes that it moves, in their order. Those that move the first come last.
  Lists<Move> generators;
  std::uint64_t ticks = 0;
  /// False if the ticks ran out. A search with more of them finds the same generators first.
  bool is_complete = true;
};

/// Looks for symmetries that move `nodes`. Where things are interchangeable, they swap neighbours in that order.
Automorphisms find_automorphisms(const ColouredGraph& graph, std::span<const std::uint32_t> nodes,
                                 std::uint64_t most_ticks, const std::atomic<bool>& stop);

}  // namespace asolve
