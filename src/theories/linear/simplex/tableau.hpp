// A sparse system of equations in solved form, with a solution. Each row keeps integer coefficients over one
// denominator, so that a pivot costs multiplications and one common divisor per row instead of one per entry.
#pragma once

#include <atomic>
#include <cstdint>
#include <span>
#include <vector>

#include "theories/linear/rows/linear_form.hpp"
#include "theories/linear/simplex/delta_number.hpp"

namespace asolve {

using Column = Index<struct ColumnTag>;

class Tableau {
 public:
  struct Entry {
    Column variable;
    /// Its place in the column's list of rows.
    std::uint32_t slot;
    Number coefficient;
  };
  /// `denominator * basic` is the sum of the entries, plus a constant that retired columns have left behind.
  struct Row {
    /// Sorted, and over non-basic columns.
    std::vector<Entry> entries;
    /// Positive.
    Number denominator = 1;
    /// The value of the basic column times the denominator, which is mostly an integer.
    DeltaNumber scaled_value;
  };
  /// A place where a non-basic column occurs.
  struct Occurrence {
    Column basic;
    std::uint32_t position;
  };

  /// A non-basic column with the value 0.
  Column add_column();
  /// Makes a column that occurs nowhere basic. The definition is in normal form.
  void add_row(Column basic, const LinearForm<Column>& definition);
  /// Leaves the column non-basic, in no row and with no meaningful value.
  void remove_row(Column basic);
  /// Takes a non-basic column, whose value will never change again, out of all present and future rows.
  void retire(Column column);

  [[nodiscard]] bool is_basic(Column column) const { return columns_[column].basic; }
  [[nodiscard]] const Row& row(Column basic) const { return rows_[basic]; }
  [[nodiscard]] DeltaNumber value(Column column) const;
  /// The sign of the column's value minus `other`.
  [[nodiscard]] int compare(Column column, const DeltaNumber& other) const;
  [[nodiscard]] std::uint32_t occurrence_count(Column column) const {
    return size32(columns_[column].rows) - size32(columns_[column].free_slots);
  }
  /// Valid until the next call of any function that is not const.
  std::span<const Occurrence> occurrences(Column column);

  /// Moves a non-basic column. Afterwards `moved` lists the rows that followed it.
  void set_value(Column column, const DeltaNumber& value);
  /// Exchanges the roles of two columns, and moves `leaving` to `value` by moving `entering`. `retire_leaving` saves
  /// the work of filling it in. Until `finish_pivot` has succeeded, only columns may be added.
  void begin_pivot(Column leaving, Column entering, const DeltaNumber& value, bool retire_leaving);
  /// Rewrites the other rows, which `moved` then lists. Returns false if `stop`, which may be null, has ended it early.
  bool finish_pivot(const std::atomic<bool>* stop);
  [[nodiscard]] bool is_pivoting() const { return entering_.valid(); }
  [[nodiscard]] std::span<const Occurrence> moved() const { return occurrences_; }

  [[nodiscard]] std::uint64_t entry_count() const { return entry_count_; }
  /// The entries that were read or written so far.
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  struct ColumnState {
    /// The rows that hold the column, and invalid ones in the free slots.
    std::vector<Column> rows;
    std::vector<std::uint32_t> free_slots;
    bool basic = false;
    bool retired = false;
  };

  Entry enter(Column basic, Column column, Number coefficient);
  void leave(const Entry& entry);
  void substitute(Column basic, Number coefficient, const Row& source);
  void cancel_common_factor(Row& row);
  Number take_entry(Occurrence occurrence);

  IndexedVector<Column, ColumnState> columns_;
  /// By basic column. A non-basic column keeps its value in an empty row.
  IndexedVector<Column, Row> rows_;
  std::vector<Occurrence> occurrences_;
  std::vector<Entry> added_;
  /// The pivot under way: its column, the value that this had, and how many of `occurrences_` are rewritten.
  Column entering_;
  DeltaNumber old_entering_;
  std::size_t rewritten_ = 0;
  std::uint64_t entry_count_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace asolve
