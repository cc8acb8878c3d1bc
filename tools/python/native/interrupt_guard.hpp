// Python acts on a signal only when its main thread runs Python code, which it does not during a search. So for that
// time, Ctrl-C also interrupts the solver, and Python's own handler takes effect when the call returns.
#pragma once

#include <atomic>
#include <csignal>

#include "asolve/solver.hpp"

namespace asolve::python {

/// Interrupts one solve call, and unlike Solver::interrupt never the next one. The GIL guards `open` and `close`.
class Cancellation {
 public:
  explicit Cancellation(Solver& solver) : solver_(solver) {}

  void open() { state_ = State::open; }
  /// Safe from a signal handler.
  void request() {
    State expected = State::open;
    if (state_.compare_exchange_strong(expected, State::requested)) solver_.interrupt();
  }
  /// However the call has ended, a request that came too late for it is withdrawn.
  void close() {
    if (state_.exchange(State::closed) == State::requested) solver_.withdraw_interrupt();
  }

 private:
  enum class State { closed, open, requested };

  Solver& solver_;
  std::atomic<State> state_ = State::closed;
};

/// For the main thread only. Guards nest, as one solver may run in the callback of another.
class InterruptGuard {
 public:
  explicit InterruptGuard(Cancellation& cancellation);
  InterruptGuard(const InterruptGuard&) = delete;
  InterruptGuard& operator=(const InterruptGuard&) = delete;
  ~InterruptGuard();

 private:
  static void handle(int signal);

  Cancellation& cancellation_;
  InterruptGuard* outer_;
};

}  // namespace asolve::python
