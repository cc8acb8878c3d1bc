#include "interrupt_guard.hpp"

#include <thread>

namespace asolve::python {
namespace {

std::atomic<InterruptGuard*> innermost_guard = nullptr;
std::atomic<void (*)(int)> python_handler = nullptr;
std::atomic<int> running_handlers = 0;

}  // namespace

InterruptGuard::InterruptGuard(Cancellation& cancellation) : cancellation_(cancellation), outer_(innermost_guard) {
  innermost_guard = this;
  // The handler stays when the guard goes, as it then only calls Python's, and system calls are costly for small
  // searches.
  struct sigaction action {};
  sigaction(SIGINT, nullptr, &action);
  const auto current = action.sa_handler;
  if ((action.sa_flags & SA_SIGINFO) != 0 || current == SIG_DFL || current == SIG_IGN || current == handle) return;
  python_handler = current;
  action.sa_handler = handle;
  sigaction(SIGINT, &action, nullptr);
}

InterruptGuard::~InterruptGuard() {
  innermost_guard = outer_;
  while (running_handlers != 0) std::this_thread::yield();
}

void InterruptGuard::handle(int signal) {
  ++running_handlers;
  python_handler.load()(signal);
  for (InterruptGuard* guard = innermost_guard; guard != nullptr; guard = guard->outer_) guard->cancellation_.request();
  --running_handlers;
}

}  // namespace asolve::python
