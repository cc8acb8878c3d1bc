#include <algorithm>

#include "asolve/source.hpp"
#include "parsers/source/dialect.hpp"
#include "parsers/source/elements.hpp"

namespace asolve::source {
namespace {

std::string unquoted(std::string_view string) {
  std::string text;
  for (std::size_t i = 1; i + 1 < string.size(); ++i) {
    const bool escaped = string[i] == '\\';
    if (escaped) ++i;
    text += escaped && string[i] == 'n' ? '\n' : string[i];
  }
  return text;
}

/// Whether a line of Python or Lua gives a value to the name `main`.
bool binds_main(std::string_view line) {
  std::vector<Token> words;
  Lexer lexer(line.substr(0, line.find('#')));
  for (Token word; (word = lexer.next(Lexer::Mode::ordinary)).kind != Token::Kind::end;) words.push_back(word);
  const auto main = std::find(words.begin(), words.end(), "main");
  if (main == words.end()) return false;
  const std::string_view next = main + 1 == words.end() ? "" : main[1].text;
  if (main == words.begin()) return next == "=";
  if (words[0] == "from") return main != words.begin() + 1 && main[-1] != "." && next != "as";
  return main == words.begin() + 1 && (words[0] == "def" || words[0] == "function");
}

SourceOutline::Script outline_script(std::string_view script, std::size_t line) {
  Lexer header(script.substr(std::string_view("#script").size()));
  header.next(Lexer::Mode::ordinary);
  SourceOutline::Script outline{std::string(header.next(Lexer::Mode::ordinary).text), line};
  std::string_view code(header.next(Lexer::Mode::ordinary).end(), script.data() + script.size());
  for (bool first = true; !code.empty() && !outline.defines_main; first = false) {
    const std::string_view text = code.substr(0, code.find('\n'));
    code.remove_prefix(std::min(text.size() + 1, code.size()));
    // What is indented in Python may be a method.
    const bool nested = !first && outline.language == "python" && text.find_first_of(" \t") == 0;
    outline.defines_main = !nested && binds_main(text);
  }
  return outline;
}

class Outliner {
 public:
  explicit Outliner(std::string_view text) : text_(text) {}

  SourceOutline run() {
    StatementReader reader(text_);
    bool after_constant = false;
    // Large files are mostly facts, of which nothing is kept.
    const std::size_t end = std::max(text_.rfind('#') + 1, text_.rfind('&') + 1);
    while (const Statement* statement = reader.next()) {
      const Token& first = statement->tokens[0];
      if (offset_of(first) >= end && !after_constant) break;
      if (first == "#const" || (after_constant && first == "[")) outline_.constants += spell(statement->tokens) + "\n";
      after_constant = first == "#const";
      if (first == "#include") add_include(statement->tokens);
      if (first == "#theory") add_definitions(statement->tokens);
      if (first.kind == Token::Kind::script) outline_.scripts.push_back(outline_script(first.text, line_of(first)));
      add_atoms(*statement);
    }
    return std::move(outline_);
  }

 private:
  [[nodiscard]] std::size_t offset_of(const Token& token) const {
    return static_cast<std::size_t>(token.text.data() - text_.data());
  }

  std::size_t line_of(const Token& token) {
    if (offset_of(token) < counted_) line_ = 1, counted_ = 0;
    line_ += static_cast<std::size_t>(std::ranges::count(text_.substr(counted_, offset_of(token) - counted_), '\n'));
    counted_ = offset_of(token);
    return line_;
  }

  void add_include(Tokens tokens) {
    if (tokens.size() == 3 && tokens[1].kind == Token::Kind::string) {
      outline_.includes.push_back({unquoted(tokens[1].text), offset_of(tokens[1]), tokens[1].text.size()});
    }
    if (tokens.size() == 5 && tokens[2] == "incmode") outline_.incremental = true;
  }

  void add_definitions(Tokens tokens) {
    for (; tokens.size() > 3; tokens = tokens.subspan(1)) {
      if (tokens[0] != "&" || tokens[2] != "/" || tokens[3].kind != Token::Kind::number) continue;
      outline_.defined_atoms.push_back(std::string(tokens[1].text) + "/" + std::string(tokens[3].text));
    }
  }

  static bool is_founded_only(const Statement& statement, const TheoryAtom& atom) {
    const std::string_view name = statement.tokens[atom.name].text;
    if (name != "sum") return name == "df" || is_founded_atom(name);
    const Tokens guard = statement.range(atom.end, statement.tokens.size());
    const Tokens inside = statement.range(atom.name, atom.end);
    return (guard.size() > 1 && guard[0] == "=" && guard[1] == ":") ||
           std::find(inside.begin(), inside.end(), "::") != inside.end();
  }

  void add_atoms(const Statement& statement) {
    for (const TheoryAtom& atom : statement.atoms) {
      if (!is_founded_only(statement, atom)) continue;
      const Token& name = statement.tokens[atom.name];
      const std::string signature = std::string(name.text) + "/0";
      if (std::ranges::none_of(outline_.founded_atoms, [&](const auto& use) { return use.first == signature; })) {
        outline_.founded_atoms.emplace_back(signature, line_of(name));
      }
    }
    if (outline_.equal_elements_line != 0) return;
    if (const TheoryAtom* atom = atom_with_equal_elements(statement)) {
      outline_.equal_elements_line = line_of(statement.tokens[atom->name]);
    }
  }

  std::string_view text_;
  SourceOutline outline_;
  /// The line at the offset `counted_`.
  std::size_t line_ = 1;
  std::size_t counted_ = 0;
};

}  // namespace
}  // namespace asolve::source

asolve::SourceOutline asolve::outline_source(std::string_view text) { return source::Outliner(text).run(); }
