// Cuts FlatZinc into tokens.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace asolve::flatzinc {

class Lexer {
 public:
  enum class Kind : std::uint8_t { end, word, integer, real, string, mark };

  explicit Lexer(std::string_view text) : rest_(text) { advance(); }

  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] std::string_view text() const { return token_; }
  [[nodiscard]] std::uint64_t line() const { return line_; }

  /// Returns the token that it passed.
  std::string_view advance();
  bool accept(std::string_view token) {
    if (token_ != token) return false;
    advance();
    return true;
  }
  void expect(std::string_view token);
  std::string_view word(const char* what);
  std::int64_t integer();

  [[noreturn]] void fail(const std::string& cause) const;
  /// Quotes what stands there instead.
  [[noreturn]] void fail_expecting(const std::string& what) const;

 private:
  void skip_blanks();
  std::size_t measure_number();
  [[nodiscard]] std::size_t measure_string() const;

  std::string_view rest_;
  std::string_view token_;
  Kind kind_ = Kind::end;
  std::uint64_t line_ = 1;
};

/// For messages: in quotes, cut short, and with unprintable bytes as numbers.
std::string quoted(std::string_view text);

}  // namespace asolve::flatzinc
