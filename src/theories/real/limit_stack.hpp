// The bounds of the simplex's columns, in the order in which they were set.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "theories/real/tableau.hpp"

namespace asolve {

/// A column, which stands for its lower limit, or with `~` its upper one.
using Side = Signed<Column>;

/// Whether `a` leaves less room than `b` as a limit on this side.
inline bool is_tighter(Side side, const DeltaNumber& a, const DeltaNumber& b) {
  return side.negative() ? a < b : a > b;
}

/// Turns a limit on a column into the lower limit on the signed column that `side` stands for, and back.
inline DeltaNumber signed_for(Side side, const DeltaNumber& value) { return side.negative() ? -value : value; }

inline Multiple<Column> multiple_of(Side side, const Number& factor) {
  return {side.var(), side.negative() ? -factor : factor};
}

struct SideLimit {
  Side side;
  DeltaNumber value;
  friend auto operator<=>(const SideLimit&, const SideLimit&) = default;
};

class LimitStack {
 public:
  struct Limit {
    DeltaNumber value;
    Side side;
    /// The limit that held on this side before, or kNoIndex.
    std::uint32_t previous;
  };

  void add_column() { current_.insert(current_.end(), 2, kNoIndex); }

  [[nodiscard]] std::uint32_t size() const { return size32(limits_); }
  const Limit& operator[](std::uint32_t limit) const { return limits_[limit]; }
  /// The limit in force, or kNoIndex.
  [[nodiscard]] std::uint32_t current(Side side) const { return current_[side]; }
  [[nodiscard]] bool has(Side side) const { return current_[side] != kNoIndex; }
  [[nodiscard]] bool is_free(Column column) const { return !has(Side(column)) && !has(~Side(column)); }
  [[nodiscard]] const DeltaNumber& value(Side side) const { return limits_[current_[side]].value; }
  [[nodiscard]] bool would_tighten(Side side, const DeltaNumber& other) const {
    return !has(side) || is_tighter(side, other, value(side));
  }
  /// The limit that was in force when the stack had `size` entries.
  [[nodiscard]] std::uint32_t current_at(Side side, std::uint32_t size) const {
    std::uint32_t limit = current_[side];
    while (limit != kNoIndex && limit >= size) limit = limits_[limit].previous;
    return limit;
  }

  void push(Side side, DeltaNumber value) {
    limits_.push_back({std::move(value), side, current_[side]});
    current_[side] = size() - 1;
  }
  void pop() {
    current_[limits_.back().side] = limits_.back().previous;
    limits_.pop_back();
  }

 private:
  std::vector<Limit> limits_;
  IndexedVector<Side, std::uint32_t> current_;
};

}  // namespace asolve
