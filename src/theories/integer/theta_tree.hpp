// The earliest end of a set of tasks on one machine, kept up to date in logarithmic time: the Theta-Lambda tree of
// Vilim, "Global Constraints in Scheduling" (2007). The leaves are the tasks in the order of their earliest starts.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

namespace asolve {

class ThetaTree {
 public:
  static constexpr std::int64_t kNever = -(std::int64_t{1} << 62);

  void reset(std::uint32_t leaves) {
    first_leaf_ = std::bit_ceil(std::max(leaves, 1U));
    nodes_.assign(2 * std::size_t{first_leaf_}, {});
  }
  void insert(std::uint32_t leaf, std::int64_t start, std::int64_t duration) {
    set(leaf, {duration, start + duration, duration, start + duration});
  }
  /// Of the gray tasks, `gray_end` counts the one that delays the end most.
  void insert_gray(std::uint32_t leaf, std::int64_t start, std::int64_t duration) {
    set(leaf, {0, kNever, duration, start + duration});
  }
  void remove(std::uint32_t leaf) { set(leaf, {}); }

  [[nodiscard]] std::int64_t end() const { return nodes_[1].end; }
  [[nodiscard]] std::int64_t gray_end() const { return nodes_[1].gray_end; }

  /// The leaf from whose start on the tasks run without a gap until `end`.
  [[nodiscard]] std::uint32_t critical_leaf() const { return critical_leaf_below(1); }

  struct GrayCause {
    std::uint32_t critical_leaf;
    std::uint32_t gray_leaf;
  };
  /// Needs `gray_end() > end()`.
  [[nodiscard]] GrayCause gray_cause() const {
    std::uint32_t node = 1;
    while (node < first_leaf_) {
      const Node& left = nodes_[2 * std::size_t{node}];
      const Node& right = nodes_[2 * std::size_t{node} + 1];
      if (nodes_[node].gray_end == right.gray_end) {
        node = 2 * node + 1;
      } else if (nodes_[node].gray_end == left.end + right.gray_work) {
        return {critical_leaf_below(2 * node), gray_leaf_below(2 * node + 1)};
      } else {
        node = 2 * node;
      }
    }
    return {node - first_leaf_, node - first_leaf_};
  }

 private:
  struct Node {
    std::int64_t work = 0;
    std::int64_t end = kNever;
    std::int64_t gray_work = 0;
    std::int64_t gray_end = kNever;
  };

  void set(std::uint32_t leaf, const Node& value) {
    std::size_t node = first_leaf_ + leaf;
    for (nodes_[node] = value; (node /= 2) > 0;) {
      const Node& left = nodes_[2 * node];
      const Node& right = nodes_[2 * node + 1];
      nodes_[node] = {left.work + right.work, std::max(right.end, left.end + right.work),
                      std::max(left.gray_work + right.work, left.work + right.gray_work),
                      std::max({right.gray_end, left.end + right.gray_work, left.gray_end + right.work})};
    }
  }
  [[nodiscard]] std::uint32_t critical_leaf_below(std::uint32_t node) const {
    while (node < first_leaf_) node = 2 * node + (nodes_[node].end == nodes_[2 * node + 1].end ? 1 : 0);
    return node - first_leaf_;
  }
  [[nodiscard]] std::uint32_t gray_leaf_below(std::uint32_t node) const {
    while (node < first_leaf_) {
      const std::size_t left = 2 * std::size_t{node};
      node = 2 * node + (nodes_[node].gray_work == nodes_[left].gray_work + nodes_[left + 1].work ? 0 : 1);
    }
    return node - first_leaf_;
  }

  std::vector<Node> nodes_;
  std::uint32_t first_leaf_ = 1;
};

}  // namespace asolve
