// Splits source text into statements, and their theory atoms into elements. Nothing else is parsed.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <vector>

#include "parsers/source/lexer.hpp"

namespace asolve::source {

/// Follows how deep the tokens of a term or a condition are nested in brackets and in the bars of absolute values.
class Nesting {
 public:
  enum class Change { none, opened, closed };

  Change add(const Token& token);
  [[nodiscard]] std::size_t depth() const { return depth_; }

 private:
  std::size_t depth_ = 0;
  bool after_term_ = false;
};

/// The numbers are positions among the tokens of the statement.
struct Element {
  std::size_t begin = 0;
  /// The colon, or else `end`.
  std::size_t tuple_end = 0;
  std::size_t end = 0;
};

struct TheoryAtom {
  std::size_t name = 0;
  /// The token after the closing brace.
  std::size_t end = 0;
  std::vector<Element> elements;

  [[nodiscard]] bool in_head() const { return name == 1; }
};

struct Statement {
  /// With the final dot. An annotation such as `[1@2]` counts as a statement of its own.
  std::vector<Token> tokens;
  /// Only those that are complete, have braces, and have no arguments.
  std::vector<TheoryAtom> atoms;

  [[nodiscard]] Tokens range(std::size_t begin, std::size_t end) const {
    return Tokens(tokens).subspan(begin, end - begin);
  }
  [[nodiscard]] Tokens tuple(const Element& element) const { return range(element.begin, element.tuple_end); }
  [[nodiscard]] Tokens condition(const Element& element) const {
    return range(std::min(element.tuple_end + 1, element.end), element.end);
  }
};

class StatementReader {
 public:
  explicit StatementReader(std::string_view text) : lexer_(text) {}

  /// Null at the end of the text. Valid until the next call.
  const Statement* next();
  [[nodiscard]] const std::vector<std::string_view>& marks() const { return lexer_.marks(); }

 private:
  /// Returns false at the end of the text.
  bool read_token(Lexer::Mode mode = Lexer::Mode::ordinary);
  [[nodiscard]] const Token& last() const { return statement_.tokens.back(); }
  void read_theory_definition();
  void read_elements();
  /// These stop after the token that ends their part, and return false if the statement ends first.
  bool read_tuple();
  bool read_condition();

  Lexer lexer_;
  Statement statement_;
};

}  // namespace asolve::source
