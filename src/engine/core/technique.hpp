// What the techniques that run between decisions share. Each says itself when it is due, counts what it does, and
// writes a line to the log.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "engine/settings.hpp"
#include "support/log.hpp"

namespace asolve {

class Engine;

struct SearchCounters {
  std::uint64_t choices = 0;
  std::uint64_t conflicts = 0;
  std::uint64_t restarts = 0;
};

/// The search, as a technique sees it.
struct SearchState {
  Engine& engine;
  const EngineSettings& settings;
  Log log;
  SearchCounters counters{};
};

/// Falls due after so many conflicts, and then at intervals that grow as a power of the number of runs.
class ConflictSchedule {
 public:
  ConflictSchedule(std::int64_t first, double exponent) : first_(first), exponent_(exponent), due_(length()) {}

  [[nodiscard]] bool is_due(std::uint64_t conflicts) const { return conflicts >= due_; }
  [[nodiscard]] std::uint64_t runs() const { return runs_; }
  void note_run(std::uint64_t conflicts) {
    ++runs_;
    due_ = conflicts + std::max<std::uint64_t>(1, length());
  }

 private:
  [[nodiscard]] std::uint64_t length() const {
    return static_cast<std::uint64_t>(static_cast<double>(first_) *
                                      std::pow(static_cast<double>(runs_ + 1), exponent_));
  }

  std::int64_t first_;
  double exponent_;
  std::uint64_t runs_ = 0;
  std::uint64_t due_;
};

}  // namespace asolve
