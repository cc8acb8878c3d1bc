#include "theories/real/tableau.hpp"

#include <algorithm>
#include <cassert>

namespace asolve {
namespace {

/// Where the column is, or would be inserted.
std::uint32_t position_of(const LinearForm<Column>& entries, Column column) {
  const auto place = std::partition_point(entries.begin(), entries.end(),
                                          [column](const Multiple<Column>& entry) { return entry.variable < column; });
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
    row.entries.push_back({column, coefficient * row.denominator});
    note_entry(basic, column);
  }
  for (const auto& [column, coefficient] : definition) {
    if (is_basic(column)) substitute(basic, coefficient * row.denominator, rows_[column]);
  }
  cancel_common_factor(row);
}

void Tableau::remove_row(Column basic) {
  for (const auto& entry : rows_[basic].entries) --columns_[entry.variable].count;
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
  std::vector<Column>& listed = columns_[column].rows;
  work_ += listed.size();
  occurrences_.clear();
  for (const Column basic : listed) {
    const LinearForm<Column>& entries = rows_[basic].entries;
    const std::uint32_t position = position_of(entries, column);
    if (columns_[basic].listed || position == entries.size() || entries[position].variable != column) continue;
    columns_[basic].listed = true;
    occurrences_.push_back({basic, position});
  }
  listed.clear();
  for (const Occurrence occurrence : occurrences_) {
    columns_[occurrence.basic].listed = false;
    listed.push_back(occurrence.basic);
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

void Tableau::pivot(Column leaving, Column entering, const DeltaNumber& value, bool retire_leaving) {
  const DeltaNumber old_entering = rows_[entering].scaled_value;
  const Number pivot = take_entry({leaving, position_of(rows_[leaving].entries, entering)});

  // From d * leaving = pivot * entering + rest to pivot * entering = d * leaving - rest.
  Row& solved = rows_[entering];
  solved = std::exchange(rows_[leaving], Row{{}, 1, value});
  solved.scaled_value.add_product(old_entering, -pivot);
  solved.scaled_value.add_product(value, -solved.denominator);
  for (const auto& entry : solved.entries) --columns_[entry.variable].count;
  if (!retire_leaving) {
    solved.entries.insert(solved.entries.begin() + position_of(solved.entries, leaving),
                          {leaving, -solved.denominator});
  }
  if (pivot.sign() > 0) {
    for (auto& entry : solved.entries) entry.coefficient = -entry.coefficient;
    solved.scaled_value = -solved.scaled_value;
  }
  solved.denominator = pivot.abs();
  if (retire_leaving) cancel_common_factor(solved);
  for (const auto& entry : solved.entries) note_entry(entering, entry.variable);
  columns_[entering].basic = true;
  columns_[leaving].basic = false;
  columns_[leaving].retired = retire_leaving;

  for (const Occurrence occurrence : occurrences(entering)) {
    Number coefficient = take_entry(occurrence);
    rows_[occurrence.basic].scaled_value.add_product(old_entering, -coefficient);
    substitute(occurrence.basic, std::move(coefficient), solved);
    cancel_common_factor(rows_[occurrence.basic]);
  }
  columns_[entering].rows.clear();
}

Number Tableau::take_entry(Occurrence occurrence) {
  LinearForm<Column>& entries = rows_[occurrence.basic].entries;
  Multiple<Column> entry = std::move(entries[occurrence.position]);
  entries.erase(entries.begin() + occurrence.position);
  --columns_[entry.variable].count;
  return std::move(entry.coefficient);
}

void Tableau::note_entry(Column basic, Column column) {
  ColumnState& state = columns_[column];
  // Without this, the list of a column that never moves would grow for ever.
  if (state.rows.size() > 2 * std::size_t{state.count} + 32) {
    std::sort(state.rows.begin(), state.rows.end());
    state.rows.erase(std::unique(state.rows.begin(), state.rows.end()), state.rows.end());
    std::erase_if(state.rows, [&](Column other) {
      const LinearForm<Column>& entries = rows_[other].entries;
      const std::uint32_t position = position_of(entries, column);
      return position == entries.size() || entries[position].variable != column;
    });
  }
  state.rows.push_back(basic);
  ++state.count;
}

/// Adds `coefficient` times the basic column of `source` to a row.
void Tableau::substitute(Column basic, Number coefficient, const Row& source) {
  Row& row = rows_[basic];
  const Number shared = gcd(coefficient, source.denominator);
  const Number scale = divide_exactly(source.denominator, shared);
  coefficient = divide_exactly(coefficient, shared);
  work_ += row.entries.size() + source.entries.size();

  merged_.clear();
  auto own = row.entries.begin();
  for (const auto& [column, added] : source.entries) {
    for (; own != row.entries.end() && own->variable < column; ++own) {
      merged_.push_back({own->variable, own->coefficient * scale});
    }
    if (own == row.entries.end() || own->variable != column) {
      merged_.push_back({column, added * coefficient});
      note_entry(basic, column);
      continue;
    }
    Number sum = sum_of_products((own++)->coefficient, scale, added, coefficient);
    if (sum.is_zero()) {
      --columns_[column].count;
    } else {
      merged_.push_back({column, std::move(sum)});
    }
  }
  for (; own != row.entries.end(); ++own) merged_.push_back({own->variable, own->coefficient * scale});
  // Copying back, not swapping, keeps a short row from inheriting the memory of the longest.
  row.entries.assign(std::make_move_iterator(merged_.begin()), std::make_move_iterator(merged_.end()));

  row.denominator *= scale;
  row.scaled_value = row.scaled_value * scale;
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
