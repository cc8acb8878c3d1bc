// What the threads of one solve call share: the callback, the result, and the signal to stop.
#pragma once

#include <atomic>
#include <cstdint>
#include <exception>
#include <mutex>
#include <span>

#include "asolve/solver.hpp"
#include "engine/search.hpp"
#include "solve/session/engine_answer.hpp"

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
};

/// A call has up to two phases: optimisation, then enumeration or consequences.
class Call {
 public:
  using BoundsCallback = std::function<void(std::span<const std::optional<Number>>)>;

  Call(Monitor& monitor, const AnswerCallback& on_answer, const BoundsCallback& on_lower_bounds)
      : monitor_(monitor), on_answer_(on_answer), on_lower_bounds_(on_lower_bounds) {}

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
  /// Only those from `first` and before `end` may have changed.
  void report_lower_bounds(std::span<const std::optional<Number>> bounds, std::size_t first, std::size_t end);

  /// The clauses that the answer callback has added. Only their count may be read without the mutex.
  void add_clause(std::vector<AtomLit> clause);
  [[nodiscard]] std::size_t clause_count() const { return clause_count_.load(std::memory_order_relaxed); }
  [[nodiscard]] std::span<const AtomLit> clause(std::size_t index) const { return clauses_[index]; }

  /// A thread has left the range of integers. Whatever it concludes may rest on that, so no thread can prove anything.
  void note_range_exit(std::string message);
  [[nodiscard]] bool has_left_range() const { return has_left_range_; }
  /// Throws InputError if one has.
  void check_range() const;

  Result& result() { return result_; }
  Monitor& monitor() { return monitor_; }
  /// What the callback threw, if anything.
  [[nodiscard]] const std::exception_ptr& callback_error() const { return callback_error_; }

 private:
  Monitor& monitor_;
  const AnswerCallback& on_answer_;
  const BoundsCallback& on_lower_bounds_;
  std::mutex mutex_;
  std::vector<std::vector<AtomLit>> clauses_;
  std::atomic<std::size_t> clause_count_{0};
  std::once_flag range_exit_noted_;
  std::string range_error_;
  std::atomic<bool> has_left_range_{false};
  Result result_;
  std::uint64_t wanted_ = 0;
  std::uint64_t reported_ = 0;
  bool answers_are_optimal_ = false;
  std::atomic<bool> complete_{false};
  std::atomic<bool> abandoned_{false};
  std::exception_ptr callback_error_;
};

}  // namespace asolve
