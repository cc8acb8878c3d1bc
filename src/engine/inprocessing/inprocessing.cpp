#include "engine/inprocessing/inprocessing.hpp"

#include "engine/clauses/clause_store.hpp"
#include "engine/engine.hpp"

namespace asolve {

bool Inprocessing::conflicts_are_costly() const {
  constexpr std::uint64_t kEarliestRound = 1'000'000;
  return search_.engine.ticks() > kEarliestRound + 4 * search_.engine.clauses().words();
}

void Inprocessing::run() {
  if (entries_.empty()) {
    for (const auto make :
         {make_probing, make_elimination, make_vivification, make_fact_removal, make_module_strengthening})
      entries_.push_back({make()});
  }
  Engine& engine = search_.engine;
  schedule_.note_run(search_.counters.conflicts);
  engine.backtrack(0);
  for (auto& [technique, ran_at] : entries_) {
    if (!engine.propagate() || engine.stop_requested()) return;
    const std::uint64_t ticks = search_.settings.forces_techniques() ? UINT32_MAX : engine.ticks() - ran_at;
    if (technique->run_if_due(search_, ticks)) ran_at = engine.ticks();
  }
}

void Inprocessing::report(CounterSink& counters) const {
  for (const Entry& entry : entries_) entry.technique->report(counters);
}

}  // namespace asolve
