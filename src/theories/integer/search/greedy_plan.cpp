#include "theories/integer/search/greedy_plan.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "support/lists.hpp"

namespace asolve {
namespace {

/// The use of one resource over time.
class Load {
 public:
  explicit Load(std::int64_t capacity) : capacity_(capacity) {}

  /// The first time from `start` on at which the task fits.
  std::int64_t first_fit(std::int64_t start, const Interval& task, Context& context) {
    // Gaps that tasks keep passing over are given up, or each would read all of them.
    constexpr std::uint64_t kMostPassed = 64;
    start = std::max(start, given_up_until_);
    std::uint64_t read = 0;
    std::uint64_t passed = 0;
    for (auto step = std::prev(heights_.upper_bound(start));
         step != heights_.end() && step->first < start + task.duration; ++read) {
      if ((step++)->second + task.use <= capacity_) continue;
      if (++passed > kMostPassed) given_up_until_ = start;
      start = step->first;
    }
    context.add_ticks(4 + read);
    return start;
  }

  void occupy(std::int64_t start, const Interval& task) {
    const auto cut = [&](std::int64_t time) {
      return heights_.try_emplace(time, std::prev(heights_.upper_bound(time))->second).first;
    };
    const auto first = cut(start);
    const auto last = cut(start + task.duration);
    for (auto step = first; step != last; ++step) step->second += task.use;
    for (const auto step : {first, last}) {
      if (std::prev(step)->second == step->second) heights_.erase(step);
    }
  }

 private:
  std::int64_t capacity_;
  /// From each time up to the next.
  std::map<std::int64_t, std::int64_t> heights_{{kDawn, 0}};
  std::int64_t given_up_until_ = kDawn;
};

class GreedyPlan {
 public:
  explicit GreedyPlan(Context& context) : context_(context) {}

  /// Returns the number of open tasks.
  std::size_t read_tasks(std::span<const Resource> resources) {
    for (const Resource& resource : resources) {
      if (!context_.is_true(resource.condition)) continue;
      Load& load = loads_.emplace_back(resource.capacity);
      context_.add_ticks(4 * resource.intervals.size());
      for (const Interval& task : resource.intervals) {
        if (!context_.is_true(task.present)) continue;
        if (context_.is_fixed(task.start.var)) {
          load.occupy(context_.lower(task.start.var) + task.start.offset, task);
        } else {
          demands_.push_back({node_of(task.start.var), size32(loads_) - 1, &task});
        }
      }
    }
    return demands_.size();
  }

  void read_edges(std::span<const DifferenceEdge> edges) {
    context_.add_ticks(edges.size());
    for (const auto& [condition, from, to, weight] : edges) {
      if (!context_.is_true(condition) || !from.valid() || !to.valid()) continue;
      if (!context_.is_fixed(from) && !context_.is_fixed(to)) arcs_.push_back({node_of(from), node_of(to), weight});
    }
  }

  std::vector<Bound> place_all() {
    const auto demands = Lists<Demand>::collect(size32(nodes_), [&](const auto& add) {
      for (const Demand& demand : demands_) add(demand.node, demand);
    });
    const auto arcs = Lists<Arc>::collect(size32(nodes_), [&](const auto& add) {
      for (const Arc& arc : arcs_) add(arc.from, arc);
    });
    std::vector<Bound> starts;
    for (const std::uint32_t index : by_urgency()) {
      Node& node = nodes_[index];
      if (context_.stop_requested() || !place(node, demands[index])) return {};
      if (!demands[index].empty()) starts.push_back(at_least(node.var, node.time));
      for (const Arc& arc : arcs[index]) {
        Node& next = nodes_[arc.to];
        if (node.time + arc.weight <= next.time) continue;
        if (next.is_placed) return {};
        next.time = node.time + arc.weight;
      }
    }
    return starts;
  }

 private:
  struct Node {
    IntVar var;
    std::int64_t time;
    bool is_placed = false;
  };
  struct Demand {
    std::uint32_t node;
    std::uint32_t load;
    const Interval* task;
  };
  struct Arc {
    std::uint32_t from;
    std::uint32_t to;
    std::int64_t weight;
  };

  std::uint32_t node_of(IntVar var) {
    const auto [place, is_new] = places_.try_emplace(var, size32(nodes_));
    if (is_new) {
      const std::int64_t from_nothing = std::min<std::int64_t>(0, context_.upper(var));
      nodes_.push_back({var, context_.has_lower(var) ? context_.lower(var) : from_nothing});
    }
    context_.add_ticks(4);
    return place->second;
  }

  /// The bounds are at their fixpoint, so this order follows the edges of positive weight.
  [[nodiscard]] std::vector<std::uint32_t> by_urgency() const {
    std::vector<std::uint32_t> order;
    for (const auto& [var, index] : places_) order.push_back(index);
    std::ranges::stable_sort(order, {}, [&](std::uint32_t index) {
      return std::pair(context_.upper(nodes_[index].var), nodes_[index].time);
    });
    return order;
  }

  bool place(Node& node, std::span<const Demand> demands) {
    const std::int64_t latest = std::min(context_.upper(node.var), kScheduleLimit);
    for (std::size_t next = 0, fitting = 0; fitting < demands.size() && node.time <= latest; ++next) {
      const Demand& demand = demands[next % demands.size()];
      const std::int64_t offset = demand.task->start.offset;
      const std::int64_t time = loads_[demand.load].first_fit(node.time + offset, *demand.task, context_) - offset;
      fitting = std::exchange(node.time, time) == time ? fitting + 1 : 1;
    }
    if (node.time > latest) return false;
    for (const Demand& demand : demands)
      loads_[demand.load].occupy(node.time + demand.task->start.offset, *demand.task);
    node.is_placed = true;
    return true;
  }

  Context& context_;
  std::vector<Load> loads_;
  std::map<IntVar, std::uint32_t> places_;
  std::vector<Node> nodes_;
  std::vector<Demand> demands_;
  std::vector<Arc> arcs_;
};

}  // namespace

std::vector<Bound> plan_greedily(Context& context, std::span<const Resource> resources,
                                 const DifferenceSolver* differences, std::size_t least_size) {
  GreedyPlan plan(context);
  if (plan.read_tasks(resources) < least_size) return {};
  if (differences != nullptr) plan.read_edges(differences->edges());
  return plan.place_all();
}

}  // namespace asolve
