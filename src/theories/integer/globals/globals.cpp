#include "theories/integer/globals/globals.hpp"

#include <algorithm>

#include "asolve/error.hpp"
#include "theories/integer/propagators/flexible_cumulative.hpp"
#include "theories/integer/search/search_order.hpp"
#include "theories/language/expressions.hpp"

namespace asolve {
namespace {

constexpr std::size_t kMostRectangles = 2000;
/// Time-tabling moves a start in steps of a duration, so that wider horizons are left to the order of pairs.
constexpr std::int64_t kWidestHorizon = 10'000'000;

void demand_occurrences(Operands& operands, const Global& global, Demands& demands) {
  std::vector<Operand> sum{-global.right_side[1]};
  for (const Global::Row& row : global.rows) {
    const Lit equal = operands.literal_of({row.terms[0], -global.right_side[0]}, Relation::equal);
    sum.push_back(operands.indicator(operands.all_of({row.condition, equal})));
  }
  demands.compare(kTrue, sum, Relation::equal);
}

/// The counts of different values add up to at most the number of items, and to all if no other value is possible.
void add_total_count(Operands& operands, const Global& global, Demands& demands) {
  std::vector<std::int64_t> counted;
  std::vector<Operand> least;
  std::vector<Operand> most;
  for (const Global::Row& row : global.rows) {
    if (row.role != Global::Role::count) continue;
    counted.push_back(row.keys[0]);
    least.push_back(row.terms.front());
    most.push_back(row.terms.back());
  }
  std::ranges::sort(counted);
  if (global.has_conditions() || std::ranges::adjacent_find(counted) != counted.end()) return;
  const auto is_counted = [&](std::int64_t value) { return std::ranges::binary_search(counted, value); };
  const auto covered = std::ranges::count_if(global.rows, [&](const Global::Row& row) {
    return row.role == Global::Role::item && operands.has_at_most(row.terms[0], std::ssize(counted)) &&
           std::ranges::all_of(operands.values(row.terms[0]), is_counted);
  });
  least.push_back(operands.constant(std::ssize(counted) - std::ssize(global.rows)));
  most.push_back(operands.constant(-covered));
  demands.compare(kTrue, least, Relation::at_most);
  demands.compare(kTrue, most, Relation::at_least);
}

void demand_cardinality(Operands& operands, const Global& global, Demands& demands) {
  for (const Global::Row& count : global.rows) {
    if (count.role != Global::Role::count) continue;
    std::vector<Operand> sum{-count.terms.front()};
    for (const Global::Row& item : global.rows) {
      if (item.role != Global::Role::item || !operands.can_be(item.terms[0], count.keys[0])) continue;
      sum.push_back(
          operands.indicator(operands.all_of({item.condition, operands.equals(item.terms[0], count.keys[0])})));
    }
    demands.compare(count.condition, sum, Relation::at_least);
    sum.front() = -count.terms.back();
    demands.compare(count.condition, sum, Relation::at_most);
  }
  if (demands.enforces()) add_total_count(operands, global, demands);
}

void demand_rectangles(Operands& operands, const Global& global, Demands& demands) {
  if (global.rows.size() > kMostRectangles) {
    throw InputError("it needs a constraint for each pair of its elements, and has more than 2000");
  }
  Context& context = operands.parts().context;
  const auto ends_before = [&](const Global::Row& first, const Global::Row& second, std::size_t axis) {
    const std::initializer_list<Operand> gap{first.terms[axis], first.terms[axis + 2], -second.terms[axis]};
    if (!demands.enforces()) return operands.literal_of(gap, Relation::at_most);
    const Lit chosen = context.new_lit();
    operands.require(chosen, gap, Relation::at_most);
    return chosen;
  };
  for (auto one = global.rows.begin(); one != global.rows.end(); ++one) {
    for (auto other = global.rows.begin(); other != one; ++other) {
      demands.clause({~one->condition, ~other->condition, ends_before(*one, *other, 0), ends_before(*other, *one, 0),
                      ends_before(*one, *other, 1), ends_before(*other, *one, 1)});
    }
  }
}

}  // namespace

bool Global::has_conditions() const {
  return std::ranges::any_of(rows, [](const Row& row) { return row.condition != kTrue; });
}

/// Seen along one axis, the rectangles are tasks that share the extent of the other.
void Globals::add_projections(const GlobalConstraint& rectangles, const Global& global, Lit condition) {
  for (const std::size_t axis : {0, 1}) {
    ResourceConstraint projection{AtomKind::cumulative, {}, {}};
    Wide first = kScheduleLimit;
    Wide last = -kScheduleLimit;
    for (std::size_t index = 0; index < global.rows.size(); ++index) {
      const std::vector<Operand>& box = global.rows[index].terms;
      first = std::min(first, operands_.lower(box[1 - axis]));
      last = std::max(last, operands_.upper(box[1 - axis]) + operands_.upper(box[3 - axis]));
      const Wide length = operands_.lower(box[2 + axis]);
      const Wide height = operands_.lower(box[3 - axis]);
      if (length <= 0 || height <= 0) continue;
      projection.tasks.push_back({rectangles.rows[index].terms[axis], constant_expression(to_number(length)),
                                  to_number(height), global.rows[index].condition});
    }
    if (projection.tasks.size() < 3 || last - first > kScheduleLimit) continue;
    projection.capacity.constant = to_number(std::max<Wide>(last - first, 0));
    resources_.require(condition, projection);
  }
}

void Globals::demand(const Global& global, Demands& demands) {
  switch (global.kind) {
    case GlobalKind::element:
      return demand_element(operands_, global, demands);
    case GlobalKind::quotient:
    case GlobalKind::remainder:
      return demand_division(operands_, global, demands);
    case GlobalKind::table:
      return demand_table(operands_, global, demands);
    case GlobalKind::regular:
      return demand_regular(operands_, global, demands);
    case GlobalKind::inverse:
      return demand_inverse(operands_, global, demands);
    case GlobalKind::occurrences:
      return demand_occurrences(operands_, global, demands);
    case GlobalKind::cardinality:
      return demand_cardinality(operands_, global, demands);
    case GlobalKind::diffn:
      return demand_rectangles(operands_, global, demands);
    default:
      return demand_extremum(operands_, global, demands);
  }
}

void Globals::add(const GlobalConstraint& constraint, Lit if_true, Lit if_false) {
  Global global{constraint.kind, {}, {}};
  for (const LinearExpression& term : constraint.right_side) global.right_side.push_back(operands_.get(term));
  for (const GlobalConstraint::Row& row : constraint.rows) {
    global.rows.push_back({row.role, row.condition, row.keys, {}});
    for (const LinearExpression& term : row.terms) global.rows.back().terms.push_back(operands_.get(term));
  }
  Context& context = operands_.parts().context;
  if (global.kind == GlobalKind::circuit || global.kind == GlobalKind::subcircuit) {
    return add_circuit(operands_, global, if_true, if_false);
  }
  if (!context.is_false(if_true)) {
    Demands enforced(operands_, if_true);
    demand(global, enforced);
    if (global.kind == GlobalKind::diffn) add_projections(constraint, global, if_true);
  }
  if (!context.is_false(if_false)) {
    Demands gathered(operands_, Lit());
    demand(global, gathered);
    context.add_clause({~if_false, ~gathered.literal()});
  }
}

void Globals::add_search(const SearchPhase& phase) {
  const Resources::Parts& parts = operands_.parts();
  std::vector<SearchOrder::Item> items;
  for (const SearchPhase::Item& item : phase.items) {
    if (item.lit.valid()) {
      items.push_back({item.lit, {}, item.high - item.low, item.low});
    } else {
      const Operand operand = operands_.get(item.term);
      items.push_back({{}, operand.var, operand.factor, operand.offset});
    }
  }
  if (parts.settings.search_order == SearchOrderUse::ignore) return;
  parts.modules.search_order(parts.values).add({phase.rank, phase.selection, phase.split, std::move(items)});
}

bool Globals::add_flexible(Lit condition, const ResourceConstraint& constraint) {
  const auto varies = [](const Task& task) { return !task.duration.summands.empty() || !task.varying_use.empty(); };
  if (constraint.kind != AtomKind::cumulative ||
      (constraint.capacity.summands.empty() && std::ranges::none_of(constraint.tasks, varies))) {
    return false;
  }
  const auto is_moderate = [](const LinearExpression& expression) {
    const auto fits = [](const Number& number) { return number.is_integer() && number.abs() <= kWidestHorizon; };
    return fits(expression.constant) && std::ranges::all_of(expression.summands, fits, &Summand::coefficient);
  };
  bool fits = true;
  const auto view_of = [&](const LinearExpression& expression) {
    fits = fits && is_moderate(expression) && !operands_.parts().variables.has_real(expression);
    if (!fits) return View();
    const Operand operand = operands_.get(expression);
    fits = operands_.lower(operand) >= -kWidestHorizon && operands_.upper(operand) <= kWidestHorizon;
    return fits ? operands_.view(operand) : View();
  };
  FlexibleCumulative::Constraint flexible{condition, {}, view_of(constraint.capacity)};
  for (const Task& task : constraint.tasks) {
    flexible.tasks.push_back({view_of(task.start), view_of(task.duration), view_of(task.whole_use()), task.condition});
  }
  if (fits) operands_.parts().modules.flexible_cumulative().add(std::move(flexible));
  return fits;
}

}  // namespace asolve
