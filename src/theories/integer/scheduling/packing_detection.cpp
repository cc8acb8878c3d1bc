#include "theories/integer/scheduling/packing_detection.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <tuple>
#include <utility>

namespace asolve {
namespace {

/// The effort is linear in the number of edges, and small until a first pair of rectangles shows.
constexpr std::uint64_t kScoutingTicksPerEdge = 4;
constexpr std::uint64_t kFreeScoutingTicks = 500'000;
constexpr std::uint64_t kEffortOnceFound = 25;

/// Edges that can put either of two variables after the other, though neither has to hold.
struct Separation {
  std::array<const DifferenceEdge*, 2> edges;

  [[nodiscard]] IntVar end(std::size_t side) const { return edges.at(side)->from; }
  [[nodiscard]] bool has(IntVar var) const { return end(0) == var || end(1) == var; }
  [[nodiscard]] IntVar other(IntVar var) const { return end(end(0) == var ? 1 : 0); }
  [[nodiscard]] std::int64_t gap_after(IntVar var) const { return edges.at(end(0) == var ? 0 : 1)->weight; }
  [[nodiscard]] std::pair<IntVar, IntVar> ends() const { return {end(0), end(1)}; }
};

struct Rectangle {
  std::array<IntVar, 2> corner;
  std::array<std::int64_t, 2> size{kScheduleLimit, kScheduleLimit};
};

class PackingSearch {
 public:
  PackingSearch(Context& context, std::span<const DifferenceEdge> edges)
      : context_(context),
        start_ticks_(context.ticks()),
        scouting_ticks_(kFreeScoutingTicks + kScoutingTicksPerEdge * edges.size()) {
    find_separations(edges);
  }

  std::vector<Resource> find(std::size_t least_size) {
    std::vector<Resource> resources;
    std::map<std::uint32_t, Star> stars = find_stars();
    if (stars.size() < 2) return {};
    for (const auto& [own_axis, star] : stars) {
      if (star.rays.size() + 1 < least_size) continue;
      const std::vector<Rectangle> rectangles = keep_apart(match(star));
      if (rectangles.size() < least_size) continue;
      stars.at(axis(rectangles[0].corner[1])).rays.clear();
      for (const std::size_t along : {0, 1}) project(rectangles, along, resources);
    }
    return resources;
  }

 private:
  /// The separations of one variable.
  struct Star {
    IntVar centre;
    std::vector<const Separation*> rays;
  };

  [[nodiscard]] bool has_ticks() const {
    return context_.ticks() - start_ticks_ < scouting_ticks_ * (has_found_ ? kEffortOnceFound : 1) &&
           !context_.stop_requested();
  }
  [[nodiscard]] std::uint32_t axis(IntVar var) const { return axis_of_[var.var().index]; }

  /// Takes the longest edge in each direction.
  void find_separations(std::span<const DifferenceEdge> all) {
    std::vector<const DifferenceEdge*> edges;
    for (const DifferenceEdge& edge : all) {
      const bool moderate = edge.weight > 0 && edge.weight <= kScheduleLimit / std::ssize(all);
      if (moderate && edge.from.valid() && edge.to.valid() && is_bounded(context_, edge.from) &&
          is_bounded(context_, edge.to) && !context_.is_assigned(edge.condition)) {
        edges.push_back(&edge);
      }
    }
    const auto ends = [](const DifferenceEdge* edge) { return std::minmax({edge->from, edge->to}); };
    std::ranges::sort(edges, {}, [&](const auto* one) { return std::tuple(ends(one), one->from, -one->weight, one); });
    for (auto begin = edges.begin(); begin != edges.end();) {
      const DifferenceEdge* const first = *begin;
      const auto end = std::find_if(begin, edges.end(), [&](const auto* edge) { return ends(edge) != ends(first); });
      const auto back = std::find_if(begin, end, [&](const auto* edge) { return edge->from != first->from; });
      if (back != end && first->condition != ~(*back)->condition) separations_.push_back({{first, *back}});
      begin = end;
    }
  }

  /// An axis is a set of variables that separations connect.
  void find_axes() {
    axis_of_.resize(context_.bounds().signed_variable_count() / 2);
    std::iota(axis_of_.begin(), axis_of_.end(), 0);
    const auto root = [&](std::uint32_t node) {
      while (axis_of_[node] != node) node = axis_of_[node] = axis_of_[axis_of_[node]];
      return node;
    };
    for (const Separation& one : separations_) axis_of_[root(one.end(0).var().index)] = root(one.end(1).var().index);
    for (std::uint32_t node = 0; node < axis_of_.size(); ++node) axis_of_[node] = root(node);
  }

  /// For each axis, the largest star.
  std::map<std::uint32_t, Star> find_stars() {
    if (separations_.empty()) return {};
    find_axes();
    std::vector<std::uint32_t> degrees(axis_of_.size());
    std::map<std::uint32_t, Star> stars;
    for (const Separation& one : separations_) {
      for (const IntVar var : {one.end(0), one.end(1)}) {
        IntVar& centre = stars[axis(var)].centre;
        ++degrees[var.var().index];
        if (!centre.valid() || degrees[var.var().index] > degrees[centre.var().index]) centre = var;
      }
    }
    for (const Separation& one : separations_) {
      Star& star = stars[axis(one.end(0))];
      if (one.has(star.centre)) star.rays.push_back(&one);
    }
    return stars;
  }

  /// Within a probe: makes the edge false. Returns false if the clauses do not allow that.
  bool deny(const DifferenceEdge* edge) {
    context_.add_ticks(1);
    return !context_.is_true(edge->condition) && context_.imply(~edge->condition, Reason::fact()) &&
           context_.propagate_clauses();
  }
  /// The separation may be null.
  bool deny(const Separation* both) { return both == nullptr || (deny(both->edges[0]) && deny(both->edges[1])); }

  /// A guess at the separation on another axis that must hold where this one does not. It denies one edge of each,
  /// which leaves all other pairs of rectangles a choice.
  const Separation* find_alternative(const Separation& own) {
    const Separation* found = nullptr;
    context_.probe(kTrue, [&](bool /*consistent*/) {
      if (!deny(&own)) return false;
      for (auto other = separations_.cbegin(); found == nullptr && other != separations_.cend() && has_ticks();
           ++other) {
        if (axis(other->end(0)) == axis(own.end(0))) continue;
        if (!deny(other->edges[0]) || context_.is_true(other->edges[1]->condition)) found = &*other;
      }
      return true;
    });
    has_found_ = has_found_ || (found != nullptr && are_exhaustive(&own, found));
    return found;
  }

  /// Whether one of their edges must hold.
  bool are_exhaustive(const Separation* one, const Separation* other) {
    return context_.probe(kTrue, [&](bool /*consistent*/) { return !deny(one) || !deny(other); });
  }

  /// Gives the variables of a star their partners on another axis. Nothing of this is proved yet.
  std::vector<Rectangle> match(const Star& star) {
    std::vector<std::pair<IntVar, const Separation*>> alternatives;
    for (const Separation* const ray : star.rays) {
      if (!has_ticks()) break;
      if (const Separation* const found = find_alternative(*ray))
        alternatives.emplace_back(ray->other(star.centre), found);
    }
    if (alternatives.size() < 2) return {};
    const Separation& first = *alternatives[0].second;
    const IntVar centre = first.end(alternatives[1].second->has(first.end(0)) ? 0 : 1);
    std::vector<Rectangle> rectangles{{{star.centre, centre}}};
    for (const auto& [var, other] : alternatives) {
      if (other->has(centre)) rectangles.push_back({{var, other->other(centre)}});
    }
    return rectangles;
  }

  [[nodiscard]] const Separation* between(IntVar one, IntVar other) const {
    const std::pair<IntVar, IntVar> ends = std::minmax({one, other});
    const auto found = std::ranges::lower_bound(separations_, ends, {}, &Separation::ends);
    return found != separations_.end() && found->ends() == ends ? &*found : nullptr;
  }

  /// Two that are too large to lie side by side have only one separation.
  bool are_apart(const Rectangle& one, const Rectangle& other) {
    return has_ticks() &&
           are_exhaustive(between(one.corner[0], other.corner[0]), between(one.corner[1], other.corner[1]));
  }

  /// Keeps the rectangles that surely avoid all kept before them. Each is as large as the shortest of its gaps,
  /// and has one on each axis with the first.
  std::vector<Rectangle> keep_apart(const std::vector<Rectangle>& candidates) {
    std::vector<Rectangle> kept;
    for (Rectangle next : candidates) {
      if (!std::ranges::all_of(kept, [&](const Rectangle& other) { return are_apart(next, other); })) continue;
      for (Rectangle& other : kept) {
        for (const std::size_t along : {0, 1}) {
          const Separation* const gaps = between(next.corner.at(along), other.corner.at(along));
          if (gaps == nullptr) continue;
          for (Rectangle* one : {&next, &other})
            one->size.at(along) = std::min(one->size.at(along), gaps->gap_after(one->corner.at(along)));
        }
      }
      kept.push_back(next);
    }
    return kept;
  }

  void project(const std::vector<Rectangle>& rectangles, std::size_t along, std::vector<Resource>& out) const {
    const std::size_t across = 1 - along;
    Resource resource;
    std::int64_t first = kNoDeadline;
    std::int64_t last = kDawn;
    std::int64_t total = 0;
    for (const auto& [corner, size] : rectangles) {
      first = std::min(first, context_.lower(corner.at(across)));
      last = std::max(last, context_.upper(corner.at(across)) + size.at(across));
      total += size.at(across);
      resource.intervals.push_back({{corner.at(along), 0}, size.at(along), size.at(across)});
    }
    resource.capacity = last - first;
    if (total > resource.capacity) out.push_back(std::move(resource));
  }

  Context& context_;
  std::uint64_t start_ticks_;
  std::uint64_t scouting_ticks_;
  bool has_found_ = false;
  /// Sorted by their ends, of which the first is the lesser.
  std::vector<Separation> separations_;
  /// By variable.
  std::vector<std::uint32_t> axis_of_;
};

}  // namespace

std::vector<Resource> detect_packings(Context& context, std::span<const DifferenceEdge> edges, std::size_t least_size) {
  if (context.inconsistent() || !context.propagate_clauses()) return {};
  return PackingSearch(context, edges).find(std::max<std::size_t>(least_size, 3));
}

}  // namespace asolve
