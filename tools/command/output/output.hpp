// Buffered standard output, and the progress line that shares the terminal with it.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace asolve::command {

class Output {
 public:
  Output() { text_.reserve(2 * kFlushSize); }

  /// To append to.
  std::string& text() { return text_; }
  /// After a failure, all further text is dropped.
  void flush();
  void flush_if_full() {
    if (text_.size() >= kFlushSize) flush();
  }
  /// Notices a closed pipe even if there is nothing to write.
  void probe();
  /// Replaces the progress line on standard error. The next text erases it.
  void show_progress(std::string_view line);

  [[nodiscard]] bool failed() const { return error_ != 0; }
  /// Flushes, and returns `exit_code` unless the output has failed.
  int close(int exit_code);

 private:
  static constexpr std::size_t kFlushSize = 1 << 16;

  std::string text_;
  int error_ = 0;
  bool progress_shown_ = false;
};

}  // namespace asolve::command
