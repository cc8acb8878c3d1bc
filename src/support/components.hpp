#pragma once

#include <cstdint>
#include <vector>

#include "support/lists.hpp"

namespace asolve {

/// The strongly connected components of a graph. Edges lead to components with the same or a smaller number.
struct Components {
  std::vector<std::uint32_t> of_node;
  /// By component: whether it holds a cycle.
  std::vector<bool> cyclic;
};

/// Tarjan's algorithm, without recursion.
Components find_components(const Lists<std::uint32_t>& successors);

}  // namespace asolve
