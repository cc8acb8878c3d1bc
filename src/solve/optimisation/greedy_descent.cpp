#include "solve/optimisation/greedy_descent.hpp"

namespace asolve {

bool descend_greedily(Worker& worker, std::span<const Lit> wishes) {
  constexpr std::uint64_t kFreeTicks = 100'000;
  constexpr std::uint64_t kTicksPerVariable = 500;
  Search& search = worker.search;
  Engine& engine = worker.engine;
  const std::uint32_t base = worker.assumption_count();
  for (const Lit wish : wishes) search.assume(wish);
  engine.add_ticks(worker.assumption_count() - base);
  const std::uint64_t end = engine.ticks() + kFreeTicks + kTicksPerVariable * engine.trail().variable_count();
  search.keep_assumed_levels(true);
  Outcome outcome = Outcome::paused;
  while (outcome != Outcome::solution && engine.ticks() < end && !worker.call.stopped()) {
    outcome = worker.run({.ticks = end - engine.ticks()});
    if (outcome != Outcome::exhausted) continue;
    if (search.failed_prefix() <= base) break;
    search.drop_failed_assumption();
  }
  search.keep_assumed_levels(false);
  return outcome == Outcome::solution;
}

}  // namespace asolve
