#include "engine/search.hpp"

#include <algorithm>
#include <utility>

#include "engine/branching/decider.hpp"
#include "engine/proof/proof.hpp"
#include "engine/settings.hpp"

namespace asolve {
namespace {

constexpr std::uint64_t kFetchInterval = 50;

}  // namespace

Search::Search(Engine& engine, Log log)
    : engine_(engine),
      settings_(engine.settings()),
      analysis_(engine),
      state_{engine, settings_, log},
      schedule_(settings_),
      reduction_(state_),
      rephasing_(state_),
      sign_trials_(state_),
      inprocessing_(state_) {
  engine_.decider().set_stable(schedule_.stable());
}

Outcome Search::run(const Budget& budget) {
  engine_.set_assumed_levels(size32(assumptions_));
  const SearchCounters start = state_.counters;
  const std::uint64_t start_ticks = engine_.ticks();
  for (;;) {
    if (!engine_.propagate()) {
      if (!resolve_conflict()) return Outcome::exhausted;
      continue;
    }
    if (engine_.stop_requested() || engine_.ticks() - start_ticks >= budget.ticks ||
        state_.counters.conflicts - start.conflicts >= budget.conflicts ||
        state_.counters.restarts - start.restarts >= budget.restarts) {
      return Outcome::paused;
    }
    if (maintain()) continue;
    if (engine_.level() < assumptions_.size()) {
      const Lit assumption = assumptions_[engine_.level()];
      if (engine_.is_false(assumption)) return Outcome::exhausted;
      engine_.decide(assumption);
    } else if (!budget.may_choose) {
      return Outcome::paused;
    } else if (const Lit decision = choose(); decision.valid()) {
      ++state_.counters.choices;
      engine_.decide(decision);
    } else if (accepted_by_modules()) {
      return Outcome::solution;
    }
  }
}

bool Search::resolve_conflict() {
  ++state_.counters.conflicts;
  if (!analysis_.learn({size32(assumptions_), keep_assumed_, settings_.bump_reasons && schedule_.stable()}))
    return false;
  schedule_.note_conflict(analysis_.glue());
  // What follows from the end of the range of integers is no fact.
  if (exchange_ != nullptr && !engine_.left_range().var.valid()) exchange_->offer(analysis_.learnt(), analysis_.glue());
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
  Lit decision = decider.with_phase(var);
  if (decider.has_preference(var)) return decision;
  if (settings_.random_frequency > 0) {
    if (const Lit lit = decider.random_lit(); lit.valid()) return lit;
  }
  for (Module* module : engine_.modules()) decision = module->steer(decision);
  return decision;
}

bool Search::accepted_by_modules() {
  const Moment before = engine_.now();
  const std::uint32_t variables = engine_.trail().variable_count();
  for (std::size_t index = 0; index < engine_.modules().size(); ++index) {
    if (!engine_.modules()[index].check() || engine_.in_conflict()) return false;
    if (engine_.now() != before || engine_.trail().variable_count() != variables) return false;
  }
  // A check that was cut short proves nothing, and one may have made a variable active.
  return !engine_.stop_requested() && !engine_.decider().next_variable().valid();
}

bool Search::maintain() {
  const std::uint64_t conflicts = state_.counters.conflicts;
  if (engine_.module_should_decide() != module_decides_) {
    engine_.backtrack(assumed_levels());
    module_decides_ = !module_decides_;
  } else if (schedule_.switch_due(engine_.ticks())) {
    engine_.backtrack(assumed_levels());
    schedule_.switch_mode(engine_.ticks());
    engine_.decider().set_stable(schedule_.stable());
    state_.log.line(schedule_.stable() ? "stable mode" : "focused mode",
                    {{"conflicts", conflicts}, {"ticks", engine_.ticks()}});
  } else if (schedule_.restart_due() && !module_decides_) {
    restart();
  } else if (reduction_.is_due()) {
    reduction_.run();
  } else if (sign_trials_.is_due()) {
    sign_trials_.run();
  } else if (rephasing_.is_due() && schedule_.stable() && !engine_.decider().has_trial_phases()) {
    rephasing_.run();
  } else if (inprocessing_.is_due()) {
    inprocessing_.run();
  } else if (exchange_ != nullptr && conflicts >= fetch_at_) {
    fetch_at_ = conflicts + (settings_.forces_techniques() ? 1 : kFetchInterval);
    return exchange_->fetch(engine_);
  } else {
    return false;
  }
  return true;
}

void Search::restart() {
  ++state_.counters.restarts;
  engine_.note_restart();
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

void Search::report(CounterSink& counters) const {
  reduction_.report(counters);
  rephasing_.report(counters);
  sign_trials_.report(counters);
  inprocessing_.report(counters);
}

void Search::assume(Lit lit) {
  assert(engine_.is_frozen(lit.var()));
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

void Search::waive(Lit lit) {
  assert(engine_.level() == 0 && !engine_.bound_literals().is_bound(lit));
  std::ranges::replace(assumptions_, lit, kTrue);
}

void Search::drop_failed_assumption() {
  assert(!engine_.inconsistent() && engine_.is_false(assumptions_[engine_.level()]));
  engine_.bound_literals().hold(std::exchange(assumptions_[engine_.level()], kTrue), -1);
}

std::vector<Lit> Search::core() {
  if (engine_.inconsistent()) return {};
  const Lit failed = assumptions_[engine_.level()];
  Proof* const proof = engine_.proof();
  if (proof != nullptr) proof->drop_causes();
  std::vector<Lit> core = analysis_.decisions_behind({{~failed}, {}});
  core.push_back(failed);
  if (proof != nullptr) {
    std::vector<Lit> clause;
    for (const Lit lit : core) clause.push_back(~lit);
    proof->add_learnt(clause);
  }
  return core;
}

}  // namespace asolve
