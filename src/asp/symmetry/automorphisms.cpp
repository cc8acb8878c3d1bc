#include "asp/symmetry/automorphisms.hpp"

#include <algorithm>
#include <numeric>

#include "asp/symmetry/partition.hpp"

namespace asolve {
namespace {

/// In a regular graph without symmetry, every candidate fails.
constexpr int kMostFailures = 4;

class AutomorphismSearch {
 public:
  AutomorphismSearch(const ColouredGraph& graph, std::uint64_t most_ticks, const std::atomic<bool>& stop)
      : graph_(graph), most_ticks_(most_ticks), stop_(stop), left_(graph, found_.ticks) {}

  /// Fixes one node after the other, and frees them again from the last on. Each is then mapped to the nodes of its
  /// cell that the symmetries so far do not reach.
  Automorphisms run(std::span<const std::uint32_t> nodes) && {
    if (std::ranges::all_of(nodes, [&](std::uint32_t node) { return left_.is_alone(node); })) return std::move(found_);
    orbits_.resize(graph_.colours.size());
    std::iota(orbits_.begin(), orbits_.end(), 0);
    images_ = orbits_;
    orbit_sizes_.assign(orbits_.size(), 1);
    ranks_.assign(orbits_.size(), kNoIndex);
    std::vector<std::pair<std::uint32_t, Partition::Mark>> fixed;
    for (std::uint32_t rank = 0; rank < nodes.size() && may_go_on(); ++rank) {
      ranks_[nodes[rank]] = rank;
      if (left_.is_alone(nodes[rank])) continue;
      fixed.emplace_back(nodes[rank], left_.mark());
      left_.single_out(nodes[rank]);
    }
    Partition right = left_;
    for (; !fixed.empty() && may_go_on(); fixed.pop_back()) {
      left_.undo(fixed.back().second);
      right.undo(fixed.back().second);
      complete_orbit(fixed.back().first, right);
    }
    return std::move(found_);
  }

 private:
  bool may_go_on() {
    found_.is_complete = found_.is_complete && found_.ticks < most_ticks_ && !stop_.load(std::memory_order_relaxed);
    return found_.is_complete;
  }

  std::uint32_t orbit_of(std::uint32_t node) {
    while (orbits_[node] != node) node = orbits_[node] = orbits_[orbits_[node]];
    return node;
  }

  void complete_orbit(std::uint32_t node, Partition& right) {
    const Partition::Mark mark = left_.mark();
    const std::uint32_t cell = left_.cell_of(node);
    std::vector<std::uint32_t> failed;
    while (orbit_sizes_[orbit_of(node)] < left_.nodes_of(cell).size() && std::ssize(failed) < kMostFailures &&
           may_go_on()) {
      const std::uint32_t target = next_target(node, failed);
      if (target == kNoIndex) return;
      if (!match(node, target, right) || !record(mark, right)) failed.push_back(target);
      left_.undo(mark);
      right.undo(mark);
    }
  }

  /// The first node of the cell whose orbit was neither reached nor tried. It is mostly the next in rank, but a scan
  /// for that would take quadratic time over a large cell, so the node that was fixed next goes first.
  std::uint32_t next_target(std::uint32_t node, std::span<const std::uint32_t> failed) {
    const auto is_new = [&](std::uint32_t other) {
      return ranks_[other] != kNoIndex && orbit_of(other) != orbit_of(node) &&
             std::ranges::none_of(failed, [&](std::uint32_t tried) { return orbit_of(tried) == orbit_of(other); });
    };
    const std::uint32_t next = std::exchange(last_node_, node);
    if (next != kNoIndex && left_.cell_of(next) == left_.cell_of(node) && is_new(next)) return next;
    std::uint32_t target = kNoIndex;
    for (const std::uint32_t other : left_.nodes_of(left_.cell_of(node))) {
      if (is_new(other) && (target == kNoIndex || ranks_[other] < ranks_[target])) target = other;
      ++found_.ticks;
    }
    return target;
  }

  /// The first node that `one` has in the cell, and `other` has not.
  std::uint32_t first_stranger(const Partition& one, const Partition& other, std::uint32_t cell) {
    std::uint32_t first = kNoIndex;
    for (const std::uint32_t node : one.nodes_of(cell)) {
      if (other.cell_of(node) != cell) first = std::min(first, node);
      ++found_.ticks;
    }
    return first;
  }

  /// Pairs nodes off until every cell that is no single node is the same on both sides.
  bool match(std::uint32_t node, std::uint32_t target, Partition& right) {
    std::size_t next = left_.mark().moves;
    while (target != kNoIndex && left_.single_out(node) == right.single_out(target) && may_go_on()) {
      if (left_.mark().moves != right.mark().moves) return false;
      const auto is_open = [&](std::uint32_t some) {
        return left_.cell_of(some) != right.cell_of(some) && !left_.is_alone(some);
      };
      // A swap moves the fewest nodes.
      if (is_open(target) && left_.cell_of(target) == right.cell_of(node)) {
        std::swap(node, target);
        continue;
      }
      while (next < left_.moved().size() && !is_open(left_.moved()[next]) && !is_open(right.moved()[next])) ++next;
      if (next == left_.moved().size()) return true;
      node = is_open(left_.moved()[next]) ? left_.moved()[next] : right.moved()[next];
      const std::uint32_t cell = left_.cell_of(node);
      // So too if the node is the image of another.
      target = left_.nodes_of(right.cell_of(node))[0];
      if (right.is_alone(node) && right.cell_of(target) == cell) continue;
      node = first_stranger(left_, right, cell);
      target = first_stranger(right, left_, cell);
    }
    return false;
  }

  bool keeps_neighbourhood(Move move) {
    if (graph_.colours[move.from] != graph_.colours[move.to]) return false;
    mapped_.clear();
    for (const auto [node, label] : graph_.edges[move.from]) mapped_.push_back({images_[node], label});
    wanted_.assign(graph_.edges[move.to].begin(), graph_.edges[move.to].end());
    found_.ticks += 2 + 2 * mapped_.size();
    std::ranges::sort(mapped_);
    std::ranges::sort(wanted_);
    return mapped_ == wanted_;
  }

  /// Hashes have guided the search, so only this check says that a permutation is a symmetry.
  bool is_symmetry(std::span<const Move> moves) {
    std::vector<std::uint32_t> sources;
    std::vector<std::uint32_t> targets;
    for (const auto [from, to] : moves) {
      sources.push_back(from);
      targets.push_back(to);
    }
    std::ranges::sort(sources);
    std::ranges::sort(targets);
    return sources == targets && std::ranges::all_of(moves, [&](Move move) { return keeps_neighbourhood(move); });
  }

  bool record(Partition::Mark mark, const Partition& right) {
    std::vector<Move> moves;
    for (const Partition* side : {&std::as_const(left_), &right}) {
      for (const std::uint32_t node : side->moved().subspan(mark.moves)) {
        if (images_[node] != node || left_.cell_of(node) == right.cell_of(node)) continue;
        images_[node] = right.nodes_of(left_.cell_of(node))[0];
        moves.push_back({node, images_[node]});
      }
    }
    const bool holds = is_symmetry(moves);
    for (const Move move : moves) images_[move.from] = move.from;
    if (!holds) return false;
    for (const auto [from, to] : moves) {
      const std::uint32_t kept = orbit_of(from);
      const std::uint32_t joined = orbit_of(to);
      if (kept != joined) orbit_sizes_[orbits_[joined] = kept] += orbit_sizes_[joined];
    }
    std::erase_if(moves, [&](Move move) { return ranks_[move.from] == kNoIndex; });
    std::ranges::sort(moves, {}, [&](Move move) { return ranks_[move.from]; });
    found_.generators.add(moves);
    return true;
  }

  const ColouredGraph& graph_;
  std::uint64_t most_ticks_;
  const std::atomic<bool>& stop_;
  Automorphisms found_;
  Partition left_;
  /// By node. The orbits are a union-find forest.
  std::vector<std::uint32_t> orbits_;
  std::vector<std::uint32_t> orbit_sizes_;
  std::vector<std::uint32_t> ranks_;
  std::vector<std::uint32_t> images_;
  std::uint32_t last_node_ = kNoIndex;
  std::vector<ColouredGraph::Edge> mapped_;
  std::vector<ColouredGraph::Edge> wanted_;
};

}  // namespace

Automorphisms find_automorphisms(const ColouredGraph& graph, std::span<const std::uint32_t> nodes,
                                 std::uint64_t most_ticks, const std::atomic<bool>& stop) {
  return AutomorphismSearch(graph, most_ticks, stop).run(nodes);
}

}  // namespace asolve
