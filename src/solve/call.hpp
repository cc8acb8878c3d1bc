// What the threads of one solve call share: the callback, the result, and the signal to stop.
#pragma once

#include <atomic>
#include <cstdint>
#include <exception>
#include <mutex>
#include <span>

#include "asolve/solver.hpp"
#include "engine/search.hpp"
#include "solve/engine_answer.hpp"

namespace asolve {

/// The part of a solver that other threads may touch.
struct Monitor {
  /// Ends the searches of the current phase.
  std::atomic<bool> stop{false};
  std::atomic<bool> interrupted{false};
  std::atomic<std::uint64_t> choices{0};
  std::atomic<std::uint64_t> conflicts{0};
  std::atomic<std::uint64_t> restarts{0};

  mutable std::mutex mutex;
  std::vector<Number> costs;
  std::vector<std::optional<Number>> lower_bounds;
  Statistics statistics;
};

/// A call has up to two phases: optimisation, then enumeration or consequences.
class Call {
 public:
  Call(Monitor& monitor, const AnswerCallback& on_answer) : monitor_(monitor), on_answer_(on_answer) {}

  /// While no thread runs. `wanted` answers end the call; 0 for no limit.
  void begin_phase(std::uint64_t wanted, bool answers_are_optimal);
  /// Ends the phase, whose search space is explored.
  void complete_phase();
  /// Ends the call early.
  void abandon();
  [[nodiscard]] bool stopped() const { return monitor_.stop.load(std::memory_order_relaxed); }
  [[nodiscard]] bool phase_is_complete() const { return complete_; }
  /// Whether the phase was cut short for any other reason than its own end.
  [[nodiscard]] bool abandoned() const { return abandoned_ || monitor_.interrupted; }

  /// Guards `report`, `result` and whatever else the threads share.
  std::mutex& mutex() { return mutex_; }
  /// Passes an answer to the user. Returns false, and drops the answer, if the call has already stopped.
  bool report(EngineAnswer& answer, std::span<const Number> costs,
              const EngineAnswer::Consequences* consequences = nullptr);
  Result& result() { return result_; }
  Monitor& monitor() { return monitor_; }
  /// What the callback threw, if anything.
  [[nodiscard]] const std::exception_ptr& callback_error() const { return callback_error_; }

 private:
  Monitor& monitor_;
  const AnswerCallback& on_answer_;
  std::mutex mutex_;
  Result result_;
  std::uint64_t wanted_ = 0;
  std::uint64_t reported_ = 0;
  bool answers_are_optimal_ = false;
  std::atomic<bool> complete_{false};
  std::atomic<bool> abandoned_{false};
  std::exception_ptr callback_error_;
};

}  // namespace asolve
