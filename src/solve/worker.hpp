// One thread's part in a solve call.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solve/call.hpp"
#include "solve/engine_answer.hpp"
#include "solve/objective.hpp"
#include "solve/settings.hpp"
#include "solve/translator.hpp"

namespace asolve {

class Worker {
 public:
  /// Sets up the objective and makes the assumptions of the call.
  Worker(Translator& translator, Call& call, const SolveSettings& settings, ShownTexts& texts);

  /// Searches within the budget and the limits of the call. It may pause early; Call::stopped tells whether for good.
  Outcome run(Budget budget = {});
  /// Searches until there is an outcome or the call stops.
  Outcome run_to_end();
  /// For a total assignment: settles the numeric values and returns the costs.
  std::span<const CostLevel::Best> settle();
  /// With the call's mutex held, after `settle` if there is an objective.
  bool report(const EngineAnswer::Consequences* consequences = nullptr) {
    return call.report(answer_, costs_, consequences);
  }
  /// After a search under the assumptions of the call alone was exhausted: ends the phase.
  void conclude_unsatisfiable();
  /// Ends the phase as complete, unless an integer has left its range, which is an error.
  void conclude();

  /// Goes back to level 0 and to the first `count` assumptions.
  void return_to_root(std::uint32_t count);
  [[nodiscard]] std::uint32_t assumption_count() const { return size32(search.assumptions()); }
  /// A new frozen literal.
  Lit new_guard();
  /// The engine's literals in the core of an unsatisfiable call, if this worker found it.
  [[nodiscard]] std::span<const Lit> core() const { return core_; }

  Translator& translator;
  Engine& engine;
  Search& search;
  Call& call;
  const SolveSettings& settings;
  std::vector<Objective::Level> levels;

 private:
  EngineAnswer answer_;
  SearchCounters first_counters_;
  SearchCounters published_;
  std::uint64_t published_at_ = 0;
  std::vector<CostLevel::Best> best_;
  std::vector<Number> costs_;
  std::vector<Lit> core_;
};

}  // namespace asolve
