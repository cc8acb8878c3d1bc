#include "solve/optimisation/neighbourhoods.hpp"

#include <algorithm>

#include "engine/branching/decider.hpp"

namespace asolve {
namespace {

constexpr std::uint64_t kNeighbourhoodConflicts = 200;
constexpr double kFreedomStep = 1.1;

}  // namespace

Neighbourhoods::Neighbourhoods(Worker& worker)
    : worker_(worker), random_(static_cast<std::uint64_t>(worker.engine.settings().seed)) {
  const Program& program = worker.thread.program();
  std::vector<bool> taken(worker.engine.trail().variable_count());
  for (std::uint32_t index = 0; index < program.rule_count(); ++index) {
    const Rule rule = program.rule_at(index);
    if (!rule.choice && !rule.is_disjunctive()) continue;
    for (const AtomLit head : rule.head) {
      const Lit lit = worker.thread.atoms().in_answer(head);
      if (worker.engine.is_assigned(lit) || taken[lit.var().index]) continue;
      taken[lit.var().index] = true;
      worker.engine.freeze(lit);
      choices_.push_back(lit);
    }
  }
}

/// Only true atoms are kept: the false ones must be free to replace those that are let go.
std::vector<Lit> Neighbourhoods::choose_kept(Shape shape) {
  const Decider& decider = worker_.engine.decider();
  std::vector<Lit> kept;
  std::copy_if(choices_.begin(), choices_.end(), std::back_inserter(kept),
               [&](Lit lit) { return decider.guide_value(lit) > 0; });
  if (shape == kWindow) {
    std::rotate(kept.begin(), kept.begin() + random_.below(size32(kept)), kept.end());
  } else {
    random_.shuffle(kept);
  }
  kept.resize(static_cast<std::size_t>((1 - freedom_.at(shape)) * static_cast<double>(kept.size())));
  random_.shuffle(kept);
  worker_.engine.add_ticks(choices_.size());
  return kept;
}

Outcome Neighbourhoods::step() {
  const auto shape = static_cast<Shape>(steps_++ % kShapes);
  Search& search = worker_.search;
  Engine& engine = worker_.engine;
  const std::uint32_t base = worker_.assumption_count();
  const std::uint64_t end = search.counters().conflicts + kNeighbourhoodConflicts;
  for (const Lit lit : choose_kept(shape)) search.assume(lit);
  Outcome outcome = Outcome::paused;
  while (outcome == Outcome::paused && search.counters().conflicts < end && !worker_.call.stopped()) {
    outcome = worker_.run({.conflicts = end - search.counters().conflicts});
  }
  engine.add_ticks(1);
  double& freedom = freedom_.at(shape);
  if (outcome == Outcome::paused) freedom = std::max(0.001, freedom / kFreedomStep);
  if (outcome != Outcome::exhausted) return outcome;
  freedom = std::min(1.0, freedom * kFreedomStep);
  return search.failed_prefix() <= base ? Outcome::exhausted : Outcome::paused;
}

}  // namespace asolve
