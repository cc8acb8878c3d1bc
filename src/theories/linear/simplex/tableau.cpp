#include "theories/linear/simplex/tableau.hpp"

#include <algorithm>
#include <cassert>

namespace asolve {
namespace {

/// Where the column is, or would be inserted.
std::uint32_t position_of(const std::vector<Tableau::Entry>& entries, Column column) {
  const auto place = std::partition_point(entries.begin(), entries.end(),
                                          [column](const Tableau::Entry& entry) { return entry.variable < column; });
  return static_cast<std::uint32_t>(place - entries.begin());
}

}  // namespace

Column Tableau::add_column() {
  columns_.emplace_back();
  rows_.emplace_back();
  return Column(size32(columns_) - 1);
}

void Tableau::add_row(Column basic, const LinearForm<Column>& definition) {
  assert(!is_basic(basic) && occurrence_count(basic) == 0);
  Row& row = rows_[basic];
  row = {};
  columns_[basic].basic = true;
  // Over the least common denominator, no substitution has to scale what is already there.
  for (const auto& [column, coefficient] : definition) {
    const Number& denominator = rows_[column].denominator;
    row.denominator *= divide_exactly(denominator, gcd(denominator, row.denominator));
  }
  for (const auto& [column, coefficient] : definition) {
    if (is_basic(column)) continue;
    row.scaled_value.add_product(rows_[column].scaled_value, coefficient * row.denominator);
    if (columns_[column].retired) continue;
    row.entries.push_back(enter(basic, column, coefficient * row.denominator));
  }
  for (const auto& [column, coefficient] : definition) {
    if (is_basic(column)) substitute(basic, coefficient * row.denominator, rows_[column]);
  }
  cancel_common_factor(row);
}

void Tableau::remove_row(Column basic) {
  for (const auto& entry : rows_[basic].entries) leave(entry);
  rows_[basic] = {};
  columns_[basic].basic = false;
}

void Tableau::retire(Column column) {
  for (const Occurrence occurrence : occurrences(column)) {
    take_entry(occurrence);
    cancel_common_factor(rows_[occurrence.basic]);
  }
  columns_[column].retired = true;
}

DeltaNumber Tableau::value(Column column) const { return rows_[column].scaled_value / rows_[column].denominator; }

int Tableau::compare(Column column, const DeltaNumber& other) const {
  const Row& row = rows_[column];
  std::strong_ordering order = row.scaled_value.real <=> other.real * row.denominator;
  if (std::is_eq(order)) order = row.scaled_value.delta <=> other.delta * row.denominator;
  return static_cast<int>(std::is_gt(order)) - static_cast<int>(std::is_lt(order));
}

std::span<const Tableau::Occurrence> Tableau::occurrences(Column column) {
  work_ += columns_[column].rows.size();
  occurrences_.clear();
  for (const Column basic : columns_[column].rows) {
    if (basic.valid()) occurrences_.push_back({basic, position_of(rows_[basic].entries, column)});
  }
  return occurrences_;
}

void Tableau::set_value(Column column, const DeltaNumber& value) {
  const DeltaNumber step = value - rows_[column].scaled_value;
  rows_[column].scaled_value = value;
  for (const auto [basic, position] : occurrences(column)) {
    rows_[basic].scaled_value.add_product(step, rows_[basic].entries[position].coefficient);
  }
}

void Tableau::begin_pivot(Column leaving, Column entering, const DeltaNumber& value, bool retire_leaving) {
  old_entering_ = rows_[entering].scaled_value;
  const Number pivot = take_entry({leaving, position_of(rows_[leaving].entries, entering)});

  // From d * leaving = pivot * entering + rest to pivot * entering = d * leaving - rest.
  Row& solved = rows_[entering];
  solved = std::exchange(rows_[leaving], Row{{}, 1, value});
  solved.scaled_value.add_product(old_entering_, -pivot);
  solved.scaled_value.add_product(value, -solved.denominator);
  for (const auto& entry : solved.entries) columns_[entry.variable].rows[entry.slot] = entering;
  if (!retire_leaving) {
    solved.entries.insert(solved.entries.begin() + position_of(solved.entries, leaving),
                          enter(entering, leaving, -solved.denominator));
  }
  if (pivot.sign() > 0) {
    for (auto& entry : solved.entries) entry.coefficient = -entry.coefficient;
    solved.scaled_value = -solved.scaled_value;
  }
  solved.denominator = pivot.abs();
  if (retire_leaving) cancel_common_factor(solved);
  columns_[entering].basic = true;
  columns_[leaving].basic = false;
  columns_[leaving].retired = retire_leaving;
  entering_ = entering;
  rewritten_ = 0;
  occurrences(entering);
}

bool Tableau::finish_pivot(const std::atomic<bool>* stop) {
  for (; rewritten_ < occurrences_.size(); ++rewritten_) {
    if (stop != nullptr && stop->load(std::memory_order_relaxed)) return false;
    const Occurrence occurrence = occurrences_[rewritten_];
    Number coefficient = take_entry(occurrence);
    rows_[occurrence.basic].scaled_value.add_product(old_entering_, -coefficient);
    substitute(occurrence.basic, std::move(coefficient), rows_[entering_]);
    cancel_common_factor(rows_[occurrence.basic]);
  }
  columns_[entering_].rows.clear();
  columns_[entering_].free_slots.clear();
  entering_ = {};
  return true;
}

Number Tableau::take_entry(Occurrence occurrence) {
  std::vector<Entry>& entries = rows_[occurrence.basic].entries;
  Entry entry = std::move(entries[occurrence.position]);
  entries.erase(entries.begin() + occurrence.position);
  leave(entry);
  return std::move(entry.coefficient);
}

Tableau::Entry Tableau::enter(Column basic, Column column, Number coefficient) {
  ++entry_count_;
  ColumnState& state = columns_[column];
  std::uint32_t slot = size32(state.rows);
  if (state.free_slots.empty()) {
    state.rows.push_back(basic);
  } else {
    slot = state.free_slots.back();
    state.free_slots.pop_back();
    state.rows[slot] = basic;
  }
  return {column, slot, std::move(coefficient)};
}

void Tableau::leave(const Entry& entry) {
  --entry_count_;
  columns_[entry.variable].rows[entry.slot] = {};
  columns_[entry.variable].free_slots.push_back(entry.slot);
}

/// Adds `coefficient` times the basic column of `source` to a row.
void Tableau::substitute(Column basic, Number coefficient, const Row& source) {
  Row& row = rows_[basic];
  const Number shared = gcd(coefficient, source.denominator);
  const Number scale = divide_exactly(source.denominator, shared);
  const bool scales = scale != 1;
  coefficient = divide_exactly(coefficient, shared);
  work_ += row.entries.size() + source.entries.size();

  // First the entries that stay are updated and closed up, then the new ones are merged in from the back.
  std::vector<Entry>& entries = row.entries;
  added_.clear();
  auto next = source.entries.begin();
  const auto add_next = [&] {
    added_.push_back(enter(basic, next->variable, next->coefficient * coefficient));
    ++next;
  };
  std::size_t kept = 0;
  for (Entry& own : entries) {
    while (next != source.entries.end() && next->variable < own.variable) add_next();
    if (next != source.entries.end() && next->variable == own.variable) {
      own.coefficient = sum_of_products(own.coefficient, scale, (next++)->coefficient, coefficient);
    } else if (scales) {
      own.coefficient *= scale;
    }
    if (own.coefficient.is_zero()) {
      leave(own);
    } else if (Entry& place = entries[kept++]; &place != &own) {
      place = std::move(own);
    }
  }
  while (next != source.entries.end()) add_next();
  entries.resize(kept + added_.size());
  for (std::size_t added = added_.size(); added > 0;) {
    Entry& place = entries[kept + added - 1];
    const bool own_is_last = kept > 0 && entries[kept - 1].variable > added_[added - 1].variable;
    place = std::move(own_is_last ? entries[--kept] : added_[--added]);
  }

  if (scales) {
    row.denominator *= scale;
    row.scaled_value = row.scaled_value * scale;
  }
  row.scaled_value.add_product(source.scaled_value, coefficient);
}

void Tableau::cancel_common_factor(Row& row) {
  const Number one = 1;
  Number factor = row.denominator;
  for (const auto& entry : row.entries) {
    if (factor == one) return;
    factor = gcd(factor, entry.coefficient);
  }
  if (factor == one) return;
  work_ += row.entries.size();
  for (auto& entry : row.entries) entry.coefficient = divide_exactly(entry.coefficient, factor);
  row.denominator = divide_exactly(row.denominator, factor);
  row.scaled_value = row.scaled_value / factor;
}

}  // namespace asolve
