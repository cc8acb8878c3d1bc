// The tokens that all formats share. Errors are InputErrors without a place, which the reader adds.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "parsers/decoder.hpp"

namespace asolve {

inline bool is_digit(int character) { return static_cast<unsigned>(character - '0') < 10; }

class Scanner {
 public:
  static constexpr int kEnd = -1;
  /// The longest shown text or theory symbol, in bytes.
  static constexpr std::int64_t kTextLimit = 1 << 28;

  explicit Scanner(Reader::Source source);

  /// The next number on this line. `what` names it in messages, as in "an atom".
  std::int64_t integer(const char* what, std::int64_t least, std::int64_t greatest) {
    // The zero byte after the buffered input is no separator, so a number that may go on takes the careful way.
    const char* cursor = position_ + (*position_ == ' ' ? 1 : 0);
    const bool negative = *cursor == '-';
    cursor += negative ? 1 : 0;
    const char* const digits = cursor;
    std::uint64_t magnitude = 0;
    for (; is_digit(*cursor); ++cursor) magnitude = magnitude * 10 + static_cast<unsigned>(*cursor - '0');
    const auto value = static_cast<std::int64_t>(negative ? -magnitude : magnitude);
    const bool plain = static_cast<std::size_t>(cursor - digits - 1) < kDigitsThatFit &&
                       (*cursor == ' ' || *cursor == '\n' || *cursor == '\r');
    if (!plain || value < least || value > greatest) return careful_integer(what, least, greatest, "");
    position_ = cursor;
    return value;
  }
  /// The same, where the number may also end before one of `delimiters`.
  std::int64_t careful_integer(const char* what, std::int64_t least, std::int64_t greatest,
                               std::string_view delimiters);

  Atom atom() { return static_cast<Atom>(integer("an atom", 1, INT32_MAX)); }
  Literal literal() {
    const auto value = static_cast<Literal>(integer("a literal", -INT32_MAX, INT32_MAX));
    if (value == 0) fail("expected a literal, found '0'");
    return value;
  }
  Weight weight(Weight least = -INT64_MAX) { return integer("a weight", least, INT64_MAX); }
  /// Only a claim: nothing may be allocated for it.
  std::int64_t count() { return integer("a count", 0, INT32_MAX); }

  /// A length, a blank and that many bytes. Valid until the next text is read.
  std::string_view counted_text();
  /// Without the blanks around it. Valid until the next text is read.
  std::string_view rest_of_line();

  /// Skips blanks, and returns the next byte or kEnd.
  int peek();
  /// Skips blanks and line ends, and returns the next byte or kEnd.
  int peek_past_lines() {
    if (*position_ == '\n') {
      ++line_;
      ++position_;
    }
    const char* const next = position_ + (*position_ == ' ' ? 1 : 0);
    if (*next <= ' ') return skip_white_space();
    position_ = next;
    return *next;
  }
  /// The start of what is left of this line after blanks. Valid until the next call.
  std::string_view peek_line();
  bool at_line_end() { return is_line_end(peek()); }
  /// Skips blanks and then `word`, if that follows.
  bool accept(std::string_view word);
  void expect(std::string_view word);
  /// Stays on this line, so that an error in its statement is reported there.
  void expect_line_end() {
    if (*position_ != '\n' && !at_line_end()) fail_expecting("the end of the line");
  }
  void skip_line();

  /// Goes back to the start of the input. This works once, and until then all input is kept.
  void rewind();
  /// The rest of the input.
  std::string take_all();

  [[noreturn]] static void fail(const std::string& cause);
  /// Quotes what stands there instead.
  [[noreturn]] void fail_expecting(const std::string& what);

  [[nodiscard]] std::uint64_t line() const { return line_; }
  [[nodiscard]] std::uint64_t bytes_read() const {
    return discarded_ + static_cast<std::uint64_t>(position_ - buffer_.data());
  }

 private:
  static constexpr std::size_t kDigitsThatFit = 18;
  static constexpr std::size_t kLookahead = 64;

  static bool is_line_end(int character) { return character == '\n' || character == '\r' || character == kEnd; }
  std::size_t fetch(std::span<char> room);
  bool refill();
  /// The byte at `offset` from the position, or kEnd.
  int ahead(std::size_t offset);
  int skip_white_space();

  Decoder decoder_;
  std::vector<char> buffer_;
  const char* position_;
  const char* end_;
  std::uint64_t discarded_ = 0;
  std::uint64_t line_ = 1;
  std::string text_;
  bool rewound_ = false;
  /// What was read before `rewind`, and how much of it has been read again.
  std::string kept_;
  std::size_t replayed_ = 0;
};

}  // namespace asolve
