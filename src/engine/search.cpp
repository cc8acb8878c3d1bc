#include "engine/search.hpp"

#include <algorithm>
#include <cmath>

#include "engine/decider.hpp"
#include "engine/inprocessing.hpp"
#include "engine/settings.hpp"

namespace asolve {
namespace {

constexpr std::uint64_t kFetchInterval = 300;
/// A shorter interval between inprocessing rounds lifts the limits on their effort.
constexpr std::int64_t kForcedInprocessing = 100;
constexpr std::uint32_t kGreatestGrowth = 8;
constexpr std::uint64_t kEarliestInprocessing = 1'000'000;

std::uint64_t grown(std::int64_t interval, std::uint64_t runs, double exponent) {
  return static_cast<std::uint64_t>(static_cast<double>(interval) * std::pow(static_cast<double>(runs + 1), exponent));
}

}  // namespace

Search::Search(Engine& engine)
    : engine_(engine), settings_(engine.settings()), analysis_(engine), schedule_(settings_) {
  reduction_.due = grown(settings_.reduce_interval, 0, 1);
  rephasing_.due = grown(settings_.rephase_interval, 0, 1);
  inprocessing_.due = grown(settings_.inprocess_interval, 0, 1);
  engine_.decider().set_stable(schedule_.stable());
}

Outcome Search::run(const Budget& budget) {
  const SearchCounters start = counters_;
  const std::uint64_t start_ticks = engine_.ticks();
  for (;;) {
    if (!engine_.propagate()) {
      if (!resolve_conflict()) return Outcome::exhausted;
      continue;
    }
    if (engine_.stop_requested() || engine_.ticks() - start_ticks >= budget.ticks ||
        counters_.conflicts - start.conflicts >= budget.conflicts ||
        counters_.restarts - start.restarts >= budget.restarts) {
      return Outcome::paused;
    }
    if (maintain()) continue;
    if (engine_.level() < assumptions_.size()) {
      const Lit assumption = assumptions_[engine_.level()];
      if (engine_.is_false(assumption)) return Outcome::exhausted;
      engine_.decide(assumption);
    } else if (const Lit decision = choose(); decision.valid()) {
      ++counters_.choices;
      engine_.decide(decision);
    } else if (accepted_by_modules()) {
      return Outcome::solution;
    }
  }
}

bool Search::resolve_conflict() {
  ++counters_.conflicts;
  if (!analysis_.learn({size32(assumptions_), keep_assumed_, settings_.bump_reasons && schedule_.stable()}))
    return false;
  schedule_.note_conflict(analysis_.glue());
  if (exchange_ != nullptr) exchange_->offer(analysis_.learnt(), analysis_.glue());
  return true;
}

Lit Search::choose() {
  Decider& decider = engine_.decider();
  const Var var = decider.next_variable();
  if (!var.valid()) {
    for (Module* module : engine_.modules()) {
      if (const Lit lit = module->branch(); lit.valid()) return lit;
    }
    return {};
  }
  Lit decision = decider.with_sign(var);
  if (decider.has_preference(var)) return decision;
  for (Module* module : engine_.modules()) decision = module->steer(decision);
  return decision;
}

bool Search::accepted_by_modules() {
  const Moment before = engine_.now();
  const std::uint32_t variables = engine_.trail().variable_count();
  for (std::size_t index = 0; index < engine_.modules().size(); ++index) {
    if (!engine_.modules()[index]->check() || engine_.in_conflict()) return false;
    if (engine_.now() != before || engine_.trail().variable_count() != variables) return false;
  }
  // A check that was cut short proves nothing, and one may have made a variable active.
  return !engine_.stop_requested() && !engine_.decider().next_variable().valid();
}

bool Search::maintain() {
  const std::uint64_t conflicts = counters_.conflicts;
  if (schedule_.switch_due(engine_.ticks())) {
    engine_.backtrack(assumed_levels());
    schedule_.switch_mode(engine_.ticks());
    engine_.decider().set_stable(schedule_.stable());
  } else if (schedule_.restart_due()) {
    restart();
  } else if (conflicts >= reduction_.due) {
    reduce_clauses(engine_);
    reduction_.due = conflicts + grown(settings_.reduce_interval, ++reduction_.runs, 0.5);
  } else if (conflicts >= rephasing_.due && schedule_.stable()) {
    rephase();
    rephasing_.due = conflicts + grown(settings_.rephase_interval, ++rephasing_.runs, 1);
  } else if (inprocessing_due()) {
    inprocess();
    inprocessing_.due =
        conflicts + std::max<std::uint64_t>(1, grown(settings_.inprocess_interval, ++inprocessing_.runs, 0.5));
  } else if (exchange_ != nullptr && conflicts >= fetching_.due) {
    fetching_.due = conflicts + (settings_.inprocess_interval < kForcedInprocessing ? 1 : kFetchInterval);
    return exchange_->fetch(engine_);
  } else {
    return false;
  }
  return true;
}

/// Where conflicts are costly, the first round does not wait for its count of them.
bool Search::inprocessing_due() {
  if (counters_.conflicts >= inprocessing_.due) return true;
  return inprocessing_.runs == 0 && counters_.conflicts > 0 &&
         engine_.ticks() > kEarliestInprocessing + 4 * engine_.clauses().words();
}

void Search::restart() {
  ++counters_.restarts;
  schedule_.note_restart();
  // Keep the levels that the heuristic would only decide again (van der Tak, Ramos and Heule).
  const Trail& trail = engine_.trail();
  Decider& decider = engine_.decider();
  const Var next = decider.next_variable();
  if (!next.valid()) return;
  std::uint32_t level = assumed_levels();
  while (level < trail.level() && decider.before(trail[trail.start_of(level + 1).lits].var(), next)) ++level;
  engine_.backtrack(level);
}

void Search::rephase() {
  engine_.backtrack(assumed_levels());
  engine_.decider().rephase();
  // A walk sees clauses only, and would lead the search astray from what the modules demand.
  if (settings_.walk == 0 || !engine_.modules().empty() || !assumptions_.empty() || rephasing_.runs % 4 != 2) return;
  const std::uint64_t ticks = (engine_.ticks() - walked_at_) * static_cast<std::uint64_t>(settings_.walk) / 100;
  if (ticks < engine_.clauses().words() || !engine_.propagate() || engine_.stop_requested()) return;
  walk_signs(engine_, ticks);
  walked_at_ = engine_.ticks();
}

/// A pass over all clauses waits until the search has spent many times its cost.
void Search::inprocess() {
  const auto at_fixpoint = [&] { return engine_.propagate() && !engine_.stop_requested(); };
  const bool forced = settings_.inprocess_interval < kForcedInprocessing;
  const auto since = [&](std::uint64_t ticks) { return forced ? UINT32_MAX : engine_.ticks() - ticks; };
  ClauseStore& store = engine_.clauses();
  engine_.backtrack(0);
  if (!at_fixpoint()) return;

  if (settings_.eliminate && since(eliminated_at_) >> std::min(eliminations_, 10U) > 2 * store.words()) {
    const bool complete =
        eliminate_variables(engine_, 4 * store.words() + since(eliminated_at_) / 10, elimination_growth_);
    if (complete) elimination_growth_ = std::min(std::max(1U, 2 * elimination_growth_), kGreatestGrowth);
    ++eliminations_;
    eliminated_at_ = engine_.ticks();
    if (!at_fixpoint()) return;
  }
  if (settings_.vivify) {
    vivify_clauses(engine_, since(vivified_at_) / 10);
    vivified_at_ = engine_.ticks();
    if (!at_fixpoint()) return;
  }
  if (engine_.trail().size() > facts_when_simplified_ && since(simplified_at_) > 10 * store.words()) {
    store.simplify(engine_.trail());
    facts_when_simplified_ = engine_.trail().size();
    simplified_at_ = engine_.ticks();
  }
}

void Search::assume(Lit lit) {
  engine_.backtrack(size32(assumptions_));
  engine_.bound_literals().hold(lit, 1);
  assumptions_.push_back(lit);
}

Lit Search::assume_decision() {
  const Trail& trail = engine_.trail();
  const Lit lit = trail[trail.start_of(size32(assumptions_) + 1).lits];
  engine_.freeze(lit);
  engine_.bound_literals().hold(lit, 1);
  assumptions_.push_back(lit);
  return lit;
}

void Search::retract(std::uint32_t count) {
  engine_.backtrack(count);
  for (; assumptions_.size() > count; assumptions_.pop_back()) engine_.bound_literals().hold(assumptions_.back(), -1);
}

std::vector<Lit> Search::core() {
  if (engine_.inconsistent()) return {};
  const Lit failed = assumptions_[engine_.level()];
  std::vector<Lit> core = analysis_.decisions_behind({{~failed}, {}});
  core.push_back(failed);
  return core;
}

}  // namespace asolve
