#include "support/components.hpp"

#include <algorithm>

namespace asolve {

Components find_components(const Lists<std::uint32_t>& successors) {
  struct Frame {
    std::uint32_t node;
    std::uint32_t next;
    /// The node's place on the stack of open nodes, counted from 1.
    std::uint32_t place;
  };
  Components result{std::vector<std::uint32_t>(successors.size(), kNoIndex), {}};
  // The lowest place that a node reaches: 0 if it is not visited, and kNoIndex once its component is closed.
  std::vector<std::uint32_t> lowest(successors.size());
  std::vector<std::uint32_t> open;
  std::vector<Frame> path;
  const auto enter = [&](std::uint32_t node) {
    open.push_back(node);
    lowest[node] = size32(open);
    path.push_back({node, 0, size32(open)});
  };
  const auto close = [&](const Frame& frame) {
    const auto edges = successors[frame.node];
    for (const std::uint32_t member : std::span(open).subspan(frame.place - 1)) {
      result.of_node[member] = size32(result.cyclic);
      lowest[member] = kNoIndex;
    }
    result.cyclic.push_back(open.size() > frame.place ||
                            std::find(edges.begin(), edges.end(), frame.node) != edges.end());
    open.resize(frame.place - 1);
  };

  for (std::uint32_t root = 0; root < successors.size(); ++root) {
    if (lowest[root] == 0) enter(root);
    while (!path.empty()) {
      Frame& frame = path.back();
      const auto edges = successors[frame.node];
      for (; frame.next < edges.size() && lowest[edges[frame.next]] != 0; ++frame.next) {
        lowest[frame.node] = std::min(lowest[frame.node], lowest[edges[frame.next]]);
      }
      if (frame.next < edges.size()) {
        enter(edges[frame.next]);
        continue;
      }
      if (lowest[frame.node] == frame.place) close(frame);
      path.pop_back();
    }
  }
  return result;
}

}  // namespace asolve
