// The child process that grounds source files.
#pragma once

#include <sys/types.h>

#include <atomic>
#include <span>
#include <string>

#include "command/settings.hpp"

namespace asolve::command {

class Grounder {
 public:
  Grounder() = default;
  Grounder(const Grounder&) = delete;
  Grounder& operator=(const Grounder&) = delete;
  ~Grounder();

  /// Throws UsageError if there is no grounder to start. Its messages go straight to our standard error.
  void start(const Settings& settings);
  /// As Reader::Source. At the end of the output, throws Error if the grounder has failed.
  std::size_t read(std::span<char> buffer);
  /// Safe from any thread.
  void kill() const;

 private:
  void check_exit() const;

  std::string name_;
  std::atomic<pid_t> process_ = 0;
  int output_ = -1;
};

}  // namespace asolve::command
