// Reads a file or a pipe line by line and word by word.
#pragma once

#include <cstdio>
#include <string>
#include <string_view>
#include <vector>

#include "input/exact.hpp"

namespace proof_checker {

/// Takes UTF-8, UTF-16 and UTF-32 with or without a byte-order mark, and any line ends. Throws Rejection.
class Lines {
 public:
  Lines(std::FILE* file, std::string name) : file_(file), name_(std::move(name)) {}

  /// Goes to the next line that is not blank. Returns false at the end.
  bool next();
  [[nodiscard]] std::string place() const { return name_ + ", line " + std::to_string(number_); }

  /// What is left of the line, from its next word on.
  std::string_view rest();
  void skip(std::size_t bytes) { rest_.remove_prefix(std::min(bytes, rest_.size())); }
  /// Empty at the end of the line.
  std::string_view word();
  /// Takes the next word if it is this one.
  bool accept(std::string_view expected);
  std::int64_t integer(std::int64_t least, std::int64_t greatest) { return to_integer(word(), least, greatest); }
  /// A length, a blank, and so many bytes.
  std::string_view counted_text();
  void expect_end();

  static std::int64_t to_integer(std::string_view word, std::int64_t least, std::int64_t greatest);
  static Exact to_number(std::string_view word);
  [[noreturn]] static void fail_expecting(std::string_view what, std::string_view found);

 private:
  bool refill();
  void append_unit(char32_t unit);

  std::FILE* file_;
  std::string name_;
  std::string buffer_;
  std::size_t start_ = 0;
  std::string_view rest_;
  std::uint64_t number_ = 0;
  bool after_return_ = false;
  /// The bytes of a code unit, which the start of the input tells; 0 before that.
  std::size_t width_ = 0;
  bool big_endian_ = false;
  char32_t high_surrogate_ = 0;
};

}  // namespace proof_checker
