#include "theories/real/propagators/feasibility.hpp"

namespace asolve {

bool Feasibility::propagate() {
  // A proof needs all premises of a clash, also those that hold for good.
  if (context_.level() == 0 && context_.proof() == nullptr) simplex_.keep_bounds();
  const Simplex::Outcome outcome = simplex_.solve(true);
  context_.add_ticks(simplex_.work() - std::exchange(counted_work_, simplex_.work()));
  if (outcome != Simplex::Outcome::infeasible) return true;
  ++conflicts_;
  if (context_.level() > 0 && cuts_.cut_off_clash()) return !context_.in_conflict();
  return link_.fail();
}

Lit Feasibility::steer(Lit decision) {
  if (!context_.phases_are_free()) return decision;
  return decision ^ (!link_.is_met(decision) && link_.is_met(~decision));
}

void Feasibility::report(CounterSink& counters) const {
  counters.add("pivots", simplex_.pivots());
  counters.add("shifts", simplex_.shifts());
  counters.add("simplex conflicts", conflicts_);
}

}  // namespace asolve
