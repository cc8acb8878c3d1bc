// Which columns a pivot exchanges. The greedy rules follow the steepest edge (Forrest and Goldfarb). They estimate it
// in floating point, which only ranks pivots that are all exact.
#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>

#include "theories/linear/simplex/simplex.hpp"

namespace asolve {
namespace {

/// The side effects of this many entering columns are measured.
constexpr std::ptrdiff_t kShortlist = 8;
/// A column without bounds never leaves the basis again.
constexpr double kFreeColumnBonus = 1e6;
/// The gap of a row that only misses a strict bound.
constexpr double kLeastGap = 1e-5;

double squared(double value) { return value * value; }

}  // namespace

/// The squared distance to the bound, along the columns that can move. It is infinite for a clash.
double Simplex::urgency(Side violated) {
  const Tableau::Row& row = tableau_.row(violated.var());
  work_ += row.entries.size();
  double speed = 0;
  for (const Tableau::Entry& entry : row.entries) {
    if (has_room(direction_of(entry, ~violated))) speed += squared(rough_quotient(entry.coefficient, row.denominator));
  }
  if (speed == 0) return std::numeric_limits<double>::infinity();
  const double gap =
      rough_quotient(bounds_.value(violated).real, 1) - rough_quotient(row.scaled_value.real, row.denominator);
  return (squared(gap) + squared(kLeastGap)) / speed;
}

Side Simplex::choose_leaving(bool bland) {
  const auto precedes = [&](Column a, Column b) {
    if (bland) return a < b;
    // Of several clashes, the shortest makes the best clause.
    if (columns_[a].urgency != columns_[b].urgency) return columns_[a].urgency > columns_[b].urgency;
    return tableau_.row(a).entries.size() < tableau_.row(b).entries.size();
  };
  Column best;
  const auto is_cleared = [&](Column column) {
    ColumnState& state = columns_[column];
    if (state.urgency == kUnknownUrgency) {
      const Side violated = violated_side(column);
      state.suspect = violated.valid();
      if (!state.suspect) return true;
      state.urgency = bland ? 0 : urgency(violated);
    }
    if (!best.valid() || precedes(column, best)) best = column;
    return false;
  };
  // Of very many, only the latest are compared, or independent rows would take quadratic time.
  while (!best.valid() && !suspects_.empty()) {
    const std::size_t count = bland ? suspects_.size() : std::min<std::size_t>(suspects_.size(), shift_columns_ + 2);
    work_ += count;
    const auto first = suspects_.end() - static_cast<std::ptrdiff_t>(count);
    suspects_.erase(std::remove_if(first, suspects_.end(), is_cleared), suspects_.end());
  }
  return best.valid() ? violated_side(best) : Side();
}

/// How far all columns move when this non-basic one moves by 1.
double Simplex::side_effects(Column column) {
  double sum = 1;
  for (const auto [basic, position] : tableau_.occurrences(column)) {
    const Tableau::Row& row = tableau_.row(basic);
    sum += squared(rough_quotient(row.entries[position].coefficient, row.denominator));
  }
  return std::sqrt(sum);
}

Side Simplex::choose_entering(Side towards, bool bland) {
  const Tableau::Row& row = tableau_.row(towards.var());
  const auto gain = [&](const Tableau::Entry& entry) {
    const double bonus = bounds_.is_free(entry.variable) ? kFreeColumnBonus : 1;
    return bonus * std::abs(rough_quotient(entry.coefficient, row.denominator));
  };
  work_ += row.entries.size();
  candidates_.clear();
  for (const Tableau::Entry& entry : row.entries) {
    if (!has_room(direction_of(entry, towards))) continue;
    if (bland) return direction_of(entry, towards);
    candidates_.emplace_back(gain(entry) / tableau_.occurrence_count(entry.variable), &entry);
  }
  if (candidates_.empty()) return {};
  if (std::ssize(candidates_) > kShortlist) {
    std::nth_element(candidates_.begin(), candidates_.begin() + kShortlist, candidates_.end(), std::greater<>());
    candidates_.resize(kShortlist);
  }
  if (candidates_.size() > 1) {
    for (auto& [score, entry] : candidates_) score = gain(*entry) / side_effects(entry->variable);
  }
  return direction_of(*std::max_element(candidates_.begin(), candidates_.end())->second, towards);
}

}  // namespace asolve
