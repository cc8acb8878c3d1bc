// Fixes the integer variables of mixed constraints one by one, each to the integer nearest to its value in the best
// rational solution. Any other order would improve a mixed objective by one unit per answer.
#pragma once

#include <functional>
#include <map>
#include <vector>

#include "theories/real/limit_link.hpp"

namespace asolve {

class IntegerDiving : public Module {
 public:
  IntegerDiving(Engine& engine, LimitLink& link) : engine_(engine), link_(link) {}

  /// For a variable that is linked and not negated. May be repeated.
  void add(IntVar var);
  /// The side towards which the cost of a priority falls.
  void set_goal(std::int32_t priority, Side goal) { goals_[priority] = goal; }

  bool propagate() override { return true; }
  void undo(Moment /*kept*/) override {}
  Lit branch() override;

 private:
  void move_to_goals();

  Engine& engine_;
  LimitLink& link_;
  std::vector<IntVar> variables_;
  IndexedVector<IntVar, std::uint8_t> added_;
  std::map<std::int32_t, Side, std::greater<>> goals_;
};

}  // namespace asolve
