// One thread's part in a solve call.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "asp/symmetry/symmetry_breaking.hpp"
#include "solve/optimisation/objective.hpp"
#include "solve/session/call.hpp"
#include "solve/session/engine_answer.hpp"
#include "solve/session/settings.hpp"
#include "solve/session/solver_thread.hpp"

namespace asolve {

struct CallPlan {
  const SolverSettings& settings;
  ShownTexts& texts;
  /// The user's assumptions, for the core.
  std::span<const AtomLit> assumptions;
  /// Whether an optimisation may add its bounds as facts, which is faster but unfit for later calls.
  bool bounds_may_be_facts;
  /// Whether the clauses from the answer callback get a guard. Otherwise they, too, leave the threads unfit.
  bool guards_clauses;
  /// Whether no plug-in and no known answer can tell the atoms apart.
  bool is_program_alone;
};

class Worker {
 public:
  /// Sets up the objective and makes the assumptions of the call.
  Worker(SolverThread& thread, Call& call, const CallPlan& plan);

  /// Searches within the budget and the limits of the call. It may pause early; Call::stopped tells whether for good.
  Outcome run(Budget budget = {});
  /// Searches until there is an outcome or the call stops.
  Outcome run_to_end();
  /// The same where any answer will do. It may leave one more assumption, that of `symmetry_guard`.
  Outcome run_for_any_answer();
  /// A literal that keeps at least one answer of each cost, and may be assumed where only that matters; else kTrue. It
  /// returns to level 0 when it is time to look for symmetries.
  Lit symmetry_guard();
  /// For a total assignment: settles the numeric values and returns the costs.
  std::span<const CostLevel::Best> settle();
  /// With the call's mutex held, after `settle` if there is an objective.
  bool report(const EngineAnswer::Consequences* consequences = nullptr) {
    return call.report(answer_, costs_, consequences);
  }
  /// Passes the answer that was just reported to the proof, if there is one.
  void certify(bool is_to_beat);
  /// For a total assignment: settles and reports it. Returns false if the call has already stopped.
  bool report_solution();
  void set_local_optimum(Answer::LocalOptimum optimum) { answer_.set_local_optimum(optimum); }
  /// After a search under the assumptions of the call alone was exhausted: ends the phase.
  void conclude_unsatisfiable();
  /// Ends the phase as complete, unless an integer has left its range, which is an error.
  void conclude();
  /// Throws that error.
  void check_range();

  /// Frees what held for this call only.
  void end_call();
  /// Goes back to level 0 and to the first `count` assumptions.
  void return_to_root(std::uint32_t count);
  [[nodiscard]] std::uint32_t assumption_count() const { return size32(search.assumptions()); }
  /// A new frozen literal.
  Lit new_guard();
  /// The engine's literals in the core of an unsatisfiable call, if this worker found it.
  [[nodiscard]] std::span<const Lit> core() const { return core_; }

  SolverThread& thread;
  Engine& engine;
  Search& search;
  Call& call;
  const SolveSettings& settings;
  std::vector<Objective::Level> levels;

 private:
  void take_call_clauses();
  void drop_symmetry();
  void publish_range_exit();

  EngineAnswer answer_;
  std::optional<SymmetryBreaking> symmetry_;
  Lit clause_guard_ = kTrue;
  std::size_t clauses_taken_ = 0;
  bool has_solution_ = false;
  SearchCounters first_counters_;
  SearchCounters published_;
  std::uint64_t published_at_ = 0;
  std::vector<CostLevel::Best> best_;
  std::vector<Number> costs_;
  std::vector<Lit> core_;
};

}  // namespace asolve
