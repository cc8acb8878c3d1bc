#include "theories/integer/translation/resources.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "theories/integer/propagators/value_removal.hpp"
#include "theories/integer/scheduling/cumulative.hpp"
#include "theories/integer/scheduling/disjunctive.hpp"
#include "theories/integer/scheduling/packing_detection.hpp"
#include "theories/integer/search/distinct_walk.hpp"
#include "theories/integer/search/list_schedule.hpp"

namespace asolve {
namespace {

/// Up to this many intervals, each pair gets a literal for its order.
constexpr std::size_t kMostOrdered = 500;
/// The same for &distinct and &cumulative, where it serves only to keep the search from walking wide domains.
constexpr std::size_t kMostPairedWhenWide = 100;
constexpr std::int64_t kWide = 10'000;
/// A &distinct gets a literal for each term and value if it has at most this many times `--translate-limit`.
constexpr std::int64_t kValuesPerClause = 2048;
constexpr std::int64_t kMostValues = 4'000'000;

bool is_moderate(const Number& number) { return number.is_integer() && number.abs() <= kScheduleLimit; }

}  // namespace

bool Resources::require(Lit condition, const ResourceConstraint& constraint) {
  const Number capacity = constraint.capacity.constant.floor();
  if (!constraint.capacity.summands.empty() || !is_moderate(capacity)) return false;
  std::vector<IntegerSum> starts;
  Number total;
  for (const Task& task : constraint.tasks) {
    const IntegerSum& start = starts.emplace_back(parts_.linear.lower(task.start));
    total += task.duration.constant + task.use;
    if (!task.duration.summands.empty() || !task.varying_use.empty() || !is_moderate(task.duration.constant) ||
        !is_moderate(task.use) || !is_moderate(total) || !is_moderate(start.factor) || !is_moderate(start.constant)) {
      return false;
    }
  }
  const std::size_t known_variables = parts_.variables.pinned().size();
  Resource resource{condition, {}, *capacity.to_int64(), parts_.linear.atom()};
  for (std::size_t index = 0; index < starts.size(); ++index) {
    const Task& task = constraint.tasks[index];
    const View start{parts_.linear.variable_for(starts[index]), *starts[index].constant.to_int64()};
    resource.intervals.push_back({start, *task.duration.constant.to_int64(), *task.use.to_int64(), task.condition});
  }
  // The variables of compound starts get their domains.
  if (parts_.variables.pinned().size() > known_variables) parts_.modules.tighten_domains();
  if (constraint.kind == AtomKind::cumulative) return add_cumulative(std::move(resource));
  if (constraint.kind == AtomKind::disjoint) {
    add_disjoint(std::move(resource));
  } else {
    add_distinct(std::move(resource));
  }
  return true;
}

void Resources::add_packings(std::span<const DifferenceEdge> edges) {
  const auto least_size = static_cast<std::size_t>(parts_.settings.detect_disjoint);
  // The capacities come from the bounds, which nothing has derived yet if there are only differences.
  if (parts_.variables.pinned().empty()) parts_.modules.tighten_domains();
  for (Resource& resource : detect_packings(parts_.context, edges, least_size)) {
    parts_.modules.cumulative().add(std::move(resource), true);
  }
}

bool Resources::is_wide(const Resource& resource) const {
  return std::any_of(resource.intervals.begin(), resource.intervals.end(),
                     [&](const Interval& task) { return width(parts_.context, task.start.var) > kWide; });
}

void Resources::hold(const Resource& resource) {
  for (const Interval& task : resource.intervals) parts_.variables.hold(task.start.var);
}

std::pair<Lit, Lit> Resources::add_order(Lit condition, const Interval& first, const Interval& second) {
  const auto add_precedence = [&](Lit chosen, const Interval& before, const Interval& after) {
    LinearForm<IntVar> form;
    for (const IntVar var : {before.start.var, ~after.start.var})
      form.push_back({IntVar(var.var()), var.negative() ? -1 : 1});
    const Number gap = before.start.offset + before.duration - after.start.offset;
    parts_.linear.require(chosen, IntegerSum::from(std::move(form), gap), Relation::at_most);
  };
  Context& context = parts_.context;
  const Lit needed = parts_.conjunctions.get({condition, first.present, second.present});
  const Lit forwards = context.new_lit();
  const Lit backwards = context.is_true(needed) ? ~forwards : context.new_lit();
  context.add_clause({~needed, forwards, backwards});
  for (const Lit order : {forwards, backwards}) context.add_clause({~order, needed});
  context.add_clause({~forwards, ~backwards});
  add_precedence(forwards, first, second);
  add_precedence(backwards, second, first);
  return {forwards, backwards};
}

/// Orders each pair that cannot run at the same time.
void Resources::add_orders(Resource& resource) {
  const std::vector<Interval>& tasks = resource.intervals;
  const std::size_t count = tasks.size();
  resource.orders.assign(count * count, kFalse);
  for (std::size_t second = 0; second < count; ++second) {
    for (std::size_t first = 0; first < second; ++first) {
      if (tasks[first].use + tasks[second].use <= resource.capacity) continue;
      std::tie(resource.orders[first * count + second], resource.orders[second * count + first]) =
          add_order(resource.condition, tasks[first], tasks[second]);
    }
  }
}

/// Each value is taken at most once, and exactly once if there are no more values than terms.
void Resources::add_values(const Resource& resource) {
  const Context& context = parts_.context;
  std::map<std::int64_t, std::vector<Lit>> takers;
  for (const auto& [start, duration, use, present] : resource.intervals) {
    for (const std::int64_t value : parts_.values.values(start.var)) {
      takers[value + start.offset].push_back(
          parts_.conjunctions.get({present, parts_.values.equals(start.var, value)}));
    }
  }
  const bool permutation = takers.size() <= resource.intervals.size() &&
                           std::all_of(resource.intervals.begin(), resource.intervals.end(),
                                       [&](const Interval& task) { return context.is_true(task.present); });
  for (auto& [value, lits] : takers) {
    std::vector<WeightedLit> others;
    for (const Lit lit : lits) others.push_back({~lit, 1});
    parts_.weights.add_at_least(resource.condition, std::move(others), std::ssize(lits) - 1);
    lits.push_back(~resource.condition);
    if (permutation) parts_.context.add_clause(lits);
  }
}

void Resources::add_distinct(Resource resource) {
  const TheorySettings& settings = parts_.settings;
  if (resource.intervals.size() < 2) return;
  Wide values = 0;
  for (const Interval& task : resource.intervals) values += parts_.values.count(task.start.var);
  const std::int64_t affordable = settings.translate == Translation::all
                                      ? kMostValues
                                      : std::min(kMostValues, kValuesPerClause * settings.translate_limit);
  if (is_wide(resource) && resource.intervals.size() <= kMostPairedWhenWide) {
    add_orders(resource);
  } else if (settings.translate != Translation::none && values <= affordable) {
    add_values(resource);
  } else {
    hold(resource);
    parts_.modules.value_removal().add(resource);
  }
  if (settings.distinct_walk > 0 && resource.orders.empty()) parts_.modules.distinct_walk(parts_.values).add(resource);
  if (settings.hall_intervals && resource.intervals.size() > 2)
    parts_.modules.disjunctive().add(resource, {true, true});
}

void Resources::add_disjoint(Resource resource) {
  const TheorySettings& settings = parts_.settings;
  if (resource.intervals.size() < 2) return;
  const bool ordered =
      resource.intervals.size() <= kMostOrdered && (settings.translate != Translation::none || is_wide(resource));
  if (ordered) {
    add_orders(resource);
  } else {
    hold(resource);
    if (settings.list_schedule > 0) parts_.modules.list_schedule().add(resource);
  }
  if (!ordered || (settings.edge_finding && resource.intervals.size() > 2)) {
    parts_.modules.disjunctive().add(resource, {settings.edge_finding, ordered});
  }
}

bool Resources::add_cumulative(Resource resource) {
  Context& context = parts_.context;
  if (resource.capacity < 0) context.add_clause({~resource.condition});
  std::int64_t total = 0;
  std::erase_if(resource.intervals, [&](const Interval& task) {
    const bool fits = task.use <= resource.capacity;
    if (!fits) context.add_clause({~resource.condition, ~task.present});
    total += fits ? task.use : 0;
    return !fits;
  });
  if (resource.intervals.empty() || total <= resource.capacity) return true;
  if (resource.intervals.size() <= kMostOrdered && parts_.settings.translate != Translation::none) add_orders(resource);

  Resource heavy{resource.condition, resource.intervals, 1, resource.atom};
  std::erase_if(heavy.intervals, [&](const Interval& task) { return 2 * task.use <= resource.capacity; });
  if (parts_.settings.edge_finding && heavy.intervals.size() > 2) parts_.modules.disjunctive().add(heavy, {true, true});
  const bool needs_pairs = is_wide(resource) && resource.intervals.size() <= kMostPairedWhenWide;
  if (!needs_pairs) hold(resource);
  if (!needs_pairs && parts_.settings.list_schedule > 0) parts_.modules.list_schedule().add(resource);
  parts_.modules.cumulative().add(std::move(resource));
  return !needs_pairs;
}

}  // namespace asolve
