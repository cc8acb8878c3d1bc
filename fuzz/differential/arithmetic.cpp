#include "differential/arithmetic.hpp"

#include <algorithm>
#include <array>

namespace asolve::fuzz {
namespace {

bool compare(Wide left, Relation relation, Wide right) {
  const std::array results = {left <= right,  (left < right), left >= right,
                              (left > right), left == right,  left != right};
  return results.at(static_cast<std::size_t>(relation));
}

Relation opposite(Relation relation) {
  constexpr std::array kOpposites = {Relation::greater, Relation::at_least, Relation::less,
                                     Relation::at_most, Relation::unequal,  Relation::equal};
  return kOpposites.at(static_cast<std::size_t>(relation));
}

/// The values of an element's parts; those that it lacks are 1.
using Row = std::array<Wide, 3>;

bool fits_capacity(std::span<const Row> tasks, Wide capacity) {
  return capacity >= 0 && std::ranges::all_of(tasks, [&](const Row& starting) {
           Wide load = 0;
           for (const auto& [start, duration, use] : tasks) {
             if (start <= starting[0] && starting[0] < start + duration) load += use;
           }
           return load <= capacity;
         });
}

/// `limit[u][v]` bounds `u - v` from above. The last node is the origin.
class DifferenceSystem {
 public:
  explicit DifferenceSystem(std::size_t nodes) : limit_(nodes, std::vector<Wide>(nodes, kNone)) {
    for (std::size_t node = 0; node < nodes; ++node) limit_[node][node] = 0;
  }

  /// Adds `sign * (left - right) <= slack`, and returns whether there still is a solution.
  bool add(const Constraint& constraint, int sign, int slack) {
    const std::size_t origin = limit_.size() - 1;
    std::vector<std::int64_t> coefficients(limit_.size());
    const auto collect = [&](const Polynomial& terms, int side) {
      for (const Monomial& term : terms) {
        coefficients[term.variables.empty() ? origin : term.variables[0]] += term.coefficient * side * sign;
      }
    };
    for (const Element& element : constraint.elements) collect(element.parts[0], 1);
    collect(constraint.right, -1);
    std::size_t plus = origin;
    std::size_t minus = origin;
    std::int64_t scale = 1;
    for (std::size_t node = 0; node < origin; ++node) {
      if (coefficients[node] == 0) continue;
      (coefficients[node] > 0 ? plus : minus) = node;
      scale = std::abs(coefficients[node]);
    }
    return add_edge(plus, minus, floor_divide(slack - coefficients[origin], scale));
  }

  [[nodiscard]] Ranges ranges() const {
    const auto bound = [](Wide limit, int sign) {
      return limit == kNone ? std::nullopt : std::optional(static_cast<std::int64_t>(limit) * sign);
    };
    Ranges ranges;
    for (std::size_t node = 0; node + 1 < limit_.size(); ++node) {
      ranges.least.push_back(bound(limit_.back()[node], -1));
      ranges.greatest.push_back(bound(limit_[node].back(), 1));
    }
    return ranges;
  }

 private:
  static constexpr Wide kNone = Wide{1} << 100;

  bool add_edge(std::size_t plus, std::size_t minus, Wide bound) {
    if (limit_[minus][plus] + bound < 0) return false;
    for (std::vector<Wide>& row : limit_) {
      for (std::size_t to = 0; to < row.size(); ++to) {
        if (row[plus] == kNone || limit_[minus][to] == kNone) continue;
        row[to] = std::min(row[to], row[plus] + bound + limit_[minus][to]);
      }
    }
    return true;
  }

  std::vector<std::vector<Wide>> limit_;
};

void split(DifferenceSystem system, std::span<const Demand> demands, Budget& budget, std::vector<Ranges>& parts) {
  for (; !demands.empty(); demands = demands.subspan(1)) {
    budget.spend(10);
    const Constraint& constraint = *demands[0].constraint;
    const Relation relation = demands[0].truth ? constraint.relation : opposite(constraint.relation);
    if (relation == Relation::unequal) {
      DifferenceSystem below = system;
      if (below.add(constraint, 1, -1)) split(below, demands.subspan(1), budget, parts);
    }
    if (relation == Relation::equal && !system.add(constraint, 1, 0)) return;
    const bool from_above = relation == Relation::at_most || relation == Relation::less;
    if (!system.add(constraint, from_above ? 1 : -1, compare(0, relation, 0) ? 0 : -1)) return;
  }
  parts.push_back(system.ranges());
}

}  // namespace

Wide evaluate(const Polynomial& polynomial, const Values& values) {
  Wide sum = 0;
  for (const Monomial& term : polynomial) {
    Wide product = term.coefficient;
    for (const int variable : term.variables) product *= values[variable];
    sum += product;
  }
  return sum;
}

bool counts(const Element& element, AtomSet atoms) {
  return std::ranges::all_of(element.condition, [&](Literal literal) { return holds(atoms, literal); });
}

bool satisfied(const Constraint& constraint, AtomSet atoms, const Values& values) {
  const Wide right = evaluate(constraint.right, values);
  std::array<Row, 16> storage;
  std::size_t size = 0;
  for (const Element& element : constraint.elements) {
    if (!counts(element, atoms)) continue;
    Row& row = storage.at(size++);
    for (std::size_t i = 0; i < row.size(); ++i)
      row[i] = i < element.parts.size() ? evaluate(element.parts[i], values) : 1;
    if (constraint.form == Form::dom && element.parts.size() == 1) row[1] = row[0];
  }
  const std::span<const Row> rows(storage.data(), size);
  switch (constraint.form) {
    case Form::dom:
      return std::ranges::any_of(rows, [&](const Row& range) { return range[0] <= right && right <= range[1]; });
    case Form::distinct:
    case Form::disjoint:
      return fits_capacity(rows, 1);
    case Form::cumulative:
      return fits_capacity(rows, right);
    default:
      Wide sum = 0;
      for (const Row& row : rows) sum += row[0];
      return compare(sum, constraint.relation, right);
  }
}

std::vector<Ranges> solve_differences(std::span<const Demand> demands, std::size_t variable_count, Budget& budget) {
  std::vector<Ranges> parts;
  split(DifferenceSystem(variable_count + 1), demands, budget, parts);
  return parts;
}

}  // namespace asolve::fuzz
