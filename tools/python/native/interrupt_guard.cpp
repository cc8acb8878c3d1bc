#include "interrupt_guard.hpp"

#include <thread>

namespace asolve::python {
namespace {

std::atomic<InterruptGuard*> innermost_guard = nullptr;
std::atomic<void (*)(int)> python_handler = nullptr;
std::atomic<int> running_handlers = 0;

}  // namespace

InterruptGuard::InterruptGuard(Solver& solver, std::atomic<bool>& fired)
    : solver_(solver), fired_(fired), outer_(innermost_guard) {
  innermost_guard = this;
  sigaction(SIGINT, nullptr, &previous_);
  const auto current = previous_.sa_handler;
  if ((previous_.sa_flags & SA_SIGINFO) != 0 || current == SIG_DFL || current == SIG_IGN || current == handle) return;
  python_handler = current;
  struct sigaction chained = previous_;
  chained.sa_handler = handle;
  sigaction(SIGINT, &chained, nullptr);
}

InterruptGuard::~InterruptGuard() {
  // A handler that a callback has installed in the meantime stays.
  struct sigaction current {};
  sigaction(SIGINT, nullptr, &current);
  if (current.sa_handler == handle) sigaction(SIGINT, &previous_, nullptr);
  innermost_guard = outer_;
  while (running_handlers != 0) std::this_thread::yield();
}

void InterruptGuard::handle(int signal) {
  ++running_handlers;
  python_handler.load()(signal);
  for (InterruptGuard* guard = innermost_guard; guard != nullptr; guard = guard->outer_) {
    if (!guard->fired_.exchange(true)) guard->solver_.interrupt();
  }
  --running_handlers;
}

}  // namespace asolve::python
