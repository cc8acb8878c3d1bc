#include "command/process/watchdog.hpp"

#include <poll.h>
#include <sys/time.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <new>

#include "command/process/exit_codes.hpp"
#include "command/process/log.hpp"

namespace asolve::command {
namespace {

constexpr double kTickSeconds = 0.02;
constexpr double kGraceSeconds = 0.3;

std::atomic<Ending> wanted_ending = Ending::regular;

void want_ending(Ending ending) {
  Ending none = Ending::regular;
  wanted_ending.compare_exchange_strong(none, ending);
}

void on_stop_signal(int /*signal*/) {
  const int saved = errno;
  want_ending(Ending::signal);
  itimerval timer{};
  ::getitimer(ITIMER_REAL, &timer);
  if (timer.it_interval.tv_usec == 0) {
    timer = {{0, 100'000}, {0, 800'000}};
    ::setitimer(ITIMER_REAL, &timer, nullptr);
  }
  errno = saved;
}

/// While nobody reads our output, both threads may be stuck in writing it.
void on_alarm(int signal) {
  const int saved = errno;
  if (wanted_ending == Ending::regular) on_stop_signal(signal);
  pollfd writable{STDOUT_FILENO, POLLOUT, 0};
  if (::poll(&writable, 1, 0) == 0) ::_exit(kExitInterrupted);
  errno = saved;
}

void handle_signal(int signal, void (*handler)(int)) {
  struct sigaction action {};
  ::sigaction(signal, nullptr, &action);
  // nohup wants this one ignored.
  if (signal == SIGHUP && action.sa_handler == SIG_IGN) return;
  action = {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  ::sigaction(signal, &action, nullptr);
}

}  // namespace

Watchdog::Watchdog(double time_limit, Actions actions) : actions_(std::move(actions)) {
  handle_signal(SIGALRM, on_alarm);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGUSR1, SIGUSR2, SIGXCPU}) handle_signal(signal, on_stop_signal);
  thread_ = std::thread([this, time_limit] {
    try {
      watch(time_limit);
    } catch (const std::bad_alloc&) {
      ::_exit(actions_.conclude(Ending::out_of_memory));
    }
  });
}

Watchdog::~Watchdog() {
  {
    const std::lock_guard lock(mutex_);
    dismissed_ = true;
  }
  wake_up_.notify_one();
  thread_.join();
}

Ending Watchdog::ending() { return wanted_ending; }

bool Watchdog::sleep(double seconds) {
  std::unique_lock lock(mutex_);
  return !wake_up_.wait_for(lock, std::chrono::duration<double>(seconds), [&] { return dismissed_; });
}

void Watchdog::watch(double time_limit) {
  const auto start = std::chrono::steady_clock::now();
  while (ending() == Ending::regular) {
    if (!sleep(kTickSeconds)) return;
    const std::chrono::duration<double> passed = std::chrono::steady_clock::now() - start;
    if (time_limit > 0 && passed.count() >= time_limit) want_ending(Ending::time_limit);
    if (ending() == Ending::regular && !actions_.refresh()) want_ending(Ending::error);
  }
  actions_.interrupt();
  if (sleep(kGraceSeconds)) ::_exit(actions_.conclude(ending()));
}

Watchdog::Actions abandoning(const std::string& work, const std::function<void()>& clean_up) {
  return {[] { return true; }, [] {},
          [=](Ending) {
            log_error(work + " was interrupted");
            clean_up();
            return kExitInterrupted;
          }};
}

}  // namespace asolve::command
