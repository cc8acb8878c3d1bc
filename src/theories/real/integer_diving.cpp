#include "theories/real/integer_diving.hpp"

#include <algorithm>

#include "theories/real/integer_columns.hpp"

namespace asolve {

void IntegerDiving::add(IntVar var) {
  if (std::exchange(added_.grow_to(var), 1) == 0) variables_.push_back(var);
}

Lit IntegerDiving::branch() {
  const auto is_open = [&](IntVar var) { return !engine_.is_fixed(var); };
  const auto value_of = [&](IntVar var) { return link_.simplex().value(link_.link(var).var()); };
  const auto first = std::find_if(variables_.begin(), variables_.end(), is_open);
  if (first == variables_.end()) return {};
  move_to_goals();
  const auto fractional = std::find_if(first, variables_.end(), [&](IntVar var) {
    if (!is_open(var)) return false;
    const DeltaNumber value = value_of(var);
    return !value.real.is_integer() || !value.delta.is_zero();
  });
  engine_.add_ticks(static_cast<std::uint64_t>(fractional - variables_.begin()));
  const IntVar var = fractional == variables_.end() ? *first : *fractional;
  const DeltaNumber value = value_of(var);
  const std::int64_t nearest =
      std::clamp(clamp_to_range((value.real + Number(1, 2)).floor()), engine_.lower(var), engine_.upper(var));
  // The bound that the solution meets comes first, so that the next decision fixes the same variable.
  const bool from_below =
      nearest == engine_.upper(var) || (nearest > engine_.lower(var) && value >= DeltaNumber{nearest});
  return engine_.transient_bound_lit(from_below ? at_least(var, nearest) : at_most(var, nearest));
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
