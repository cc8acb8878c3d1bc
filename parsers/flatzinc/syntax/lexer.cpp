#include "parsers/flatzinc/syntax/lexer.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "parsers/flatzinc/syntax/model.hpp"

namespace asolve::flatzinc {
namespace {

bool is_decimal(char letter) { return letter >= '0' && letter <= '9'; }

bool is_in_word(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') || letter == '_' || is_decimal(letter);
}

}  // namespace

std::string quoted(std::string_view text) {
  constexpr std::size_t kLongest = 60;
  constexpr std::string_view kDigits = "0123456789abcdef";
  std::string shown = "'";
  for (const unsigned char byte : text.substr(0, kLongest)) {
    if (byte >= ' ' && byte <= '~') {
      shown += static_cast<char>(byte);
    } else {
      shown += {'\\', 'x', kDigits[byte / 16], kDigits[byte % 16]};
    }
  }
  return shown + (text.size() > kLongest ? "...'" : "'");
}

void Lexer::skip_blanks() {
  const std::uint64_t last_line = line_;
  for (bool in_comment = false; !rest_.empty(); rest_.remove_prefix(1)) {
    const char letter = rest_.front();
    if (letter == '\n' || (letter == '\r' && !rest_.starts_with("\r\n"))) {
      ++line_;
      in_comment = false;
    } else if (letter == '%') {
      in_comment = true;
    } else if (!in_comment && letter != ' ' && letter != '\t' && letter != '\r' && letter != '\f') {
      return;
    }
  }
  // What is missing at the end is missing after the last token.
  line_ = last_line;
}

std::size_t Lexer::measure_number() {
  const auto at = [&](std::size_t index) { return index < rest_.size() ? rest_[index] : '\0'; };
  const bool hexadecimal = rest_.starts_with("0x") || rest_.starts_with("-0x");
  kind_ = Kind::integer;
  for (std::size_t end = 1;; ++end) {
    const bool exponent = !hexadecimal && (at(end) == 'e' || at(end) == 'E');
    if (exponent || (at(end) == '.' && is_decimal(at(end + 1)))) {
      kind_ = Kind::real;
      if (at(end + 1) == '-' || at(end + 1) == '+') ++end;
    } else if (!is_in_word(at(end))) {
      return end;
    }
  }
}

std::size_t Lexer::measure_string() const {
  for (std::size_t end = 1; end < rest_.size() && rest_[end] != '\n'; end += rest_[end] == '\\' ? 2 : 1) {
    if (rest_[end] == '"') return end + 1;
  }
  fail("a string has no closing quote");
}

std::string_view Lexer::advance() {
  skip_blanks();
  std::size_t size = 0;
  if (rest_.empty()) {
    kind_ = Kind::end;
  } else if (is_decimal(rest_[0]) || (rest_[0] == '-' && rest_.size() > 1 && is_decimal(rest_[1]))) {
    size = measure_number();
  } else if (is_in_word(rest_[0])) {
    kind_ = Kind::word;
    size = static_cast<std::size_t>(std::find_if_not(rest_.begin(), rest_.end(), is_in_word) - rest_.begin());
  } else if (rest_[0] == '"') {
    kind_ = Kind::string;
    size = measure_string();
  } else {
    kind_ = Kind::mark;
    size = rest_.starts_with("::") || rest_.starts_with("..") ? 2 : 1;
  }
  const std::string_view passed = std::exchange(token_, rest_.substr(0, size));
  rest_.remove_prefix(size);
  return passed;
}

void Lexer::expect(std::string_view token) {
  if (!accept(token)) fail_expecting(quoted(token));
}

std::string_view Lexer::word(const char* what) {
  if (kind_ != Kind::word) fail_expecting(what);
  return advance();
}

std::int64_t Lexer::integer() {
  if (kind_ != Kind::integer) fail_expecting("an integer");
  const bool negative = token_.starts_with('-');
  std::string_view digits = token_.substr(negative ? 1 : 0);
  const int base = digits.starts_with("0x") ? 16 : digits.starts_with("0o") ? 8 : 10;
  if (base != 10) digits.remove_prefix(2);
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value, base);
  if (error == std::errc::result_out_of_range) fail("the integer " + quoted(token_) + " does not fit 64 bits");
  if (error != std::errc() || end != digits.data() + digits.size()) fail_expecting("an integer");
  advance();
  return negative ? -value : value;
}

void Lexer::fail(const std::string& cause) const { throw LineError(line_, cause); }

void Lexer::fail_expecting(const std::string& what) const {
  fail("expected " + what + ", found " + (kind_ == Kind::end ? "the end of the input" : quoted(token_)));
}

}  // namespace asolve::flatzinc
