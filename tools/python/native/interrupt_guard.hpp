// Python acts on a signal only when its main thread runs Python code, which it does not during a search. So for that
// time, Ctrl-C also interrupts the solver, and Python's own handler takes effect when the call returns.
#pragma once

#include <atomic>
#include <csignal>

#include "asolve/solver.hpp"

namespace asolve::python {

/// For the main thread only. Guards nest, as one solver may run in the callback of another.
class InterruptGuard {
 public:
  /// Interrupts the solver unless `fired` is set, and sets it.
  InterruptGuard(Solver& solver, std::atomic<bool>& fired);
  InterruptGuard(const InterruptGuard&) = delete;
  InterruptGuard& operator=(const InterruptGuard&) = delete;
  ~InterruptGuard();

 private:
  static void handle(int signal);

  Solver& solver_;
  std::atomic<bool>& fired_;
  InterruptGuard* outer_;
  struct sigaction previous_ {};
};

}  // namespace asolve::python
