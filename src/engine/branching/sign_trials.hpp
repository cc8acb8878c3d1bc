// Short searches from other signs. Starting from false can make a trivial program hard, as when many atoms must hold,
// and the saved phases never leave that corner.
#pragma once

#include <cmath>

#include "engine/branching/decider.hpp"
#include "engine/core/technique.hpp"
#include "engine/engine.hpp"

namespace asolve {

class SignTrials {
 public:
  explicit SignTrials(SearchState& search) : search_(search) {
    const EngineSettings& settings = search.settings;
    if (settings.sign_trials > 0 && settings.default_phase == DefaultPhase::automatic)
      due_ = static_cast<std::uint64_t>(settings.sign_trials);
  }

  [[nodiscard]] bool is_due() const { return search_.counters.conflicts >= due_; }

  void run() { search_.engine.decider().has_trial_phases() ? end() : begin(); }

  void report(CounterSink& counters) const { counters.add("sign trials", trials_); }

 private:
  static constexpr double kLength = 4;

  void begin() {
    Engine& engine = search_.engine;
    const std::uint64_t conflicts = search_.counters.conflicts;
    due_ = 2 * conflicts;
    if (engine.decider().is_optimizing()) return;
    // The length grows so slowly that a long search does not feel it.
    due_ = conflicts + static_cast<std::uint64_t>(kLength * std::sqrt(conflicts));
    engine.backtrack(engine.assumed_levels());
    engine.decider().begin_trial_phases(trials_++ % 2 == 1);
    search_.log.line("sign trial", {{"round", trials_}, {"conflicts", conflicts}});
  }

  void end() {
    due_ = 2 * search_.counters.conflicts;
    search_.engine.backtrack(search_.engine.assumed_levels());
    search_.engine.decider().end_trial_phases();
  }

  SearchState& search_;
  std::uint64_t due_ = UINT64_MAX;
  std::uint64_t trials_ = 0;
};

}  // namespace asolve
