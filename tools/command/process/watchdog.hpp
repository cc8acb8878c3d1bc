// A thread that makes time limits and signals work in every phase, even in one that never looks at an interrupt flag.
#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <string>
#include <thread>

#include "command/output/printer.hpp"

namespace asolve::command {

/// It owns the handlers of the process for signals, so there is only one.
class Watchdog {
 public:
  struct Actions {
    /// Called often. Returning false ends the run.
    std::function<bool()> refresh;
    /// Asks the main thread to end the run.
    std::function<void()> interrupt;
    /// Called if the main thread has not done so in time. Returns the code with which the process then exits.
    std::function<int(Ending)> conclude;
  };

  /// `time_limit` is in seconds from now, and 0 for none.
  Watchdog(double time_limit, Actions actions);
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  ~Watchdog();

  /// Why the run should end; `regular` while it may go on.
  [[nodiscard]] static Ending ending();

 private:
  void watch(double time_limit);
  /// Returns false if the watchdog is no longer needed.
  bool sleep(double seconds);

  Actions actions_;
  std::mutex mutex_;
  std::condition_variable wake_up_;
  bool dismissed_ = false;
  std::thread thread_;
};

/// For work that has no partial result: it calls `clean_up`, says that `work` was interrupted, and exits.
Watchdog::Actions abandoning(const std::string& work, const std::function<void()>& clean_up);

}  // namespace asolve::command
