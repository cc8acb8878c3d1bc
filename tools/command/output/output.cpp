#include "command/output/output.hpp"

#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "command/process/descriptor.hpp"
#include "command/process/exit_codes.hpp"
#include "command/process/log.hpp"

namespace asolve::command {

void Output::flush() {
  if (!text_.empty()) show_progress("");
  if (error_ == 0) error_ = write_all(STDOUT_FILENO, text_);
  text_.clear();
}

void Output::probe() {
  pollfd state{STDOUT_FILENO, 0, 0};
  if (error_ == 0 && ::poll(&state, 1, 0) > 0 && (state.revents & POLLERR) != 0) error_ = EPIPE;
}

void Output::show_progress(std::string_view line) {
  if (line.empty() && !progress_shown_) return;
  progress_shown_ = !line.empty();
  // A line that wraps could not be erased.
  winsize window{};
  if (::ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0) line = line.substr(0, window.ws_col - 1U);
  std::fprintf(stderr, "\r\033[K%.*s", static_cast<int>(line.size()), line.data());
}

int Output::close(int exit_code) {
  flush();
  show_progress("");
  if (error_ == 0) return exit_code;
  if (error_ == EPIPE) return kExitClosedPipe;
  log_error("cannot write the output: " + std::generic_category().message(error_));
  return kExitError;
}

}  // namespace asolve::command
