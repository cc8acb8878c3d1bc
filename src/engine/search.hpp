// The CDCL loop, under a stack of assumptions.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/branching/rephasing.hpp"
#include "engine/branching/restarts.hpp"
#include "engine/branching/sign_trials.hpp"
#include "engine/clauses/reduction.hpp"
#include "engine/engine.hpp"
#include "engine/inprocessing/inprocessing.hpp"
#include "engine/learning/analysis.hpp"

namespace asolve {

enum class Outcome {
  /// The engine holds a total assignment that all modules accept.
  solution,
  /// There is none under the assumptions.
  exhausted,
  /// The budget ran out, or a stop was requested. Another `run` carries on.
  paused,
};

/// What one `Search::run` may use.
struct Budget {
  std::uint64_t ticks = UINT64_MAX;
  std::uint64_t conflicts = UINT64_MAX;
  std::uint64_t restarts = UINT64_MAX;
  /// If false, the search pauses once all assumptions are made.
  bool may_choose = true;
};

/// Lets searches on the same problem help each other.
class ClauseExchange {
 public:
  virtual ~ClauseExchange() = default;
  virtual void offer(std::span<const Lit> clause, std::uint32_t glue) = 0;
  /// Adds the clauses of the others to the engine, and may backtrack for that. Returns false if there were none.
  virtual bool fetch(Engine& engine) = 0;
};

class Search {
 public:
  explicit Search(Engine& engine, Log log = {});

  Outcome run(const Budget& budget = {});

  /// Assumption i is decided at level i + 1. Its variable must be frozen. The search returns to the last assumption.
  void assume(Lit lit);
  /// Turns the decision of the next level into an assumption, and returns it.
  Lit assume_decision();
  /// At level 0: puts kTrue in the place of an assumption, if it is one.
  void waive(Lit lit);
  /// Keeps the first `count` assumptions.
  void retract(std::uint32_t count);
  [[nodiscard]] std::span<const Lit> assumptions() const { return assumptions_; }
  /// Makes backjumps stop at the assumptions, which pays when those are many and costly to make again.
  void keep_assumed_levels(bool keep) { keep_assumed_ = keep; }

  /// After `exhausted`: how many of the assumptions, from the first on, already have no solution.
  [[nodiscard]] std::uint32_t failed_prefix() const { return engine_.inconsistent() ? 0 : engine_.level() + 1; }
  /// After `exhausted`, unless the problem is refuted: gives up the assumption that failed, and keeps all others.
  void drop_failed_assumption();
  /// After `exhausted`: assumptions that have no solution together. A proof gets their clause.
  std::vector<Lit> core();

  void set_exchange(ClauseExchange* exchange) { exchange_ = exchange; }
  [[nodiscard]] const SearchCounters& counters() const { return state_.counters; }
  /// The counters of the techniques.
  void report(CounterSink& counters) const;
  [[nodiscard]] const Log& log() const { return state_.log; }

 private:
  bool resolve_conflict();
  /// Returns whether it changed the trail or the clauses, so that propagation must run again.
  bool maintain();
  void restart();
  /// Invalid if nothing is left to decide.
  Lit choose();
  bool accepted_by_modules();
  [[nodiscard]] std::uint32_t assumed_levels() const { return std::min(size32(assumptions_), engine_.level()); }

  Engine& engine_;
  const EngineSettings& settings_;
  Analysis analysis_;
  SearchState state_;
  RestartSchedule schedule_;
  Reduction reduction_;
  Rephasing rephasing_;
  SignTrials sign_trials_;
  Inprocessing inprocessing_;
  ClauseExchange* exchange_ = nullptr;
  std::vector<Lit> assumptions_;
  bool keep_assumed_ = false;
  bool module_decides_ = false;
  /// The count of conflicts at which the clauses of other searches are fetched next.
  std::uint64_t fetch_at_ = 0;
};

}  // namespace asolve
