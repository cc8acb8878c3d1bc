// The nodes of a graph in cells that no count of neighbours tells apart (colour refinement, after Hopcroft).
#pragma once

#include <span>
#include <vector>

#include "asp/symmetry/coloured_graph.hpp"

namespace asolve {

/// A cell is known by its first position. Two partitions that a symmetry maps onto each other split at the same
/// positions, so they have the same traces.
class Partition {
 public:
  /// Adds the effort of all its work to `ticks`.
  Partition(const ColouredGraph& graph, std::uint64_t& ticks);

  [[nodiscard]] std::uint32_t cell_of(std::uint32_t node) const { return cell_of_[node]; }
  [[nodiscard]] std::span<const std::uint32_t> nodes_of(std::uint32_t cell) const {
    return std::span(order_).subspan(cell, ends_[cell] - cell);
  }
  [[nodiscard]] bool is_alone(std::uint32_t node) const { return nodes_of(cell_of_[node]).size() == 1; }

  /// Gives a node that is not alone a cell of its own, and refines. Returns a hash of the splits.
  std::uint64_t single_out(std::uint32_t node);
  struct Mark {
    std::size_t splits;
    std::size_t moves;
  };
  [[nodiscard]] Mark mark() const { return {splits_.size(), moved_.size()}; }
  void undo(Mark mark);
  /// The nodes that have changed their cell, in order, with repeats.
  [[nodiscard]] std::span<const std::uint32_t> moved() const { return moved_; }

 private:
  void touch(std::uint32_t node, std::uint64_t signature);
  void split(std::uint32_t cell);
  void enqueue(std::uint32_t cell);
  void refine();

  const ColouredGraph& graph_;
  std::uint64_t& ticks_;
  std::vector<std::uint32_t> order_;
  /// By node.
  std::vector<std::uint32_t> positions_;
  std::vector<std::uint32_t> cell_of_;
  std::vector<std::uint64_t> signatures_;
  /// By cell. Its touched nodes are its last.
  std::vector<std::uint32_t> ends_;
  std::vector<std::uint32_t> touched_counts_;
  std::vector<bool> is_queued_;

  std::vector<std::uint32_t> touched_cells_;
  std::vector<std::uint32_t> queue_;
  /// Each was cut from the end of the cell before it.
  std::vector<std::uint32_t> splits_;
  std::vector<std::uint32_t> moved_;
  std::uint64_t trace_ = 0;
};

}  // namespace asolve
