#include "solve/worker.hpp"

#include <algorithm>

namespace asolve {
namespace {

/// How often a search looks up from its work.
constexpr std::uint64_t kPollTicks = 1'000'000;

}  // namespace

Worker::Worker(Translator& translator, Call& call, const SolveSettings& settings, ShownTexts& texts)
    : translator(translator),
      engine(translator.engine()),
      search(translator.search()),
      call(call),
      settings(settings),
      answer_(translator, texts),
      first_counters_(search.counters()),
      published_(first_counters_) {
  if (settings.optimization != OptimizationMode::ignore) levels = translator.objective().make_levels();
  const Lit within_limits = limit_costs(engine, levels, settings.cost_limits);
  if (within_limits != kTrue) search.assume(within_limits);
  for (const Lit lit : translator.assumed_lits()) search.assume(lit);
}

Outcome Worker::run(Budget budget) {
  const SearchCounters& counters = search.counters();
  const auto left = [](std::uint64_t limit, std::uint64_t spent) { return limit - std::min(limit, spent); };
  const auto conflicts_left = [&] {
    return left(settings.conflict_limit, counters.conflicts - first_counters_.conflicts);
  };
  const auto restarts_left = [&] { return left(settings.restart_limit, counters.restarts - first_counters_.restarts); };
  const Outcome outcome =
      search.run({std::min(budget.ticks, kPollTicks), std::min(budget.conflicts, conflicts_left()), restarts_left()});
  if (outcome == Outcome::paused && (conflicts_left() == 0 || restarts_left() == 0)) call.abandon();
  if (engine.ticks() - published_at_ >= kPollTicks) {
    Monitor& monitor = call.monitor();
    monitor.choices += counters.choices - published_.choices;
    monitor.conflicts += counters.conflicts - published_.conflicts;
    monitor.restarts += counters.restarts - published_.restarts;
    published_ = counters;
    published_at_ = engine.ticks();
  }
  return outcome;
}

Outcome Worker::run_to_end() {
  Outcome outcome = run();
  while (outcome == Outcome::paused && !call.stopped()) outcome = run();
  return outcome;
}

std::span<const CostLevel::Best> Worker::settle() {
  best_.clear();
  costs_.clear();
  for (const Objective::Level& level : levels) {
    best_.push_back(level.cost->settle());
    costs_.push_back(best_.back().cost);
  }
  return best_;
}

void Worker::conclude_unsatisfiable() {
  core_ = search.core();
  conclude();
}

void Worker::conclude() {
  if (engine.left_range().var.valid()) translator.numeric().throw_range_error();
  call.complete_phase();
}

void Worker::return_to_root(std::uint32_t count) {
  search.retract(count);
  engine.backtrack(0);
}

Lit Worker::new_guard() {
  const Lit guard = engine.new_lit();
  engine.freeze(guard);
  return guard;
}

}  // namespace asolve
