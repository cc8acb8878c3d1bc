#include "theories/real/feasibility.hpp"

#include "engine/settings.hpp"

namespace asolve {

bool Feasibility::propagate() {
  if (engine_.level() == 0) simplex_.keep_limits();
  const Simplex::Outcome outcome = simplex_.solve(true);
  engine_.add_ticks(simplex_.work() - std::exchange(counted_work_, simplex_.work()));
  if (outcome != Simplex::Outcome::infeasible) return true;
  ++conflicts_;
  if (engine_.level() > 0 && cuts_.cut_off_clash()) return !engine_.in_conflict();
  return link_.fail();
}

Lit Feasibility::steer(Lit decision) {
  if (engine_.settings().default_sign != DefaultSign::automatic) return decision;
  return decision ^ (!link_.is_met(decision) && link_.is_met(~decision));
}

void Feasibility::report(CounterSink& counters) const {
  counters.add("pivots", simplex_.pivots());
  counters.add("simplex conflicts", conflicts_);
}

}  // namespace asolve
