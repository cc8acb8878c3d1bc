#include "export/writers/bounds.hpp"

#include <algorithm>
#include <utility>

namespace asolve::exporting {
namespace {

/// A bound can creep for ever. Only the visits that make one finite are needed; this many more improve it.
constexpr std::uint32_t kSpareVisits = 4;

std::uint32_t place_of(VariableId column, int side) { return 2 * column.index + (side == kUpper ? 1 : 0); }

}  // namespace

Bounds::Bounds(const Formula& formula) : formula_(formula), ends_(formula.columns().size()) {
  for (VariableId column(0); column.index < ends_.size(); ++column.index) {
    const Column& known = formula.columns()[column];
    if (known.kind == Column::Kind::rank) ends_[column] = {Number(1), Number(known.index)};
  }
  collect_limits();
  while (!queue_.empty() && !inconsistent_) {
    for (const std::uint32_t limit : std::exchange(queue_, {})) {
      limits_[limit].queued = false;
      visit(limits_[limit]);
    }
  }
  const auto proven = std::exchange(ends_, {});
  for (VariableId column(0); column.index < proven.size(); ++column.index) {
    if (formula.columns()[column].kind != Column::Kind::selection) {
      ends_.push_back(proven[column]);
    } else {
      add_selection();
    }
  }
}

void Bounds::update() {
  while (ends_.size() < formula_.columns().size()) add_selection();
}

/// Its branches name earlier columns only.
void Bounds::add_selection() {
  const Selection& selection = formula_.selection(VariableId(size32(ends_)));
  const auto hull = [&](int side) -> std::optional<Number> {
    const std::optional<Number> chosen = end(selection.chosen, side);
    const std::optional<Number> otherwise = end(selection.otherwise, side);
    if (!chosen || !otherwise) return std::nullopt;
    const Number outer = std::max(*chosen * side, *otherwise * side).ceil();
    return outer.abs() < kNumberLimit ? std::optional(outer * side) : std::nullopt;
  };
  ends_.push_back({hull(kLower), hull(kUpper)});
}

void Bounds::collect_limits() {
  const Lists<Lit>& clauses = formula_.clauses();
  for (std::uint32_t clause = 0; clause < clauses.size(); ++clause) {
    if (clauses[clause].size() != 1 || formula_.kind(clauses[clause][0]) != Node::Kind::comparison) continue;
    const Row row = formula_.row(clauses[clause][0]);
    if (row.truth || row.relation == Relation::unequal) continue;
    const bool is_upper = row.relation == Relation::at_most || row.relation == Relation::less;
    for (const int sign : {1, -1}) {
      if (row.relation != Relation::equal && is_upper != (sign > 0)) continue;
      Limit& limit = limits_.emplace_back(Limit{row.sum.summands, row.bound * sign});
      for (Summand& summand : limit.sum) {
        summand.coefficient *= sign;
        if (!end(summand, kLower)) ++limit.open;
      }
    }
  }
  readers_ = Lists<std::uint32_t>::collect(2 * size32(ends_), [&](const auto& add) {
    for (std::uint32_t limit = 0; limit < limits_.size(); ++limit) {
      for (const Summand& summand : limits_[limit].sum) {
        if (summand.variable.valid()) add(place_of(summand.variable, -summand.coefficient.sign()), limit);
      }
    }
  });
  changes_.resize(2 * ends_.size());
  for (std::uint32_t limit = 0; limit < limits_.size(); ++limit) enqueue(limit, true);
}

void Bounds::enqueue(std::uint32_t index, bool must) {
  Limit& limit = limits_[index];
  if (limit.open > 1 || limit.queued || (!must && limit.visits++ >= kSpareVisits)) return;
  limit.queued = true;
  queue_.push_back(index);
}

void Bounds::visit(const Limit& limit) {
  std::vector<std::optional<Number>> least;
  Number slack = limit.bound;
  for (const Summand& summand : limit.sum) slack -= least.emplace_back(end(summand, kLower)).value_or(0);
  const bool has_open = limit.open > 0;
  for (std::size_t place = 0; place < least.size(); ++place) {
    const Summand& summand = limit.sum[place];
    if (!summand.variable.valid() || summand.condition != kTrue || (has_open && least[place])) continue;
    tighten(summand.variable, summand.coefficient.sign(), (slack + least[place].value_or(0)) / summand.coefficient);
  }
}

void Bounds::tighten(VariableId column, int side, const Number& value) {
  const Column& known = formula_.columns()[column];
  // Rounding outwards keeps the bound of a real short, and exact in a file.
  const Number outer = known.sort == Sort::real ? (value * side).ceil() : (value * side).floor();
  std::optional<Number>& own = ends_[column][side == kUpper ? 1 : 0];
  if (known.kind > Column::Kind::helper || outer.abs() >= kNumberLimit || (own && *own * side <= outer)) return;
  const bool is_first = !own;
  own = outer * side;
  if (const std::optional<Number>& other = end(column, -side)) inconsistent_ = inconsistent_ || *other * side > outer;
  if (changes_[place_of(column, side)]++ > kSpareVisits) return;
  for (const std::uint32_t limit : readers_[place_of(column, side)]) {
    if (is_first) --limits_[limit].open;
    enqueue(limit, is_first);
  }
}

std::optional<Number> Bounds::end(const Summand& summand, int side) const {
  Number value = summand.coefficient;
  if (summand.variable.valid()) {
    const std::optional<Number>& factor = end(summand.variable, side * value.sign());
    if (!factor) return std::nullopt;
    value *= *factor;
  }
  return summand.condition == kTrue || value.sign() == side ? value : 0;
}

std::optional<Number> Bounds::end(const LinearExpression& sum, int side) const {
  Number total = sum.constant;
  for (const Summand& summand : sum.summands) {
    const std::optional<Number> part = end(summand, side);
    if (!part) return std::nullopt;
    total += *part;
  }
  return total;
}

std::pair<VariableId, int> Bounds::open_end(const LinearExpression& sum, int side) const {
  for (const LinearExpression* part = &sum;;) {
    const auto open = std::ranges::find_if(part->summands, [&](const Summand& one) { return !end(one, side); });
    if (open == part->summands.end()) return {{}, side};
    side *= open->coefficient.sign();
    if (formula_.columns()[open->variable].kind != Column::Kind::selection) return {open->variable, side};
    const Selection& selection = formula_.selection(open->variable);
    part = end(selection.chosen, side) ? &selection.otherwise : &selection.chosen;
  }
}

}  // namespace asolve::exporting
