#include "asp/symmetry/partition.hpp"

#include <algorithm>
#include <numeric>

#include "support/random.hpp"

namespace asolve {

Partition::Partition(const ColouredGraph& graph, std::uint64_t& ticks)
    : graph_(graph),
      ticks_(ticks),
      order_(graph.colours.size()),
      cell_of_(order_.size()),
      signatures_(order_.size()),
      ends_(order_.size(), size32(order_)),
      touched_counts_(order_.size()),
      is_queued_(order_.size()) {
  if (order_.empty()) return;
  std::iota(order_.begin(), order_.end(), 0);
  positions_ = order_;
  for (std::uint32_t node = size32(order_); node-- > 0;) touch(node, graph.colours[node]);
  enqueue(0);
  refine();
  splits_ = {};
  moved_ = {};
}

void Partition::touch(std::uint32_t node, std::uint64_t signature) {
  const std::uint32_t cell = cell_of_[node];
  if (ends_[cell] == cell + 1) return;
  std::uint32_t& count = touched_counts_[cell];
  if (count == 0) touched_cells_.push_back(cell);
  if (positions_[node] < ends_[cell] - count) {
    const std::uint32_t other = order_[ends_[cell] - ++count];
    std::swap(order_[positions_[node]], order_[positions_[other]]);
    std::swap(positions_[node], positions_[other]);
    signatures_[node] = 0;
  }
  signatures_[node] += mix_bits(signature + 1);
}

void Partition::enqueue(std::uint32_t cell) {
  if (!is_queued_[cell]) queue_.push_back(cell);
  is_queued_[cell] = true;
}

void Partition::split(std::uint32_t cell) {
  const std::uint32_t end = ends_[cell];
  const std::uint32_t first = end - std::exchange(touched_counts_[cell], 0);
  const auto signature = [&](std::uint32_t node) { return signatures_[node]; };
  std::ranges::sort(order_.begin() + first, order_.begin() + end, {}, signature);
  ticks_ += 2 * std::uint64_t{end - first};
  std::uint32_t current = cell;
  for (std::uint32_t position = first; position < end; ++position) {
    const std::uint32_t node = order_[position];
    positions_[node] = position;
    if (position == first ? first > cell : signatures_[node] != signatures_[order_[position - 1]]) {
      ends_[std::exchange(current, position)] = position;
      splits_.push_back(position);
      trace_ = mix_bits(trace_ + signatures_[node] + position);
    }
    cell_of_[node] = current;
    if (current != cell) moved_.push_back(node);
  }
  ends_[current] = end;
  // What the largest part tells apart, the whole and the other parts do too.
  std::uint32_t spared = cell;
  for (std::uint32_t part = cell; part < end && !is_queued_[cell]; part = ends_[part]) {
    if (ends_[part] - part > ends_[spared] - spared) spared = part;
  }
  for (std::uint32_t part = cell; part < end; part = ends_[part]) {
    if (part != spared) enqueue(part);
  }
}

void Partition::refine() {
  std::vector<std::uint32_t> splitter;
  for (;;) {
    std::ranges::sort(touched_cells_);
    for (const std::uint32_t cell : touched_cells_) split(cell);
    touched_cells_.clear();
    if (queue_.empty()) return;
    // Touching reorders the cell.
    splitter.assign(nodes_of(queue_.back()).begin(), nodes_of(queue_.back()).end());
    is_queued_[queue_.back()] = false;
    queue_.pop_back();
    for (const std::uint32_t node : splitter) {
      ticks_ += 1 + graph_.edges[node].size();
      for (const auto [neighbour, label] : graph_.edges[node]) touch(neighbour, label);
    }
  }
}

std::uint64_t Partition::single_out(std::uint32_t node) {
  trace_ = 0;
  touch(node, 0);
  refine();
  return trace_;
}

void Partition::undo(Mark mark) {
  for (; splits_.size() > mark.splits; splits_.pop_back()) {
    const std::uint32_t part = splits_.back();
    const std::uint32_t cell = cell_of_[order_[part - 1]];
    for (const std::uint32_t node : nodes_of(part)) cell_of_[node] = cell;
    ticks_ += 1 + nodes_of(part).size() / 2;
    ends_[cell] = ends_[part];
  }
  moved_.resize(mark.moves);
}

}  // namespace asolve
