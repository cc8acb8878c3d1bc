#pragma once

#include <string_view>
#include <utility>

namespace asolve::command {

/// Owns a file descriptor, or has the number -1.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor() { close(); }

  [[nodiscard]] int number() const { return number_; }
  [[nodiscard]] bool is_open() const { return number_ >= 0; }
  void close();

 private:
  int number_;
};

/// No program that is started inherits its ends.
struct Pipe {
  Pipe();

  Descriptor reading;
  Descriptor writing;
};

/// Waits until all is written. Returns 0, or an errno value. Safe after `fork`.
int write_all(int descriptor, std::string_view text);

/// A standard stream that our parent has closed would lend its number to the next file that is opened. This makes it
/// fail when it is used. Returns whether standard output is open.
bool occupy_closed_streams();

}  // namespace asolve::command
