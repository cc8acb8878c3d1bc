#include "theories/integer/scheduling/disjoint_detection.hpp"

#include <algorithm>
#include <iterator>
#include <tuple>

namespace asolve {
namespace {

/// The effort is linear in the number of edges.
constexpr std::uint64_t kTicksPerEdge = 50;
constexpr std::uint64_t kFreeTicks = 2'000'000;
/// Of the edges between two variables, this many of the longest are tried in each direction.
constexpr std::size_t kTried = 2;

/// `to` starts at least `gap` after `from`, unless `from` starts after `to` by the gap of the reverse entry.
struct Apart {
  IntVar from;
  IntVar to;
  std::int64_t gap;
  Lit condition;
  bool covered = false;

  friend bool operator<(const Apart& a, const Apart& b) { return std::tie(a.from, a.to) < std::tie(b.from, b.to); }
};

bool one_must_hold(Context& context, Lit first, Lit second, std::uint64_t tick_limit) {
  if (first == ~second || context.is_true(first) || context.is_true(second)) return true;
  if (context.ticks() > tick_limit) return false;
  return context.probe(~first, [&](bool consistent) { return !consistent || context.is_true(second); });
}

/// Sorted, with each pair in both directions.
std::vector<Apart> find_pairs(Context& context, std::span<const DifferenceEdge> all) {
  std::vector<const DifferenceEdge*> edges;
  for (const DifferenceEdge& edge : all) {
    const bool moderate = edge.weight > 0 && edge.weight <= kScheduleLimit / std::ssize(all);
    if (moderate && edge.from.valid() && edge.to.valid()) edges.push_back(&edge);
  }
  const auto ends = [](const DifferenceEdge* edge) { return std::minmax(edge->from, edge->to); };
  std::sort(edges.begin(), edges.end(), [&](const DifferenceEdge* a, const DifferenceEdge* b) {
    return std::tuple(ends(a), a->from, b->weight, a) < std::tuple(ends(b), b->from, a->weight, b);
  });
  const std::uint64_t tick_limit = context.ticks() + kFreeTicks + kTicksPerEdge * edges.size();
  std::vector<Apart> pairs;
  const auto try_pair = [&](std::span<const DifferenceEdge*> forwards, std::span<const DifferenceEdge*> backwards) {
    for (const DifferenceEdge* first : forwards.first(std::min(kTried, forwards.size()))) {
      for (const DifferenceEdge* second : backwards.first(std::min(kTried, backwards.size()))) {
        if (!one_must_hold(context, first->condition, second->condition, tick_limit)) continue;
        for (const DifferenceEdge* edge : {first, second})
          pairs.push_back({edge->from, edge->to, edge->weight, edge->condition});
        return;
      }
    }
  };
  for (auto begin = edges.begin(); begin != edges.end();) {
    const auto end = std::find_if(begin, edges.end(), [&](const auto* edge) { return ends(edge) != ends(*begin); });
    const auto middle = std::find_if(begin, end, [&](const auto* edge) { return edge->from != (*begin)->from; });
    try_pair({begin, middle}, {middle, end});
    begin = end;
  }
  std::sort(pairs.begin(), pairs.end());
  return pairs;
}

class CliqueCover {
 public:
  explicit CliqueCover(std::vector<Apart> pairs) : pairs_(std::move(pairs)) {}

  std::vector<Resource> find(std::size_t least_size) {
    std::vector<Resource> resources;
    for (const Apart& pair : pairs_) {
      if (work_ > kFreeTicks + kTicksPerEdge * pairs_.size()) break;
      if (pair.covered) continue;
      const std::vector<IntVar> clique = grow(pair);
      Resource resource = cover(clique);
      if (clique.size() >= least_size) resources.push_back(std::move(resource));
    }
    return resources;
  }

 private:
  std::span<Apart> neighbours(IntVar var) {
    const auto [begin, end] = std::equal_range(pairs_.begin(), pairs_.end(), Apart{var, {}, 0, {}},
                                               [](const Apart& a, const Apart& b) { return a.from < b.from; });
    return {begin, end};
  }
  static Apart* find_among(std::span<Apart> neighbours, IntVar var) {
    const auto found =
        std::partition_point(neighbours.begin(), neighbours.end(), [&](const Apart& pair) { return pair.to < var; });
    return found != neighbours.end() && found->to == var ? &*found : nullptr;
  }

  std::vector<IntVar> grow(const Apart& seed) {
    std::vector<IntVar> clique{seed.from};
    std::vector<IntVar> candidates;
    for (const Apart& pair : neighbours(seed.from)) candidates.push_back(pair.to);
    for (IntVar next = seed.to;; next = candidates.front()) {
      clique.push_back(next);
      work_ += candidates.size();
      const std::span<Apart> adjacent = neighbours(next);
      std::erase_if(candidates, [&](IntVar var) { return find_among(adjacent, var) == nullptr; });
      if (candidates.empty()) return clique;
    }
  }

  /// A task lasts as long as the shortest of its gaps.
  Resource cover(const std::vector<IntVar>& clique) {
    Resource resource;
    for (const IntVar var : clique) {
      const std::span<Apart> adjacent = neighbours(var);
      std::int64_t duration = kScheduleLimit;
      for (const IntVar other : clique) {
        resource.orders.push_back(kFalse);
        if (other == var) continue;
        Apart& pair = *find_among(adjacent, other);
        pair.covered = true;
        resource.orders.back() = pair.condition;
        duration = std::min(duration, pair.gap);
      }
      resource.intervals.push_back({{var, 0}, duration});
    }
    return resource;
  }

  std::vector<Apart> pairs_;
  std::uint64_t work_ = 0;
};

}  // namespace

std::vector<Resource> detect_disjoint(Context& context, std::span<const DifferenceEdge> edges, std::size_t least_size) {
  if (!context.propagate_clauses()) return {};
  return CliqueCover(find_pairs(context, edges)).find(least_size);
}

}  // namespace asolve
