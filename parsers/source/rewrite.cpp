// Under clingcon, `&sum { W : box(B,W); y }` becomes `&sum { W,(0,B,W) : box(B,W); y,1 }`. flingo adds only the
// positions, and has `::`.
#include <algorithm>

#include "asolve/source.hpp"
#include "parsers/source/dialect.hpp"
#include "parsers/source/elements.hpp"

namespace asolve::source {
namespace {

class Rewriter {
 public:
  Rewriter(std::string_view text, Dialect dialect) : text_(text), dialect_(dialect) {}

  std::string run() {
    StatementReader reader(text_);
    while (const Statement* statement = reader.next()) {
      if (dialect_ == Dialect::clingcon || dialect_ == Dialect::flingo) rewrite_statement(*statement);
    }
    for (const std::string_view mark : reader.marks()) edits_.push_back({mark, ""});
    std::ranges::stable_sort(edits_, {}, [](const Edit& edit) { return edit.old.data(); });
    return edited(text_, edits_);
  }

 private:
  struct Edit {
    std::string_view old;
    /// On one line. The line ends of `old` follow it.
    std::string replacement;
  };

  static std::string edited(std::string_view text, std::span<const Edit> edits) {
    std::string result;
    const char* cursor = text.data();
    for (const Edit& edit : edits) {
      if (edit.old.data() < cursor) continue;
      result.append(cursor, edit.old.data()).append(edit.replacement);
      result.append(static_cast<std::size_t>(std::ranges::count(edit.old, '\n')), '\n');
      cursor = edit.old.data() + edit.old.size();
    }
    return result.append(cursor, text.data() + text.size());
  }

  void insert_after(const Token& token, std::string text) {
    edits_.push_back({{token.end(), token.end()}, std::move(text)});
  }

  void rewrite_statement(const Statement& statement) {
    choices_.clear();
    std::size_t body_edits = edits_.size();
    for (const TheoryAtom& atom : statement.atoms) {
      rewrite_atom(statement, atom);
      if (atom.in_head()) body_edits = edits_.size();
    }
    if (choices_.empty() || statement.tokens.back() != ".") return;
    const auto neck = std::find(statement.tokens.begin(), statement.tokens.end(), ":-");
    const std::string_view body(
        neck == statement.tokens.end() ? statement.tokens.back().text.data() : neck->text.data(),
        statement.tokens.back().end());
    insert_after(statement.tokens.back(),
                 " {" + choices_ + "} " + on_one_line(edited(body, std::span(edits_).subspan(body_edits))));
  }

  static std::string on_one_line(std::string_view text) {
    StatementReader reader(text);
    return spell(reader.next()->tokens);
  }

  void rewrite_atom(const Statement& statement, const TheoryAtom& atom) {
    const std::string_view name = statement.tokens[atom.name].text;
    if (dialect_ == Dialect::flingo && is_founded_atom(name)) {
      edits_.push_back({name, "__f" + std::string(name) + (atom.in_head() ? "_h" : "_b")});
    } else if (dialect_ == Dialect::flingo ? name != "diff" && name != "nsum" : !counts_elements(name)) {
      return;
    }
    std::size_t position = 0;
    for (const Element& element : atom.elements) {
      if (element.tuple_end > element.begin) rewrite_element(statement, atom, element, position);
    }
  }

  void rewrite_element(const Statement& statement, const TheoryAtom& atom, const Element& element,
                       std::size_t& position) {
    Tokens tuple = statement.tuple(element);
    const Tokens condition = statement.condition(element);
    const std::string_view whole(tuple.front().text.data(), statement.tokens[element.end - 1].end());
    std::string chosen;
    const auto mark = std::find(tuple.begin(), tuple.end(), "::");
    if (dialect_ == Dialect::flingo && atom.in_head() && mark != tuple.end() && mark + 1 != tuple.end()) {
      chosen = spell({mark + 1, tuple.end()});
      tuple = {tuple.begin(), mark};
      choices_ += (choices_.empty() ? "" : "; ") + chosen + (condition.empty() ? "" : " : " + spell(condition));
    }
    const std::vector<std::vector<Token>> conditions = unpool(condition);
    const bool alone = atom.elements.size() == 1 && conditions.size() == 1;
    if (conditions.size() == 1 && chosen.empty()) return insert_after(tuple.back(), tag(position++, alone, condition));
    std::string elements;
    for (const std::vector<Token>& variant : conditions) {
      elements += (elements.empty() ? "" : "; ") + spell(tuple) + tag(position++, alone, variant) + " : " + chosen;
      elements += (chosen.empty() || variant.empty() ? "" : ", ") + spell(variant);
    }
    edits_.push_back({whole, elements});
  }

  /// One more term for the tuple, so that no tuple of the user's can be mistaken for it.
  [[nodiscard]] std::string tag(std::size_t position, bool alone, Tokens condition) const {
    std::string variables;
    if (dialect_ == Dialect::clingcon) {
      for (const std::string_view name : variables_of(condition)) variables.append(",").append(name);
    }
    if (variables.empty()) return alone ? "" : "," + std::to_string(position);
    return ",(" + std::to_string(position) + variables + ")";
  }

  std::string_view text_;
  Dialect dialect_;
  std::vector<Edit> edits_;
  /// The elements of the choice rule that the `::` in this statement stand for.
  std::string choices_;
};

}  // namespace
}  // namespace asolve::source

std::string asolve::rewrite_source(std::string text, std::string_view dialect) {
  using source::Dialect;
  const Dialect chosen = source::dialect_named(dialect);
  const bool tags = (chosen == Dialect::clingcon || chosen == Dialect::flingo) && text.find('&') != std::string::npos;
  if (!tags && text.find(source::kByteOrderMark) == std::string::npos) return text;
  return source::Rewriter(text, chosen).run();
}
