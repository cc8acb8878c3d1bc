#pragma once

#include <cstdint>
#include <string>

namespace asolve {

class OptionTable;

enum class SearchMode { alternate, focused, stable };
enum class BoundLearning { automatic, expand, literal };
enum class DefaultPhase { automatic, positive, negative, random };

/// `list_options` says what each field means.
struct EngineSettings {
  std::int64_t seed = 0;
  SearchMode mode = SearchMode::alternate;
  std::int64_t mode_interval = 1000;
  DefaultPhase default_phase = DefaultPhase::automatic;
  double random_frequency = 0;
  std::int64_t restart_interval = 2;
  std::int64_t stable_restart_interval = 1024;
  std::int64_t reduce_interval = 400;
  std::int64_t rephase_interval = 1000;
  std::int64_t sign_trials = 500;
  std::int64_t inprocess_interval = 2000;
  std::int64_t stable_decay = 950;
  std::int64_t focused_decay = 920;
  std::int64_t longest_jump = 100;
  std::int64_t walk = 10;
  bool move_to_front = true;
  bool bump_reasons = true;
  bool eliminate = true;
  bool probe = true;
  bool vivify = true;
  bool shrink = true;
  BoundLearning bound_learning = BoundLearning::automatic;
  bool check_explanations = false;
  std::string known_answer;
  /// No option: a thread alternates out of step with its neighbour.
  bool starts_stable = false;

  /// A very short interval between inprocessing rounds lifts the limits on their effort, for tests.
  [[nodiscard]] bool forces_techniques() const { return inprocess_interval < 100; }
};

void list_options(EngineSettings& settings, OptionTable& table);

}  // namespace asolve
