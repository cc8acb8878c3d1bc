// The bounds of the simplex's columns, in the order in which they were set.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "theories/linear/simplex/tableau.hpp"

namespace asolve {

/// A column, which stands for its lower bound, or with `~` its upper one.
using Side = Signed<Column>;

/// Whether `a` leaves less room than `b` as a bound on this side.
inline bool is_tighter(Side side, const DeltaNumber& a, const DeltaNumber& b) {
  return side.negative() ? a < b : a > b;
}

/// Turns a bound on a column into the lower bound on the signed column that `side` stands for, and back.
inline DeltaNumber signed_for(Side side, const DeltaNumber& value) { return side.negative() ? -value : value; }

/// The side towards which the column of an entry must move so that the row's basic column moves `towards` a side.
inline Side direction_of(const Tableau::Entry& entry, Side towards) {
  return Side(entry.variable, towards.negative() != (entry.coefficient.sign() < 0));
}

inline Multiple<Column> multiple_of(Side side, const Number& factor) {
  return {side.var(), side.negative() ? -factor : factor};
}

struct ColumnBound {
  Side side;
  DeltaNumber value;
  friend auto operator<=>(const ColumnBound&, const ColumnBound&) = default;
};

class ColumnBounds {
 public:
  struct Entry {
    DeltaNumber value;
    Side side;
    /// The bound that held on this side before, or kNoIndex.
    std::uint32_t previous;
  };

  void add_column() { current_.insert(current_.end(), 2, kNoIndex); }

  [[nodiscard]] std::uint32_t size() const { return size32(bounds_); }
  const Entry& operator[](std::uint32_t bound) const { return bounds_[bound]; }
  /// The bound in force, or kNoIndex.
  [[nodiscard]] std::uint32_t current(Side side) const { return current_[side]; }
  [[nodiscard]] bool has(Side side) const { return current_[side] != kNoIndex; }
  [[nodiscard]] bool is_free(Column column) const { return !has(Side(column)) && !has(~Side(column)); }
  [[nodiscard]] const DeltaNumber& value(Side side) const { return bounds_[current_[side]].value; }
  [[nodiscard]] bool would_tighten(Side side, const DeltaNumber& other) const {
    return !has(side) || is_tighter(side, other, value(side));
  }
  /// The bound that was in force when the stack had `size` entries.
  [[nodiscard]] std::uint32_t current_at(Side side, std::uint32_t size) const {
    std::uint32_t bound = current_[side];
    while (bound != kNoIndex && bound >= size) bound = bounds_[bound].previous;
    return bound;
  }

  void push(Side side, DeltaNumber value) {
    bounds_.push_back({std::move(value), side, current_[side]});
    current_[side] = size() - 1;
  }
  void pop() {
    current_[bounds_.back().side] = bounds_.back().previous;
    bounds_.pop_back();
  }

 private:
  std::vector<Entry> bounds_;
  IndexedVector<Side, std::uint32_t> current_;
};

}  // namespace asolve
