// Runs another program so that neither it nor what it starts outlives us, even if we are killed. They get a process
// group of their own, led by a small process that kills the group as soon as a pipe from us is closed.
#pragma once

#include <sys/types.h>

#include <mutex>
#include <string>
#include <utility>
#include <vector>

#include "command/process/descriptor.hpp"

namespace asolve::command {

using Words = std::vector<std::string>;

/// For `exec`. It points into `words`.
std::vector<char*> argument_vector(Words& words);
bool is_on_path(const std::string& program);

/// One program at a time.
class Child {
 public:
  struct Exit {
    bool by_signal = false;
    /// The exit code, or the signal.
    int number = 0;
  };
  /// One of our descriptors, and the number under which the program gets it.
  using Redirections = std::vector<std::pair<int, int>>;

  Child() = default;
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() { kill(); }

  /// Ends the earlier program. Call this before making the pipes for the next one, or the leader would hold them open.
  void prepare();
  /// Returns 0, or the errno value of why the program cannot be started.
  int start(Words words, const Redirections& redirections);
  Exit wait();
  /// Safe from any thread.
  void kill();

  /// Runs a program without input and with its messages dropped. Returns the start of its output.
  std::string ask(const Words& words);

 private:
  std::mutex mutex_;
  /// Neither is reaped before `kill`, which thus can never hit another process with its number.
  pid_t leader_ = 0;
  pid_t program_ = 0;
  Descriptor lifeline_;
};

}  // namespace asolve::command
