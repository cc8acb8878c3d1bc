#include "parsers/source/statements.hpp"

#include <utility>

namespace asolve::source {

Nesting::Change Nesting::add(const Token& token) {
  const bool bar = token == "|";
  const bool closes = depth_ > 0 && (token.closes() || (bar && after_term_));
  const bool opens = token.opens() || (bar && !after_term_);
  after_term_ = token.ends_term() || (bar && closes);
  if (closes) --depth_;
  if (opens) ++depth_;
  return opens ? Change::opened : closes ? Change::closed : Change::none;
}

bool StatementReader::read_token(Lexer::Mode mode) {
  const Token token = lexer_.next(mode);
  if (token.kind == Token::Kind::end) return false;
  statement_.tokens.push_back(token);
  return true;
}

const Statement* StatementReader::next() {
  const std::vector<Token>& tokens = statement_.tokens;
  statement_.tokens.clear();
  statement_.atoms.clear();
  if (!read_token()) return nullptr;
  if (last() == "#theory") read_theory_definition();
  const std::string_view ending = tokens[0] == "[" ? "]" : ".";
  while (last() != ending && read_token()) {
    // After a term, `&` is the bitwise and, as in the bound of `X&m { a; b }`.
    const std::size_t size = tokens.size();
    if (last() == "{" && size >= 3 && tokens[size - 3] == "&" && tokens[size - 2].kind == Token::Kind::name &&
        (size == 3 || !tokens[size - 4].ends_term())) {
      read_elements();
    }
  }
  return &statement_;
}

/// The operators that it defines may hold dots.
void StatementReader::read_theory_definition() {
  for (std::size_t depth = 0; read_token();) {
    if (last() == "{") ++depth;
    if (last() == "}" && depth-- <= 1) return;
  }
}

void StatementReader::read_elements() {
  const auto position = [&] { return statement_.tokens.size() - 1; };
  TheoryAtom atom{position() - 1, 0, {}};
  while (last() != "}") {
    Element element{position() + 1};
    if (!read_tuple()) return;
    element.tuple_end = position();
    if (last() == ":" && !read_condition()) return;
    element.end = position();
    if (element.end > element.begin) atom.elements.push_back(element);
  }
  atom.end = position() + 1;
  statement_.atoms.push_back(std::move(atom));
}

bool StatementReader::read_tuple() {
  for (std::size_t depth = 0; read_token(Lexer::Mode::theory) && last() != ".";) {
    if (depth == 0 && (last() == ":" || last() == ";" || last() == "}")) return true;
    if (last().opens()) ++depth;
    if (last().closes() && depth > 0) --depth;
  }
  return false;
}

bool StatementReader::read_condition() {
  for (Nesting nesting; read_token() && last() != "."; nesting.add(last())) {
    if (nesting.depth() == 0 && (last() == ";" || last() == "}")) return true;
  }
  return false;
}

}  // namespace asolve::source
