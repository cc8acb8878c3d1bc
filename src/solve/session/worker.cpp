#include "solve/session/worker.hpp"

#include <algorithm>

#include "solve/proof/certificate.hpp"

namespace asolve {
namespace {

/// How often a search looks up from its work.
constexpr std::uint64_t kPollTicks = 1'000'000;

}  // namespace

Worker::Worker(SolverThread& thread, Call& call, const CallPlan& plan)
    : thread(thread),
      engine(thread.engine()),
      search(thread.search()),
      call(call),
      settings(plan.settings.solve),
      answer_(thread, call, plan.texts),
      first_counters_(search.counters()),
      published_(first_counters_) {
  if (settings.optimization != OptimizationMode::ignore) levels = thread.objective().make_levels();
  std::vector<std::int32_t> priorities;
  for (const Objective::Level& level : levels) priorities.push_back(level.priority);
  answer_.set_priorities(std::move(priorities));
  if (plan.guards_clauses) search.assume(clause_guard_ = new_guard());
  const Lit within_bounds = bound_costs(engine, levels, settings.cost_bounds);
  if (within_bounds != kTrue) search.assume(within_bounds);
  for (const Lit lit : thread.assumed_lits()) search.assume(lit);
  publish_range_exit();
  const ProgramExtent extent = thread.program().extent();
  // A core, a proof and a domain heuristic must each see all answers.
  if (settings.symmetry && plan.is_program_alone && extent.theory_atoms == 0 && extent.edges == 0 &&
      plan.assumptions.empty() && engine.proof() == nullptr && plan.settings.asp.heuristic != Heuristic::domain) {
    symmetry_.emplace(engine, thread.program(), thread.atoms());
  }
}

Lit Worker::symmetry_guard() {
  if (!symmetry_) return kTrue;
  if (symmetry_->is_due()) {
    const std::uint32_t broken = symmetry_->run();
    thread.broken_symmetries += broken;
    search.log().line("break symmetry", {{"symmetries", broken}, {"ticks", engine.ticks()}});
  }
  return symmetry_->guard();
}

void Worker::drop_symmetry() {
  if (symmetry_ && symmetry_->guard() != kTrue) {
    engine.backtrack(0);
    search.waive(symmetry_->guard());
    symmetry_->retire();
  }
  symmetry_.reset();
}

void Worker::end_call() {
  drop_symmetry();
  if (clause_guard_ == kTrue) return;
  return_to_root(0);
  engine.add_clause({~clause_guard_});
}

void Worker::take_call_clauses() {
  if (engine.proof() != nullptr) throw UsageError("proofs do not cover clauses that a callback adds");
  engine.backtrack(0);
  drop_symmetry();
  if (clause_guard_ == kTrue) thread.mark_single_use();
  const std::lock_guard lock(call.mutex());
  for (; clauses_taken_ < call.clause_count(); ++clauses_taken_) {
    std::vector<Lit> lits{~clause_guard_};
    for (const AtomLit literal : call.clause(clauses_taken_)) lits.push_back(thread.atoms().in_answer(literal));
    engine.add_clause(lits);
  }
}

void Worker::publish_range_exit() {
  if (!engine.left_range().var.valid() || call.has_left_range()) return;
  call.note_range_exit(thread.theories().describe_range_exit(thread.host()));
}

Outcome Worker::run(Budget budget) {
  if (clauses_taken_ < call.clause_count()) take_call_clauses();
  // Once there is an answer, the relaxation cannot refute much; and an objective has a relaxation of its own.
  if (settings.linear_bound && !has_solution_ && thread.budget_check().is_due()) thread.budget_check().run();
  const SearchCounters& counters = search.counters();
  const auto left = [](std::uint64_t limit, std::uint64_t used) { return limit - std::min(limit, used); };
  const auto conflicts_left = [&] {
    return left(settings.conflict_limit, counters.conflicts - first_counters_.conflicts);
  };
  const auto restarts_left = [&] { return left(settings.restart_limit, counters.restarts - first_counters_.restarts); };
  const Outcome outcome = search.run({std::min(budget.ticks, kPollTicks), std::min(budget.conflicts, conflicts_left()),
                                      restarts_left(), budget.may_choose});
  publish_range_exit();
  has_solution_ = has_solution_ || outcome == Outcome::solution;
  if (outcome == Outcome::paused && (conflicts_left() == 0 || restarts_left() == 0)) call.abandon();
  if (outcome != Outcome::paused || engine.ticks() - published_at_ >= kPollTicks) {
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

/// Fewer answers make a refutation shorter, but can make one harder to find. So most turns see them all.
Outcome Worker::run_for_any_answer() {
  const std::uint32_t base = assumption_count();
  const std::uint64_t start = engine.ticks();
  const std::uint64_t conflicts = engine.settings().forces_techniques() ? 1 : UINT64_MAX;
  Outcome outcome = Outcome::paused;
  std::uint64_t turn_end = 0;
  do {
    if (const Lit guard = symmetry_guard(); guard != kTrue && engine.ticks() >= turn_end) {
      const bool breaks = assumption_count() == base;
      breaks ? search.assume(guard) : search.retract(base);
      turn_end = engine.ticks() + (engine.ticks() - start) / (breaks ? 5 : 2);
    }
    outcome = run({.conflicts = conflicts});
  } while (outcome == Outcome::paused && !call.stopped());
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

bool Worker::report_solution() {
  if (!levels.empty()) settle();
  const std::lock_guard lock(call.mutex());
  if (!report()) return false;
  certify(false);
  return true;
}

void Worker::certify(bool is_to_beat) {
  if (engine.proof() == nullptr) return;
  answer_.load(0, costs_, false, nullptr);
  thread.certificate()->note_answer(thread, answer_, costs_, is_to_beat);
}

void Worker::check_range() {
  publish_range_exit();
  call.check_range();
}

void Worker::conclude() {
  check_range();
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
