// The tokens of gringo's language, as far as they are needed to find statements and theory atoms.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace asolve::source {

inline constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

struct Token {
  /// A `script` reaches from `#script` to `#end`. The anonymous variable is a `symbol`, as it names nothing.
  enum class Kind { end, name, variable, number, string, directive, script, symbol };

  Kind kind = Kind::end;
  /// A part of the source text.
  std::string_view text;

  bool operator==(std::string_view spelling) const { return text == spelling; }
  [[nodiscard]] bool opens() const { return text == "(" || text == "{" || text == "["; }
  [[nodiscard]] bool closes() const { return text == ")" || text == "}" || text == "]"; }
  /// Whether a term can end with it, so that an operator after it is binary.
  [[nodiscard]] bool ends_term() const;
  [[nodiscard]] const char* end() const { return text.data() + text.size(); }
};

using Tokens = std::span<const Token>;

/// On one line and without comments.
std::string spell(Tokens tokens);

class Lexer {
 public:
  /// In theory terms, any run of operator characters is one token.
  enum class Mode { ordinary, theory };

  explicit Lexer(std::string_view text) : rest_(text) {}

  Token next(Mode mode);
  /// The byte-order marks that were skipped. Joining files leaves them in the middle of a text.
  [[nodiscard]] const std::vector<std::string_view>& marks() const { return marks_; }

 private:
  void skip_blanks_and_comments();
  void skip_line();
  void skip_block_comment();
  Token take(Token::Kind kind, std::size_t length);
  Token take_word();
  Token take_string();
  Token take_directive();

  std::string_view rest_;
  std::vector<std::string_view> marks_;
};

}  // namespace asolve::source
