// When to restart, and when to switch between the focused and the stable mode.
#pragma once

#include <algorithm>
#include <cstdint>

#include "engine/settings.hpp"

namespace asolve {

class RestartSchedule {
 public:
  explicit RestartSchedule(const EngineSettings& settings)
      : settings_(settings),
        stable_(settings.mode == SearchMode::alternate ? settings.starts_stable : settings.mode == SearchMode::stable) {
  }

  [[nodiscard]] bool stable() const { return stable_; }

  void note_conflict(std::uint32_t glue) {
    ++since_restart_;
    ++conflicts_;
    if (stable_) return;
    ++samples_;
    fast_glue_ += (glue - fast_glue_) / std::min(samples_, kFastWindow);
    slow_glue_ += (glue - slow_glue_) / std::min(samples_, kSlowWindow);
  }

  /// Focused: when recent clauses are worse than usual (Audemard and Simon). Stable: by the Luby sequence.
  [[nodiscard]] bool restart_due() const {
    if (stable_) return since_restart_ >= luby_value_ * settings_.stable_restart_interval;
    if (settings_.restart_interval == 0) return since_restart_ > 0;
    return since_restart_ >= settings_.restart_interval && fast_glue_ > kMargin * slow_glue_;
  }

  void note_restart() {
    since_restart_ = 0;
    if (!stable_) return;
    // Knuth's reluctant doubling.
    const bool start_over = (luby_index_ & -luby_index_) == luby_value_;
    luby_index_ += start_over ? 1 : 0;
    luby_value_ = start_over ? 1 : 2 * luby_value_;
  }

  /// The first phase is measured in conflicts, unless those are very costly. Its ticks are the unit of the later
  /// phases, which grow quadratically.
  [[nodiscard]] bool switch_due(std::uint64_t ticks) const {
    if (settings_.mode != SearchMode::alternate || since_restart_ == 0) return false;
    return ticks >= switch_at_ || (switches_ == 0 && conflicts_ >= settings_.mode_interval);
  }

  void switch_mode(std::uint64_t ticks) {
    if (switches_ == 0) unit_ticks_ = ticks;
    const std::uint64_t round = ++switches_ / 2 + 1;
    switch_at_ = ticks + unit_ticks_ * round * round;
    stable_ = !stable_;
    since_restart_ = 0;
    luby_index_ = luby_value_ = 1;
  }

 private:
  static constexpr double kFastWindow = 33;
  static constexpr double kSlowWindow = 1e5;
  static constexpr double kMargin = 1.1;
  static constexpr std::uint64_t kLongestFirstPhase = 5'000'000;

  const EngineSettings& settings_;
  bool stable_;
  std::int64_t conflicts_ = 0;
  std::int64_t since_restart_ = 0;
  double samples_ = 0;
  double fast_glue_ = 0;
  double slow_glue_ = 0;
  std::int64_t luby_index_ = 1;
  std::int64_t luby_value_ = 1;
  std::uint64_t switches_ = 0;
  std::uint64_t unit_ticks_ = 0;
  std::uint64_t switch_at_ = kLongestFirstPhase;
};

}  // namespace asolve
