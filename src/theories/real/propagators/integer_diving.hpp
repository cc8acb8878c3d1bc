// Fixes the integer variables of mixed constraints one by one, each to the integer nearest to its value in the best
// rational solution. Any other order would improve a mixed objective by one unit per answer.
#pragma once

#include <functional>
#include <map>
#include <vector>

#include "theories/real/propagators/bound_link.hpp"

namespace asolve {

class IntegerDiving : public Module {
 public:
  IntegerDiving(Context& context, BoundLink& link) : context_(context), link_(link) {}

  /// For a variable that is linked and not negated.
  void add(IntVar var);
  /// The side towards which the cost of a priority falls.
  void set_goal(std::int32_t priority, Side goal) { goals_[priority] = goal; }

  bool propagate() override { return true; }
  void undo(Moment /*kept*/) override {}
  Lit branch() override;
  bool check() override;

 private:
  void move_to_goals();
  [[nodiscard]] DeltaNumber value_of(IntVar var) const { return link_.simplex().value(link_.link(var).var()); }
  [[nodiscard]] std::int64_t nearest_value(IntVar var) const;
  Lit confine();

  Context& context_;
  BoundLink& link_;
  std::vector<IntVar> variables_;
  std::map<std::int32_t, Side, std::greater<>> goals_;

  // Since the last answer.
  std::uint64_t decisions_ = 0;
  /// The box to which `confine` keeps the variables; there is none while the radius is 0.
  IndexedVector<IntVar, std::int64_t> centre_;
  std::int64_t radius_ = 0;
};

}  // namespace asolve
