#pragma once

#include <compare>
#include <cstdint>
#include <vector>

#include "support/lists.hpp"

namespace asolve {

/// An undirected graph. A symmetry keeps the colours of the nodes and the labels of the edges.
struct ColouredGraph {
  struct Edge {
    std::uint32_t node;
    std::uint32_t label;
    friend auto operator<=>(Edge, Edge) = default;
  };

  std::vector<std::uint32_t> colours;
  /// By node. Each edge is listed at both ends.
  Lists<Edge> edges;
};

}  // namespace asolve
