#include "theories/linear/simplex/simplex.hpp"

#include <cassert>
#include <tuple>

namespace asolve {

Column Simplex::add_variable() {
  columns_.emplace_back();
  bounds_.add_column();
  return tableau_.add_column();
}

Column Simplex::add_sum(LinearForm<Column> sum) {
  const Column column = add_variable();
  columns_[column].definition = std::move(sum);
  columns_[column].is_sum = columns_[column].dormant = true;
  return column;
}

Simplex::ScaledColumn Simplex::column_for(LinearForm<Column> sum) {
  Number factor = normalise(sum);
  if (sum.size() == 1) return {sum.front().variable, std::move(factor)};
  const auto [place, is_new] = shared_sums_.try_emplace(sum);
  if (is_new) place->second = add_sum(std::move(sum));
  return {place->second, std::move(factor)};
}

bool Simplex::restrict(Side side, DeltaNumber value) {
  assert(bounds_.would_tighten(side, value));
  bounds_.push(side, std::move(value));
  columns_[side.var()].idle_updates = 0;
  suspect(side.var());
  if (!bounds_.has(~side) || !is_tighter(side, bounds_.value(side), bounds_.value(~side))) return true;
  premises_ = {{bounds_.current(side), 1}, {bounds_.current(~side), 1}};
  excess_ = bounds_.value(Side(side.var())) - bounds_.value(~Side(side.var()));
  return false;
}

void Simplex::retract_to(std::uint32_t bound_count) {
  assert(bound_count >= kept_bounds_);
  while (bounds_.size() > bound_count) bounds_.pop();
}

void Simplex::keep_bounds() {
  const std::uint32_t first = std::exchange(kept_bounds_, bounds_.size());
  for (std::uint32_t bound = first; bound < kept_bounds_; ++bound) {
    // Retiring only saves work.
    if (tableau_.is_pivoting() || stop_.load(std::memory_order_relaxed)) return;
    const Column column = bounds_[bound].side.var();
    if (columns_[column].dormant || tableau_.is_basic(column) || !is_fixed_for_good(column)) continue;
    tableau_.set_value(column, bounds_.value(Side(column)));
    review_moved_rows();
    tableau_.retire(column);
  }
}

Simplex::Outcome Simplex::solve(bool may_stop) {
  may_stop_ = may_stop;
  if (!finish_pivot() || !move_non_basics_within_bounds()) return Outcome::stopped;
  if (shifts_values()) shift_suspects();
  for (const Column column : suspects_) columns_[column].urgency = kUnknownUrgency;
  for (std::uint64_t pivots = 0;; ++pivots) {
    const bool bland = uses_bland(pivots);
    if (!bland && shifts_values()) shift_along_chains();
    const Side violated = choose_leaving(bland);
    if (!violated.valid()) return Outcome::solved;
    if (must_stop()) return Outcome::stopped;
    const Side entering = choose_entering(~violated, bland);
    if (!entering.valid()) {
      collect_premises(~violated);
    } else if (!is_held_by_chain(~violated, entering.var())) {
      if (!pivot_along_chain(entering.var())) pivot(violated, entering.var());
      if (!finish_pivot()) return Outcome::stopped;
      continue;
    }
    const Tableau::Row& row = tableau_.row(violated.var());
    premises_.push_back({bounds_.current(violated), row.denominator});
    excess_ = bounds_.value(violated) * row.denominator - row.scaled_value;
    if (violated.negative()) excess_ = -excess_;
    return Outcome::infeasible;
  }
}

Simplex::Outcome Simplex::optimise(Side side, bool may_stop) {
  may_stop_ = may_stop;
  if (!finish_pivot()) return Outcome::stopped;
  goal_ = side.var();
  wake(goal_);
  if (shifts_values() && tableau_.is_basic(goal_)) shift_towards_goal(side);
  Outcome outcome = Outcome::stopped;
  for (std::uint64_t pivots = 0; finish_pivot() && !must_stop(); ++pivots) {
    const bool at_own_bound = !has_room(side);
    Side entering = at_own_bound ? Side() : side;
    if (!at_own_bound && tableau_.is_basic(goal_)) entering = choose_entering(side, uses_bland(pivots));
    if (!entering.valid()) {
      collect_premises(side);
      if (at_own_bound) premises_ = {{bounds_.current(side), 1}};
      outcome = Outcome::solved;
      break;
    }
    if (tableau_.is_basic(goal_) && is_held_by_chain(side, entering.var())) {
      outcome = Outcome::solved;
      break;
    }
    if (pivot_along_chain(entering.var())) continue;
    const Side blocking = longest_step(entering).bound;
    if (!blocking.valid()) {
      outcome = Outcome::unbounded;
      break;
    }
    if (blocking == entering) {
      tableau_.set_value(entering.var(), bounds_.value(entering));
    } else {
      pivot(blocking, entering.var());
    }
  }
  goal_ = {};
  return outcome;
}

DeltaNumber Simplex::value(Column column) const {
  if (!columns_[column].dormant) return tableau_.value(column);
  DeltaNumber sum;
  for (const auto& term : definition(column)) sum.add_product(tableau_.value(term.variable), term.coefficient);
  return sum;
}

Number Simplex::concrete_delta() const {
  Number greatest = 1;
  for (std::uint32_t index = 0; index < bounds_.size(); ++index) {
    const ColumnBounds::Entry& bound = bounds_[index];
    DeltaNumber room = value(bound.side.var()) - bound.value;
    if (bound.side.negative()) room = -room;
    if (room.real.sign() > 0 && room.delta.sign() < 0) greatest = std::min(greatest, room.real / -room.delta);
  }
  // A power of ten keeps decimal input decimal.
  Number delta = 1;
  while (delta > greatest) delta /= 10;
  return delta;
}

void Simplex::suspect(Column column) {
  columns_[column].urgency = kUnknownUrgency;
  if (!std::exchange(columns_[column].suspect, true)) suspects_.push_back(column);
}

void Simplex::wake(Column column) {
  if (std::exchange(columns_[column].dormant, false)) tableau_.add_row(column, definition(column));
}

/// A row without bounds is dropped once keeping it has cost about as much as building it again would.
void Simplex::review_moved_rows() {
  for (const Tableau::Occurrence occurrence : tableau_.moved()) {
    const Column column = occurrence.basic;
    ColumnState& state = columns_[column];
    if (!bounds_.is_free(column)) {
      suspect(column);
    } else if (!state.definition.empty() && column != goal_ && ++state.idle_updates > state.definition.size()) {
      tableau_.remove_row(column);
      state.dormant = true;
    }
  }
}

bool Simplex::move_non_basics_within_bounds() {
  // The list grows on the way, but only by basic columns.
  const std::size_t count = suspects_.size();
  for (std::size_t i = 0; i < count; ++i) {
    const Column column = suspects_[i];
    if (bounds_.is_free(column)) continue;
    if (must_stop()) return false;
    wake(column);
    if (tableau_.is_basic(column)) continue;
    const Side violated = violated_side(column);
    if (!violated.valid()) continue;
    tableau_.set_value(column, bounds_.value(violated));
    review_moved_rows();
  }
  return true;
}

Side Simplex::violated_side(Column column) const {
  const Side lower(column);
  if (bounds_.has(lower) && tableau_.compare(column, bounds_.value(lower)) < 0) return lower;
  if (bounds_.has(~lower) && tableau_.compare(column, bounds_.value(~lower)) > 0) return ~lower;
  return {};
}

bool Simplex::has_room(Side side) const {
  if (!bounds_.has(side)) return true;
  if (!tableau_.is_basic(side.var())) return tableau_.row(side.var()).scaled_value != bounds_.value(side);
  return tableau_.compare(side.var(), bounds_.value(side)) != 0;
}

bool Simplex::is_fixed_for_good(Column column) const {
  const Side lower(column);
  return is_kept(bounds_.current(lower)) && is_kept(bounds_.current(~lower)) &&
         bounds_.value(lower) == bounds_.value(~lower);
}

bool Simplex::uses_bland(std::uint64_t pivots) const {
  return pivots >= std::uint64_t{greedy_pivots_} * column_count();
}

/// The ratio test. Ties go to the first column, as Bland's rule demands.
Simplex::Step Simplex::longest_step(Side towards) {
  Step best;
  const auto consider = [&](Side bound, const Number& speed) {
    if (!bounds_.has(bound)) return;
    const Tableau::Row& row = tableau_.row(bound.var());
    DeltaNumber length = (bounds_.value(bound) * row.denominator - row.scaled_value) / speed;
    if (!towards.negative()) length = -length;
    if (!best.bound.valid() || std::tie(length, bound) < std::tie(best.length, best.bound)) {
      best = {bound, std::move(length)};
    }
  };
  consider(towards, 1);
  for (const auto [basic, position] : tableau_.occurrences(towards.var())) {
    const Number& speed = tableau_.row(basic).entries[position].coefficient;
    consider(Side(basic, towards.negative() != (speed.sign() < 0)), speed);
  }
  return best;
}

void Simplex::pivot(Side leaving, Column entering) {
  ++pivots_;
  tableau_.begin_pivot(leaving.var(), entering, bounds_.value(leaving), is_fixed_for_good(leaving.var()));
  exchanged_ = {entering, leaving.var()};
}

bool Simplex::finish_pivot() {
  if (!tableau_.is_pivoting()) return true;
  if (!tableau_.finish_pivot(may_stop_ ? &stop_ : nullptr)) return false;
  review_moved_rows();
  for (const Column column : exchanged_) suspect(column);
  return true;
}

/// The bounds that keep a basic column from moving towards a side.
void Simplex::collect_premises(Side towards) {
  premises_.clear();
  for (const auto& entry : tableau_.row(towards.var()).entries) {
    premises_.push_back({bounds_.current(direction_of(entry, towards)), entry.coefficient.abs()});
  }
}

}  // namespace asolve
