#include "command/process/descriptor.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <system_error>

namespace asolve::command {

void Descriptor::close() {
  if (is_open()) ::close(std::exchange(number_, -1));
}

Pipe::Pipe() {
  std::array<int, 2> ends{};
  while (::pipe2(ends.data(), O_CLOEXEC) != 0) {
    const int error = errno;
    // Each source file may need one.
    rlimit limit{};
    ::getrlimit(RLIMIT_NOFILE, &limit);
    const bool can_grow = error == EMFILE && std::exchange(limit.rlim_cur, limit.rlim_max) < limit.rlim_max;
    if (!can_grow || ::setrlimit(RLIMIT_NOFILE, &limit) != 0) {
      throw std::system_error(error, std::generic_category(), "cannot make a pipe");
    }
  }
  reading = Descriptor(ends[0]);
  writing = Descriptor(ends[1]);
}

int write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = ::write(descriptor, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EAGAIN) {
      pollfd writable{descriptor, POLLOUT, 0};
      ::poll(&writable, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

bool occupy_closed_streams() {
  bool has_output = true;
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (::fcntl(stream, F_GETFD) >= 0) continue;
    ::open("/dev/null", stream == STDOUT_FILENO ? O_RDONLY : O_WRONLY);
    if (stream == STDOUT_FILENO) has_output = false;
  }
  return has_output;
}

}  // namespace asolve::command
