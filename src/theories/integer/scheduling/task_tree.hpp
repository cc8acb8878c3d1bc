// Vilim's Theta-Lambda tree. Its leaves are tasks in the order of their earliest starts. It knows when its members can
// all be done, and which one candidate would delay that most by joining them. Each change takes logarithmic time.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "theories/integer/scheduling/interval.hpp"

namespace asolve {

class TaskTree {
 public:
  /// The leaf from which the tasks run without a gap, and the candidate among them, if any.
  struct Cause {
    std::uint32_t first = kNoIndex;
    std::uint32_t candidate = kNoIndex;
  };

  void reset(std::size_t leaves) {
    first_leaf_ = std::bit_ceil(leaves);
    nodes_.assign(2 * first_leaf_, {});
    work_ += first_leaf_;
  }
  void set_member(std::uint32_t leaf, std::int64_t start, std::int64_t duration) {
    set(leaf, {duration, start + duration, duration, start + duration});
  }
  void set_candidate(std::uint32_t leaf, std::int64_t start, std::int64_t duration) {
    set(leaf, {0, kDawn, duration, start + duration});
  }
  void remove(std::uint32_t leaf) { set(leaf, {}); }
  [[nodiscard]] bool is_member(std::uint32_t leaf) const { return nodes_[first_leaf_ + leaf].work > 0; }

  /// Before all times if there are no members.
  [[nodiscard]] std::int64_t end() const { return nodes_[1].end; }
  [[nodiscard]] std::int64_t end_with_candidate() const { return nodes_[1].end_with; }
  /// There must be a member.
  [[nodiscard]] std::uint32_t first_of_last_block() const { return first_below(1); }
  /// A candidate must delay the end.
  [[nodiscard]] Cause cause_of_delay() const {
    std::size_t node = 1;
    while (node < first_leaf_) {
      const Node& left = nodes_[2 * node];
      const Node& right = nodes_[2 * node + 1];
      if (nodes_[node].end_with == right.end_with) {
        node = 2 * node + 1;
      } else if (nodes_[node].end_with == left.end + right.work_with) {
        return {first_below(2 * node), longest_candidate_below(2 * node + 1)};
      } else {
        node = 2 * node;
      }
    }
    return {leaf_of(node), leaf_of(node)};
  }

  /// The ticks since the last call.
  std::uint64_t take_work() { return std::exchange(work_, 0); }

 private:
  /// For the members below a node, and for them with one candidate.
  struct Node {
    std::int64_t work = 0;
    std::int64_t end = kDawn;
    std::int64_t work_with = 0;
    std::int64_t end_with = kDawn;
  };

  void set(std::uint32_t leaf, const Node& value) {
    nodes_[first_leaf_ + leaf] = value;
    for (std::size_t node = (first_leaf_ + leaf) / 2; node > 0; node /= 2, ++work_) {
      const Node& left = nodes_[2 * node];
      const Node& right = nodes_[2 * node + 1];
      nodes_[node] = {left.work + right.work, std::max(right.end, left.end + right.work),
                      std::max(left.work_with + right.work, left.work + right.work_with),
                      std::max({right.end_with, left.end + right.work_with, left.end_with + right.work})};
    }
  }
  [[nodiscard]] std::uint32_t leaf_of(std::size_t node) const { return static_cast<std::uint32_t>(node - first_leaf_); }
  [[nodiscard]] std::uint32_t first_below(std::size_t node) const {
    while (node < first_leaf_) node = 2 * node + (nodes_[node].end == nodes_[2 * node + 1].end ? 1 : 0);
    return leaf_of(node);
  }
  [[nodiscard]] std::uint32_t longest_candidate_below(std::size_t node) const {
    const auto gain = [&](std::size_t below) { return nodes_[below].work_with - nodes_[below].work; };
    while (node < first_leaf_) node = 2 * node + (gain(2 * node + 1) > gain(2 * node) ? 1 : 0);
    return leaf_of(node);
  }

  std::size_t first_leaf_ = 1;
  std::vector<Node> nodes_;
  std::uint64_t work_ = 0;
};

}  // namespace asolve
