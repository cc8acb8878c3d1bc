// Meeting bounds without pivots. A non-basic column may lie anywhere within its bounds, so moving it is often enough.
// That leaves the tableau as sparse as it was, whereas pivots along a chain of n rows fill in n² entries, and pivots on
// a row of n entries take n steps each. Whatever is left goes to the pivots, so none of this has to succeed.
#include <algorithm>
#include <map>

#include "theories/linear/simplex/chain_order.hpp"
#include "theories/linear/simplex/simplex.hpp"

namespace asolve {
namespace {

/// A column in more rows seldom has room, and finding that out costs as much as a pivot.
constexpr std::uint32_t kMostRowsOfShifted = 4;
/// The work between two searches for chains, for each entry and column.
constexpr std::uint64_t kWorkBetweenChains = 64;
/// After a substitution that proved nothing, the pivots get this many times its work.
constexpr std::uint64_t kWorkBetweenSubstitutions = 16;

}  // namespace

void Simplex::shift_suspects() {
  // The list grows on the way, but only by rows that stay within their bounds.
  const std::size_t count = suspects_.size();
  for (std::size_t index = 0; index < count && !must_stop(); ++index) {
    if (const Side violated = violated_side(suspects_[index]); violated.valid()) shift_along_row(violated);
  }
}

void Simplex::shift_along_row(Side violated) {
  const std::vector<Tableau::Entry>& entries = tableau_.row(violated.var()).entries;
  std::uint32_t& next = columns_[violated.var()].next_shift;
  for (std::size_t left = entries.size(); left > 0 && !must_stop(); --left, ++next, ++work_) {
    if (next >= entries.size()) next = 0;
    const Tableau::Entry& entry = entries[next];
    if (tableau_.occurrence_count(entry.variable) > kMostRowsOfShifted) continue;
    if (!has_room(direction_of(entry, ~violated))) continue;
    shift(violated, entry, true);
    if (!is_violated(violated)) return;
  }
}

/// Moves the column of an entry until the row meets its bound or the column its own. With `spare_others`, it also ends
/// where another row would pass a bound, or get further beyond one.
void Simplex::shift(Side violated, const Tableau::Entry& entry, bool spare_others) {
  const Side direction = direction_of(entry, ~violated);
  const Column column = entry.variable;
  // Positive while the bound is met.
  const auto slack = [&](Side bound) {
    const Tableau::Row& row = tableau_.row(bound.var());
    return signed_for(bound, row.scaled_value - bounds_.value(bound) * row.denominator);
  };
  DeltaNumber length = -slack(violated) / entry.coefficient.abs();
  if (bounds_.has(direction)) length = std::min(length, slack(direction));
  if (spare_others) {
    for (const auto [basic, position] : tableau_.occurrences(column)) {
      const Number& speed = tableau_.row(basic).entries[position].coefficient;
      const Side ahead(basic, direction.negative() != (speed.sign() < 0));
      if (bounds_.has(ahead)) length = std::min(length, slack(ahead) / speed.abs());
    }
  }
  if (length.sign() <= 0) return;
  const DeltaNumber value = tableau_.row(column).scaled_value - signed_for(direction, length);
  // Values that are computed from each other again and again would gain digits without end.
  if (columns_[column].shifted_at != 0 && !(fits_words(value.real) && fits_words(value.delta))) return;
  columns_[column].shifted_at = ++shifts_;
  columns_[column].shifted_for = violated;
  tableau_.set_value(column, value);
  review_moved_rows();
}

/// Runs at first, whenever the tableau has doubled, and when the pivots have done many times its work.
void Simplex::shift_along_chains() {
  if (tableau_.entry_count() <= chain_entries_ && work() <= chain_work_) return;
  const auto is_met = [&](Column column) { return !violated_side(column).valid(); };
  if (std::ranges::all_of(suspects_, is_met)) return;
  for (const auto [bound, position] : find_chain_order(tableau_, bounds_, column_count())) {
    if (must_stop()) return;
    if (is_violated(bound)) shift(bound, tableau_.row(bound.var()).entries[position], false);
    if (is_violated(bound)) shift_along_row(bound);
  }
  const std::uint64_t size = tableau_.entry_count() + column_count();
  work_ += 2 * size;
  chain_entries_ = 2 * size;
  chain_work_ = work() + kWorkBetweenChains * size;
}

/// Tries `substitute_chain` once the pivots have begun to fill the tableau in.
bool Simplex::is_held_by_chain(Side towards, Column entering) {
  const std::size_t fill =
      std::max<std::size_t>(tableau_.occurrence_count(entering), tableau_.row(towards.var()).entries.size());
  if (!columns_[entering].shifted_for.valid() || fill <= shift_columns_ / 8 || work() < substitution_work_)
    return false;
  const std::uint64_t start = work();
  if (substitute_chain(towards)) return true;
  substitution_work_ = work() + kWorkBetweenSubstitutions * (work() - start);
  return false;
}

/// Whether the basic column cannot move towards the side, because each column of its row that has room leans on a tight
/// row, and so on down the chain. It substitutes these rows, the last shift first, which gives the one row of the full
/// tableau that matters. If so, it sets the premises.
bool Simplex::substitute_chain(Side towards) {
  using Key = std::pair<std::uint64_t, Column>;
  std::map<Key, Number> sum;
  const auto add = [&](Column column, const Number& coefficient) {
    work_ += 2;
    sum[{columns_[column].shifted_at, column}] += coefficient;
  };
  const auto direction = [&](Column column, const Number& coefficient) {
    return Side(column, towards.negative() != (coefficient.sign() < 0));
  };
  for (const Tableau::Entry& entry : tableau_.row(towards.var()).entries) add(entry.variable, entry.coefficient);
  for (auto term = sum.end(); term != sum.begin() && !must_stop();) {
    const Column column = (--term)->first.second;
    if (term->second.is_zero() || !has_room(direction(column, term->second))) continue;
    const Side link = columns_[column].shifted_for;
    if (!link.valid() || !tableau_.is_basic(link.var()) || link.var() == towards.var()) return false;
    const Tableau::Row& row = tableau_.row(link.var());
    const auto own = std::ranges::lower_bound(row.entries, column, {}, &Tableau::Entry::variable);
    if (own == row.entries.end() || own->variable != column) return false;
    const Number factor = term->second / own->coefficient;
    if (has_room(direction(link.var(), factor)) || violated_side(link.var()).valid()) return false;
    add(link.var(), factor * row.denominator);
    for (const Tableau::Entry& entry : row.entries) add(entry.variable, -factor * entry.coefficient);
  }
  premises_.clear();
  for (const auto& [key, coefficient] : sum) {
    if (coefficient.is_zero()) continue;
    const Side side = direction(key.second, coefficient);
    if (has_room(side)) return false;
    premises_.push_back({bounds_.current(side), coefficient.abs()});
  }
  return true;
}

/// Where a chain needs pivots after all, they would start at its end, and each would rewrite the rows of all before it.
/// Once that shows, the columns on which `entering` leans become basic in the order of their shifts, which moves no
/// value. Returns whether it has done so; a stop may leave the last pivot unfinished.
bool Simplex::pivot_along_chain(Column entering) {
  if (!columns_[entering].shifted_for.valid() || tableau_.occurrence_count(entering) <= shift_columns_ / 8)
    return false;
  const auto is_tight = [&](Side bound) { return tableau_.is_basic(bound.var()) && !has_room(bound); };
  std::vector<std::pair<Column, Side>> links;
  const auto visit = [&](Column column) {
    const Side bound = std::exchange(columns_[column].shifted_for, {});
    if (bound.valid() && is_tight(bound)) links.emplace_back(column, bound);
  };
  visit(entering);
  for (std::size_t next = 0; next < links.size(); ++next) {
    const std::vector<Tableau::Entry>& entries = tableau_.row(links[next].second.var()).entries;
    work_ += entries.size();
    for (const Tableau::Entry& entry : entries) visit(entry.variable);
  }
  std::ranges::sort(links, {}, [&](const auto& link) { return columns_[link.first].shifted_at; });
  for (const auto& [column, bound] : links) {
    if (!finish_pivot() || must_stop()) break;
    const std::vector<Tableau::Entry>& entries = tableau_.row(bound.var()).entries;
    if (is_tight(bound) && std::ranges::binary_search(entries, column, {}, &Tableau::Entry::variable))
      pivot(bound, column);
  }
  return !links.empty();
}

/// A column that is only in the goal's row ends at its bound in any case.
void Simplex::shift_towards_goal(Side goal) {
  work_ += tableau_.row(goal.var()).entries.size();
  for (const Tableau::Entry& entry : tableau_.row(goal.var()).entries) {
    const Side direction = direction_of(entry, goal);
    if (tableau_.occurrence_count(entry.variable) > 1 || !bounds_.has(direction) || !has_room(direction)) continue;
    const DeltaNumber old_value = tableau_.row(entry.variable).scaled_value;
    tableau_.set_value(entry.variable, bounds_.value(direction));
    if (is_violated(goal)) return tableau_.set_value(entry.variable, old_value);
    ++shifts_;
  }
}

}  // namespace asolve
