// The Boolean assignment, in the order in which it was made.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/core/types.hpp"

namespace asolve {

class Trail {
 public:
  struct Assignment {
    std::uint32_t level = 0;
    std::uint32_t position = 0;
    Reason reason;
  };
  static_assert(sizeof(Assignment) == 16);

  Var add_variable() {
    values_.push_back(0);
    values_.push_back(0);
    assignments_.push_back({});
    lits_.push_back({});
    return Var(size32(assignments_) - 1);
  }

  [[nodiscard]] std::uint32_t variable_count() const { return size32(assignments_); }
  /// 1 if true, -1 if false, 0 if unassigned.
  [[nodiscard]] int value(Lit lit) const { return values_[lit]; }
  [[nodiscard]] const std::int8_t* values() const { return values_.data(); }
  [[nodiscard]] const Assignment& assignment(Var var) const { return assignments_[var]; }
  Reason& reason(Var var) { return assignments_[var].reason; }

  [[nodiscard]] std::uint32_t size() const { return size_; }
  Lit operator[](std::uint32_t position) const { return lits_[position]; }
  [[nodiscard]] std::span<const Lit> from(std::uint32_t position) const {
    return {lits_.data() + position, lits_.data() + size_};
  }

  [[nodiscard]] std::uint32_t level() const { return level_; }
  /// Where `level`, which is at least 1, begins.
  [[nodiscard]] Moment start_of(std::uint32_t level) const { return level_starts_[level - 1]; }
  void open_level(Moment now) {
    level_starts_.push_back(now);
    ++level_;
  }

  void assign(Lit lit, Reason reason) {
    values_[lit] = 1;
    values_[~lit] = -1;
    assignments_[lit.var()] = {level_, size_, reason};
    lits_[size_++] = lit;
  }

  /// Calls `on_unassign(lit)` for each literal above `level`.
  template <class Callback>
  void backtrack(std::uint32_t level, const Callback& on_unassign) {
    const std::uint32_t kept = level_starts_[level].lits;
    std::int8_t* const values = values_.data();
    for (const Lit lit : from(kept)) {
      values[lit.index] = 0;
      values[(~lit).index] = 0;
      on_unassign(lit);
    }
    size_ = kept;
    level_starts_.resize(level);
    level_ = level;
  }

 private:
  IndexedArray<Lit, std::int8_t> values_;
  IndexedArray<Var, Assignment> assignments_;
  /// Has room for every variable, so that assigning never allocates.
  FlatVector<Lit> lits_;
  std::uint32_t size_ = 0;
  std::uint32_t level_ = 0;
  std::vector<Moment> level_starts_;
};

}  // namespace asolve
