#pragma once

#include <cstdio>
#include <memory>
#include <string>
#include <string_view>

namespace asolve {

/// A file or a pipe that takes the lines of a proof. All functions throw Error if it cannot be written.
class ProofFile {
 public:
  explicit ProofFile(std::string path);

  void write_line(std::string_view line);
  void flush();

 private:
  [[noreturn]] void fail() const;

  std::string path_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
  std::string buffer_;
};

}  // namespace asolve
