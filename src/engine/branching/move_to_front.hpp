// Variables by the time of their last conflict (Ryan's VMTF, with the search pointer of Biere and Froehlich).
#pragma once

#include <cstdint>

#include "engine/core/types.hpp"

namespace asolve {

class MoveToFront {
 public:
  /// The new variable goes to the back, so that the first search follows the order of the program.
  void add_variable() {
    const Var var(size32(links_));
    links_.push_back({{}, back_});
    stamps_.push_back(--back_stamp_);
    (back_.valid() ? links_[back_].behind : front_) = var;
    back_ = var;
    if (!cursor_.valid()) point_at(var);
  }

  [[nodiscard]] std::int64_t stamp(Var var) const { return stamps_[var]; }

  void move_to_front(Var var, bool unassigned) {
    if (var != front_) {
      const Links links = links_[var];
      if (cursor_ == var) point_at(links.ahead);
      links_[links.ahead].behind = links.behind;
      (links.behind.valid() ? links_[links.behind].ahead : back_) = links.ahead;
      links_[var] = {front_, {}};
      links_[front_].ahead = var;
      front_ = var;
    }
    stamps_[var] = ++front_stamp_;
    if (unassigned || cursor_ == var) point_at(var);
  }

  void on_unassign(Var var) {
    if (stamps_[var] > cursor_stamp_) point_at(var);
  }
  void rewind() { point_at(front_); }

  /// The foremost variable for which `is_open` holds; invalid if there is none.
  template <class Predicate>
  Var first(const Predicate& is_open) {
    Var var = cursor_;
    while (var.valid() && !is_open(var)) var = links_[var].behind;
    point_at(var.valid() ? var : back_);
    return var;
  }

 private:
  struct Links {
    Var behind;
    Var ahead;
  };

  void point_at(Var var) {
    cursor_ = var;
    cursor_stamp_ = stamps_[var];
  }

  IndexedArray<Var, Links> links_;
  IndexedArray<Var, std::int64_t> stamps_;
  Var front_;
  Var back_;
  /// No variable ahead of it is open.
  Var cursor_;
  std::int64_t cursor_stamp_ = 0;
  std::int64_t front_stamp_ = 0;
  std::int64_t back_stamp_ = 0;
};

}  // namespace asolve
