#include "parsers/source/elements.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <unordered_set>

#include "asolve/error.hpp"

namespace asolve::source {
namespace {

using Names = std::vector<std::string_view>;

bool is_among(const Names& sorted, std::string_view name) { return std::ranges::binary_search(sorted, name); }

/// The positions of the opening bracket, the semicolons and the closing bracket of an outermost pool; empty if none.
std::vector<std::size_t> outermost_pool(Tokens tokens) {
  std::vector<std::vector<std::size_t>> open;
  std::vector<std::size_t> pool;
  Nesting nesting;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const Nesting::Change change = nesting.add(tokens[i]);
    if (change == Nesting::Change::opened) open.emplace_back();
    if (!open.empty() && (change != Nesting::Change::none || tokens[i] == ";")) open.back().push_back(i);
    if (change != Nesting::Change::closed) continue;
    // No pool lies around the one that is closed last.
    if (open.back().size() > 2) pool = std::move(open.back());
    open.pop_back();
  }
  return pool;
}

/// Those outside braces and conditional literals.
Names global_variables(const Statement& statement) {
  std::vector<Token> global;
  std::size_t literal_begin = 0;
  std::size_t braces = 0;
  std::size_t parentheses = 0;
  bool in_condition = false;
  bool in_body = false;
  for (const Token& token : statement.tokens) {
    if (token == "{") ++braces;
    if (token == "}" && braces > 0) --braces;
    if (braces > 0) continue;
    if (token == "(") ++parentheses;
    if (token == ")" && parentheses > 0) --parentheses;
    if (parentheses == 0 && (token == ";" || token == ":-" || token == ":~" || (token == "," && !in_condition))) {
      in_condition = false;
      in_body = in_body || token.text.starts_with(':');
      literal_begin = global.size();
    } else if (token == ":" && !in_body && statement.tokens[0].kind == Token::Kind::directive) {
      in_body = true;
      literal_begin = global.size();
    } else if (token == ":") {
      in_condition = true;
      global.resize(literal_begin);
    } else if (!in_condition) {
      global.push_back(token);
    }
  }
  return variables_of(global);
}

bool has_several_terms(Tokens tuple) {
  Nesting nesting;
  return std::ranges::any_of(tuple, [&](const Token& token) {
    nesting.add(token);
    return nesting.depth() == 0 && token == ",";
  });
}

/// The length of the constant, function or tuple that `tokens` starts with; 0 for anything else.
std::size_t term_length(Tokens tokens) {
  std::size_t length = tokens[0].kind == Token::Kind::name && tokens.size() > 1 && tokens[1] == "(" ? 1 : 0;
  if (!tokens[length].opens()) return tokens[0].ends_term() && !tokens[0].closes() ? 1 : 0;
  for (std::size_t depth = 0; length < tokens.size();) {
    if (tokens[length].opens()) ++depth;
    if (tokens[length++].closes() && --depth == 0) break;
  }
  return length;
}

/// Whether values for the variables could make two terms equal. A global variable that stands outside all brackets is
/// taken for a number, so that the common `start; Duration` passes.
bool may_be_equal(Tokens first, Tokens second, const Names& globals) {
  std::size_t depth = 0;
  while (!first.empty() && !second.empty()) {
    if (second[0].kind == Token::Kind::variable &&
        (first[0].kind != second[0].kind || !is_among(globals, second[0].text))) {
      std::swap(first, second);
    }
    std::size_t length = 1;
    if (first[0].kind == Token::Kind::variable) {
      length = term_length(second);
      const bool symbolic = second[0].kind == Token::Kind::name || second[0].opens();
      if (length == 0 || (symbolic && depth == 0 && is_among(globals, first[0].text))) return false;
    } else if (first[0].text != second[0].text) {
      return false;
    }
    if (first[0].opens()) ++depth;
    if (first[0].closes() && depth > 0) --depth;
    first = first.subspan(1);
    second = second.subspan(length);
  }
  return first.empty() && second.empty();
}

/// Whether several instances of the element could have the same tuple.
bool may_repeat(Tokens tuple, Tokens condition, const Names& globals) {
  const Names in_tuple = variables_of(tuple);
  const auto is_lost = [&](std::string_view name) { return !is_among(in_tuple, name) && !is_among(globals, name); };
  return std::ranges::any_of(variables_of(condition), is_lost) || !outermost_pool(condition).empty();
}

bool has_equal_elements(const Statement& statement, const TheoryAtom& atom, const Names& globals) {
  std::unordered_set<std::string> spellings;
  std::vector<Tokens> tuples;
  std::vector<std::size_t> open_tuples;
  for (const Element& element : atom.elements) {
    const Tokens tuple = statement.tuple(element);
    if (has_several_terms(tuple)) continue;
    std::string spelling;
    for (const Token& token : tuple) spelling.append(token.text) += ' ';
    if (may_repeat(tuple, statement.condition(element), globals) || !spellings.insert(spelling).second) return true;
    if (!variables_of(tuple).empty()) open_tuples.push_back(tuples.size());
    tuples.push_back(tuple);
  }
  // Only generated programs have more, and then a warning costs less than all pairs.
  constexpr std::size_t kMostPairs = 1 << 20;
  if (open_tuples.size() * tuples.size() > kMostPairs) return true;
  for (const std::size_t open : open_tuples) {
    for (std::size_t other = 0; other < tuples.size(); ++other) {
      if (other != open && may_be_equal(tuples[open], tuples[other], globals)) return true;
    }
  }
  return false;
}

}  // namespace

bool counts_elements(std::string_view name) {
  constexpr std::array kNames{"sum", "diff", "nsum", "distinct", "disjoint", "cumulative", "minimize", "maximize"};
  return std::find(kNames.begin(), kNames.end(), name) != kNames.end();
}

Names variables_of(Tokens tokens) {
  Names names;
  for (const Token& token : tokens) {
    if (token.kind == Token::Kind::variable) names.push_back(token.text);
  }
  std::ranges::sort(names);
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return names;
}

std::vector<std::vector<Token>> unpool(Tokens condition) {
  constexpr std::size_t kMostTokens = 1 << 22;
  std::vector<std::vector<Token>> done;
  std::vector<std::vector<Token>> pending{{condition.begin(), condition.end()}};
  std::size_t copied = 0;
  while (!pending.empty()) {
    std::vector<Token> tokens = std::move(pending.back());
    pending.pop_back();
    const std::vector<std::size_t> pool = outermost_pool(tokens);
    if (pool.empty()) {
      done.push_back(std::move(tokens));
      continue;
    }
    const auto at = [&](std::size_t position) { return tokens.begin() + static_cast<std::ptrdiff_t>(position); };
    for (std::size_t part = pool.size() - 1; part > 0; --part) {
      std::vector<Token>& variant = pending.emplace_back(tokens.begin(), at(pool.front() + 1));
      variant.insert(variant.end(), at(pool[part - 1] + 1), at(pool[part]));
      variant.insert(variant.end(), at(pool.back()), tokens.end());
      copied += variant.size();
      if (copied > kMostTokens) throw InputError("the pools of a theory element multiply out to more than 2^22 tokens");
    }
  }
  return done;
}

const TheoryAtom* atom_with_equal_elements(const Statement& statement) {
  if (statement.atoms.empty()) return nullptr;
  const Names globals = global_variables(statement);
  for (const TheoryAtom& atom : statement.atoms) {
    if (counts_elements(statement.tokens[atom.name].text) && has_equal_elements(statement, atom, globals)) return &atom;
  }
  return nullptr;
}

}  // namespace asolve::source
