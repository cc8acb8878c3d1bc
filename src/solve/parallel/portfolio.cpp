#include "solve/parallel/portfolio.hpp"

#include <algorithm>
#include <deque>
#include <thread>

#include "engine/proof/proof.hpp"
#include "solve/enumeration/consequences.hpp"
#include "solve/enumeration/enumeration.hpp"
#include "solve/optimisation/optimizer.hpp"
#include "solve/parallel/clause_pool.hpp"

namespace asolve {

void run_in_parallel(std::size_t count, std::atomic<bool>& stop, const std::function<void(std::size_t)>& task) {
  // The first error is the cause. Stopping the others may make them throw too.
  std::exception_ptr error;
  std::atomic<bool> has_failed = false;
  const auto guarded = [&](std::size_t index) {
    try {
      task(index);
    } catch (...) {
      if (!has_failed.exchange(true)) error = std::current_exception();
      stop = true;
    }
  };
  {
    std::vector<std::jthread> threads;
    try {
      for (std::size_t index = 1; index < count; ++index) threads.emplace_back(guarded, index);
    } catch (const std::system_error&) {
      // A thread that cannot start lacks memory for its stack.
      stop = true;
      throw std::bad_alloc();
    }
    guarded(0);
  }
  if (error) std::rethrow_exception(error);
}

namespace {

class Portfolio {
 public:
  Portfolio(Call& call, std::span<const std::unique_ptr<SolverThread>> threads, const CallPlan& plan)
      : call_(call), plan_(plan), settings_(plan.settings.solve), clauses_(size32(threads), common_variables(threads)) {
    for (const std::unique_ptr<SolverThread>& thread : threads) {
      workers_.emplace_back(*thread, call, plan);
      thread->search().set_exchange(threads.size() > 1 ? &clauses_.port(thread->number()) : nullptr);
    }
  }

  void run() {
    const bool local = workers_[0].thread.optimizes_locally();
    if (local && workers_[0].engine.proof() != nullptr) throw UsageError("proofs do not cover a local objective");
    const bool has_objective = !workers_[0].levels.empty();
    const bool optimizes = has_objective && !local && settings_.optimization != OptimizationMode::enumerate;
    const bool lists_optima = settings_.optimization == OptimizationMode::enumerate_optimal ||
                              settings_.wants_consequences() || settings_.subset_minimal;
    Verdict verdict = Verdict::unknown;
    if (optimizes) verdict = optimize_first(lists_optima);
    if (!optimizes || (lists_optima && verdict == Verdict::optimum && !call_.abandoned())) {
      enumerate(optimizes, local);
    } else if (lists_optima && verdict == Verdict::optimum) {
      call_.begin_phase(0, true);
    }

    Result& result = call_.result();
    result.exhausted = call_.phase_is_complete();
    if (verdict == Verdict::unknown && result.answers > 0) verdict = Verdict::satisfiable;
    if (verdict == Verdict::unknown && result.exhausted) verdict = Verdict::unsatisfiable;
    result.verdict = verdict;
    if (verdict == Verdict::unsatisfiable) result.core = read_core();
    for (Worker& worker : workers_) worker.end_call();
    log("end");
  }

 private:
  static std::uint32_t common_variables(std::span<const std::unique_ptr<SolverThread>> threads) {
    const std::uint32_t count = threads[0]->common_variables();
    const auto agrees = [&](const std::unique_ptr<SolverThread>& other) { return other->common_variables() == count; };
    return std::all_of(threads.begin(), threads.end(), agrees) ? count : 0;
  }

  [[nodiscard]] std::uint64_t wanted_answers(bool all_by_default) const {
    if (settings_.models != SolveSettings::kAutomatic) return static_cast<std::uint64_t>(settings_.models);
    return all_by_default ? 0 : 1;
  }
  void log(std::string_view phase) const {
    const Search& search = workers_[0].search;
    search.log().line(phase, {{"answers", call_.result().answers},
                              {"conflicts", search.counters().conflicts},
                              {"ticks", workers_[0].engine.ticks()}});
  }

  void on_all_workers(const std::function<void(Worker&)>& task) {
    run_in_parallel(workers_.size(), call_.monitor().stop, [&](std::size_t index) { task(workers_[index]); });
  }

  Verdict optimize_first(bool lists_optima) {
    call_.begin_phase(lists_optima ? 0 : wanted_answers(true), false);
    log("optimize");
    Incumbent incumbent(call_, workers_[0].levels.size(), true);
    on_all_workers([&](Worker& worker) { optimize(worker, incumbent, plan_.bounds_may_be_facts && !lists_optima); });
    const Incumbent::State state = incumbent.state();
    // The optima that may be listed next need no proof.
    if (Proof* proof = workers_[0].engine.proof()) {
      proof->catch_up();
      proof->close();
    }
    if (lists_optima && state.verdict == Verdict::optimum) {
      for (Worker& worker : workers_) assume_costs(worker, state.best);
    }
    return state.verdict;
  }

  void enumerate(bool optimal, bool local) {
    const std::uint64_t wanted = wanted_answers(optimal || settings_.wants_consequences());
    call_.begin_phase(wanted, optimal);
    log(settings_.wants_consequences() ? "consequences" : "enumerate");
    const EnumerationMode mode = settings_.enumeration;
    const bool blocks = settings_.subset_minimal ||
                        (!local && (mode == EnumerationMode::record || mode == EnumerationMode::domain_record));
    if (blocks || settings_.wants_consequences() || settings_.projection != ProjectionMode::none) plan_.texts.update();
    if (settings_.wants_consequences()) {
      ConsequenceSearch search(mode == EnumerationMode::brave,
                               {workers_[0].thread.program(), plan_.texts, settings_.projection});
      on_all_workers([&](Worker& worker) { search.run(worker); });
    } else if (blocks) {
      enumerate_by_blocking(workers_[0], plan_.texts);
    } else if (wanted == 1 && !local) {
      on_all_workers(find_one_answer);
    } else {
      CubePool pool(call_);
      on_all_workers([&](Worker& worker) { enumerate_by_backtracking(worker, pool, {plan_.texts, local}); });
    }
  }

  std::vector<Literal> read_core() {
    const auto finder =
        std::find_if(workers_.begin(), workers_.end(), [](const Worker& worker) { return !worker.core().empty(); });
    if (finder == workers_.end()) return {};
    std::set<Lit> unnamed(finder->core().begin(), finder->core().end());
    const std::span<const Lit> lits = finder->thread.assumed_lits().last(plan_.assumptions.size());
    std::vector<Literal> core;
    for (std::size_t i = 0; i < lits.size(); ++i) {
      if (unnamed.erase(lits[i]) > 0) core.push_back(finder->thread.program().input_literal(plan_.assumptions[i]));
    }
    return core;
  }

  Call& call_;
  const CallPlan& plan_;
  const SolveSettings& settings_;
  ClausePool clauses_;
  std::deque<Worker> workers_;
};

}  // namespace

void run_call(Call& call, std::span<const std::unique_ptr<SolverThread>> threads, const CallPlan& plan) {
  Portfolio(call, threads, plan).run();
}

}  // namespace asolve
