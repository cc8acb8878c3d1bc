#include "engine/branching/rephasing.hpp"

#include "engine/branching/decider.hpp"
#include "engine/branching/walk.hpp"
#include "engine/clauses/clause_store.hpp"
#include "engine/engine.hpp"

namespace asolve {

void Rephasing::run() {
  search_.engine.backtrack(search_.engine.assumed_levels());
  search_.engine.decider().rephase();
  walk_if_due();
  schedule_.note_run(search_.counters.conflicts);
  search_.log.line("rephase", {{"round", schedule_.runs()}, {"walks", walks_}});
}

void Rephasing::walk_if_due() {
  Engine& engine = search_.engine;
  // A walk sees clauses only, and would lead the search astray from what the modules demand.
  if (search_.settings.walk == 0 || !engine.modules().empty() || engine.assumed_levels() > 0) return;
  if (schedule_.runs() % 4 != 2) return;
  const std::uint64_t ticks = (engine.ticks() - walked_at_) * static_cast<std::uint64_t>(search_.settings.walk) / 100;
  if (ticks < engine.clauses().words() || !engine.propagate() || engine.stop_requested()) return;
  walk_phases(engine, ticks);
  walked_at_ = engine.ticks();
  ++walks_;
}

}  // namespace asolve
