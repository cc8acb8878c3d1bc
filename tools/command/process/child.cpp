#include "command/process/child.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <system_error>

#include "command/flags/flag_values.hpp"

namespace asolve::command {
namespace {

pid_t fork_or_throw() {
  const pid_t process = ::fork();
  if (process < 0) throw std::system_error(errno, std::generic_category(), "cannot start a process");
  return process;
}

ssize_t read_once(int descriptor, void* buffer, std::size_t size) {
  ssize_t count = 0;
  while ((count = ::read(descriptor, buffer, size)) < 0 && errno == EINTR) {
  }
  return count;
}

[[noreturn]] void lead_group(const Pipe& lifeline) {
  sigset_t all;
  sigfillset(&all);
  ::sigprocmask(SIG_SETMASK, &all, nullptr);
  ::setpgid(0, 0);
  // Whoever kills every asolve by name must spare this process.
  ::prctl(PR_SET_NAME, "grounder-guard");
  for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO, lifeline.writing.number()})
    ::close(descriptor);
  char byte = 0;
  read_once(lifeline.reading.number(), &byte, 1);
  ::kill(-::getpid(), SIGKILL);
  ::_exit(0);
}

[[noreturn]] void become(const std::vector<char*>& arguments, const Child::Redirections& redirections, int errors) {
  for (const auto& [from, to] : redirections) from == to ? ::fcntl(from, F_SETFD, 0) : ::dup2(from, to);
  std::signal(SIGPIPE, SIG_DFL);
  // Outside the foreground group, touching the terminal would stop the program.
  std::signal(SIGTTIN, SIG_IGN);
  std::signal(SIGTTOU, SIG_IGN);
  ::execvp(arguments[0], arguments.data());
  const int error = errno;
  write_all(errors, {reinterpret_cast<const char*>(&error), sizeof error});
  ::_exit(EXIT_FAILURE);
}

}  // namespace

std::vector<char*> argument_vector(Words& words) {
  std::vector<char*> arguments;
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  return arguments;
}

bool is_on_path(const std::string& program) {
  const char* path = std::getenv("PATH");
  return std::ranges::any_of(fields_of(path == nullptr ? "" : path, ':'), [&](const std::string& directory) {
    return ::access((directory + "/" + program).c_str(), X_OK) == 0;
  });
}

void Child::prepare() {
  kill();
  // If SIGCHLD was left ignored by our parent, the exit status would be lost.
  std::signal(SIGCHLD, SIG_DFL);
  const std::lock_guard lock(mutex_);
  Pipe lifeline;
  leader_ = fork_or_throw();
  if (leader_ == 0) lead_group(lifeline);
  ::setpgid(leader_, leader_);
  lifeline_ = std::move(lifeline.writing);
}

int Child::start(Words words, const Redirections& redirections) {
  const std::vector<char*> arguments = argument_vector(words);
  const std::lock_guard lock(mutex_);
  if (leader_ == 0) return ECANCELED;
  Pipe errors;
  program_ = fork_or_throw();
  if (program_ == 0) {
    // Until `exec`, this process holds the lifeline, so the leader cannot act before the group is complete.
    ::setpgid(0, leader_);
    ::prctl(PR_SET_PDEATHSIG, SIGKILL);
    become(arguments, redirections, errors.writing.number());
  }
  errors.writing.close();
  int error = 0;
  read_once(errors.reading.number(), &error, sizeof error);
  return error;
}

Child::Exit Child::wait() {
  std::unique_lock lock(mutex_);
  const auto process = static_cast<id_t>(program_);
  lock.unlock();
  siginfo_t status{};
  while (::waitid(P_PID, process, &status, WEXITED | WNOWAIT) != 0) {
    if (errno != EINTR) return {true, SIGKILL};
  }
  return {status.si_code != CLD_EXITED, status.si_status};
}

void Child::kill() {
  const std::lock_guard lock(mutex_);
  if (leader_ == 0) return;
  ::kill(-leader_, SIGKILL);
  for (const pid_t process : {std::exchange(program_, 0), std::exchange(leader_, 0)}) {
    // The program may have left the group.
    if (process != 0 && ::kill(process, SIGKILL) == 0) ::waitpid(process, nullptr, 0);
  }
  lifeline_.close();
}

std::string Child::ask(const Words& words) {
  prepare();
  const Descriptor nothing(::open("/dev/null", O_RDWR | O_CLOEXEC));
  Pipe output;
  start(
      words,
      {{nothing.number(), STDIN_FILENO}, {output.writing.number(), STDOUT_FILENO}, {nothing.number(), STDERR_FILENO}});
  output.writing.close();
  std::string text;
  std::array<char, 256> buffer{};
  for (ssize_t count = 1; count > 0 && text.size() < buffer.size();) {
    count = read_once(output.reading.number(), buffer.data(), buffer.size());
    if (count > 0) text.append(buffer.data(), static_cast<std::size_t>(count));
  }
  kill();
  return text;
}

}  // namespace asolve::command
