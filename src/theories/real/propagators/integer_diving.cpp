#include "theories/real/propagators/integer_diving.hpp"

#include <algorithm>

#include "theories/linear/simplex/integer_columns.hpp"

namespace asolve {
namespace {

constexpr std::uint64_t kDecisionsBeforeBox = 32;

}  // namespace

void IntegerDiving::add(IntVar var) {
  variables_.push_back(var);
  radius_ = 0;
}

Lit IntegerDiving::branch() {
  const auto is_open = [&](IntVar var) { return !context_.is_fixed(var); };
  const auto first = std::find_if(variables_.begin(), variables_.end(), is_open);
  if (first == variables_.end()) return {};
  move_to_goals();
  if (++decisions_ > kDecisionsBeforeBox * variables_.size()) {
    if (const Lit wall = confine(); wall.valid()) return wall;
  }
  const auto fractional =
      std::find_if(first, variables_.end(), [&](IntVar var) { return is_open(var) && !value_of(var).is_integer(); });
  context_.add_ticks(static_cast<std::uint64_t>(fractional - variables_.begin()));
  const IntVar var = fractional == variables_.end() ? *first : *fractional;
  const std::int64_t nearest = nearest_value(var);
  // The bound that the solution meets comes first, so that the next decision fixes the same variable.
  const bool from_below =
      nearest == context_.upper(var) || (nearest > context_.lower(var) && value_of(var) >= DeltaNumber{nearest});
  return context_.transient_bound_lit(from_below ? at_least(var, nearest) : at_most(var, nearest));
}

bool IntegerDiving::check() {
  decisions_ = 0;
  radius_ = 0;
  return true;
}

std::int64_t IntegerDiving::nearest_value(IntVar var) const {
  const std::int64_t nearest = clamp_to_range((value_of(var).real + Number(1, 2)).floor());
  return std::clamp(nearest, context_.lower(var), context_.upper(var));
}

/// Failed dives can drift along a line that holds no solution, past solutions right beside it. A box that doubles when
/// it is exhausted reaches every point in the end. Returns a wall that does not hold yet.
Lit IntegerDiving::confine() {
  if (radius_ == 0) {
    radius_ = 1;
    for (const IntVar var : variables_) {
      centre_.grow_to(~var) = -nearest_value(var);
      centre_[var] = nearest_value(var);
    }
  }
  context_.add_ticks(variables_.size());
  for (const IntVar variable : variables_) {
    if (!has_wide_domain(context_, variable)) continue;
    for (const IntVar var : {variable, ~variable}) {
      while (centre_[var] - radius_ > context_.upper(var)) radius_ *= 2;
      const Bound wall = at_least(var, centre_[var] - radius_);
      if (!context_.holds(wall)) return context_.transient_bound_lit(wall);
    }
  }
  return {};
}

void IntegerDiving::move_to_goals() {
  Simplex& simplex = link_.simplex();
  for (const auto& [priority, goal] : goals_) {
    if (simplex.optimise(goal, true) != Simplex::Outcome::solved) break;
    link_.hold(~goal, simplex.value(goal.var()));
  }
  link_.release();
}

}  // namespace asolve
