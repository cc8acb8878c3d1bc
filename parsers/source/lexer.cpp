#include "parsers/source/lexer.hpp"

#include <algorithm>

namespace asolve::source {
namespace {

bool is_lower(char character) { return character >= 'a' && character <= 'z'; }
bool is_upper(char character) { return character >= 'A' && character <= 'Z'; }
bool is_decimal(char character) { return character >= '0' && character <= '9'; }
bool is_in_word(char character) {
  return is_lower(character) || is_upper(character) || is_decimal(character) || character == '_' || character == '\'';
}

std::size_t word_end(std::string_view text, std::size_t begin) {
  while (begin < text.size() && is_in_word(text[begin])) ++begin;
  return begin;
}

}  // namespace

bool Token::ends_term() const {
  if (kind == Kind::directive) return text.starts_with("#sup") || text.starts_with("#inf");
  if (kind == Kind::symbol) return text == ")" || text == "_";
  return kind != Kind::script && text != "not";
}

std::string spell(Tokens tokens) {
  std::string text;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (i > 0 && tokens[i - 1].end() != tokens[i].text.data()) text += ' ';
    text += tokens[i].text;
  }
  // Only text that is not valid has a line end inside such a token.
  std::ranges::replace(text, '\n', ' ');
  return text;
}

void Lexer::skip_line() { rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size())); }

/// Block comments nest, and a line comment inside one hides its end.
void Lexer::skip_block_comment() {
  std::size_t depth = 0;
  do {
    if (rest_.starts_with("%*") || rest_.starts_with("*%")) {
      rest_[0] == '%' ? ++depth : --depth;
      rest_.remove_prefix(2);
    } else {
      rest_[0] == '%' ? skip_line() : rest_.remove_prefix(1);
    }
  } while (depth > 0 && !rest_.empty());
}

void Lexer::skip_blanks_and_comments() {
  while (!rest_.empty()) {
    const char first = rest_[0];
    if (first == ' ' || first == '\n' || first == '\r' || first == '\t') {
      rest_.remove_prefix(1);
    } else if (first == '%' || rest_.starts_with("#!")) {
      rest_.starts_with("%*") ? skip_block_comment() : skip_line();
    } else if (rest_.starts_with(kByteOrderMark)) {
      marks_.push_back(take(Token::Kind::symbol, kByteOrderMark.size()).text);
    } else {
      return;
    }
  }
}

Token Lexer::take(Token::Kind kind, std::size_t length) {
  const Token token{kind, rest_.substr(0, length)};
  rest_.remove_prefix(token.text.size());
  return token;
}

Token Lexer::take_word() {
  const std::string_view word = rest_.substr(0, word_end(rest_, 0));
  const std::size_t first = word.find_first_not_of("_'");
  if (first == std::string_view::npos) return take(Token::Kind::symbol, word.size());
  if (is_decimal(word[first])) return take(Token::Kind::number, word.size());
  return take(is_upper(word[first]) ? Token::Kind::variable : Token::Kind::name, word.size());
}

Token Lexer::take_string() {
  for (std::size_t i = 1; i < rest_.size() && rest_[i] != '\n'; ++i) {
    if (rest_[i] == '"') return take(Token::Kind::string, i + 1);
    if (rest_[i] == '\\') ++i;
  }
  return take(Token::Kind::symbol, 1);
}

Token Lexer::take_directive() {
  const std::size_t length = word_end(rest_, 1);
  if (rest_.substr(0, length) != "#script") return take(Token::Kind::directive, length);
  constexpr std::string_view kEnd = "#end";
  for (std::size_t end = rest_.find(kEnd); end != std::string_view::npos; end = rest_.find(kEnd, end + 1)) {
    const std::size_t next = rest_.find_first_not_of(" \t\r\n", end + kEnd.size());
    if (next != std::string_view::npos && rest_[next] == '.') return take(Token::Kind::script, end + kEnd.size());
  }
  return take(Token::Kind::script, rest_.size());
}

Token Lexer::next(Mode mode) {
  skip_blanks_and_comments();
  if (rest_.empty()) return take(Token::Kind::end, 0);
  if (is_in_word(rest_[0])) return take_word();
  if (rest_[0] == '"') return take_string();
  if (rest_[0] == '#') return take_directive();
  if (mode == Mode::theory) {
    return take(Token::Kind::symbol, std::max<std::size_t>(rest_.find_first_not_of("/!<=>+-*\\?&@|:;~^."), 1));
  }
  const bool pair = rest_.starts_with(":-") || rest_.starts_with(":~") || rest_.starts_with("..");
  return take(Token::Kind::symbol, pair ? 2 : 1);
}

}  // namespace asolve::source
