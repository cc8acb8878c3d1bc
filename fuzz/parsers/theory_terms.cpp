#include "fuzz/parsers/theory_terms.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <string>
#include <utility>
#include <vector>

#include "support/option_table.hpp"

namespace asolve {
namespace {

class PostfixMachine {
 public:
  explicit PostfixMachine(ProgramBuilder& builder) : builder_(builder) {
    builder_.rule(HeadKind::choice, std::array{1, 2}, {});
  }

  void run(std::string_view word) {
    const auto consists_of = [&](const char* characters) { return word.find_first_not_of(characters) == word.npos; };
    std::int64_t number = 0;
    if (const auto [end, error] = std::from_chars(word.begin(), word.end(), number);
        error == std::errc{} && end == word.end()) {
      builder_.theory_number(push(), number);
    } else if (word == "~" || consists_of("+-*/\\.@")) {
      apply(word == "~" ? "-" : word, word == "~" ? 1 : 2);
    } else if (word == ";" || word == "?") {
      elements_.push_back(next_id_++);
      const Literal condition = next_id_ % 2 == 0 ? 1 : -2;
      builder_.theory_element(elements_.back(), pop(stack_.size()), {&condition, word == "?" ? 1U : 0U});
    } else if (consists_of("<>=!") && !stack_.empty()) {
      guard_ = TheoryGuard{symbol(word), pop(1)[0]};
    } else if (word.find_first_of("&:#") == 0) {
      add_atom(word[0], word.substr(1));
    } else if (const std::size_t open = word.find_first_of("({["); open != word.npos && open + 2 == word.size()) {
      const auto arity = static_cast<std::size_t>(word.back() & 3);
      if (open > 0) return apply(word.substr(0, open), arity);
      const std::vector<TheoryId> arguments = pop(arity);
      builder_.theory_tuple(push(), static_cast<TupleKind>(std::string_view("({[").find(word[0])), arguments);
    } else {
      builder_.theory_symbol(push(), word);
    }
  }

 private:
  TheoryId push() { return stack_.emplace_back(next_id_++); }

  std::vector<TheoryId> pop(std::size_t count) {
    const auto first = stack_.end() - static_cast<std::ptrdiff_t>(std::min(count, stack_.size()));
    std::vector<TheoryId> terms(first, stack_.end());
    stack_.erase(first, stack_.end());
    return terms;
  }

  TheoryId symbol(std::string_view text) {
    builder_.theory_symbol(next_id_, text);
    return next_id_++;
  }

  void apply(std::string_view name, std::size_t arity) {
    const TheoryId function = symbol(name);
    const std::vector<TheoryId> arguments = pop(arity);
    builder_.theory_function(push(), function, arguments);
  }

  void add_atom(char place, std::string_view name) {
    const Atom atom = place == '#' ? 0 : next_atom_++;
    if (place == '&') builder_.rule(HeadKind::disjunction, {&atom, 1}, {});
    if (place == ':') builder_.rule(HeadKind::disjunction, {}, std::array{1, atom});
    builder_.theory_atom(atom, symbol(name), std::exchange(elements_, {}), std::exchange(guard_, {}));
  }

  ProgramBuilder& builder_;
  std::vector<TheoryId> stack_;
  std::vector<TheoryId> elements_;
  std::optional<TheoryGuard> guard_;
  TheoryId next_id_ = 0;
  Atom next_atom_ = 3;
};

}  // namespace

void add_postfix_theory_atoms(std::string_view text, ProgramBuilder& builder) {
  std::string line(text);
  std::replace(line.begin(), line.end(), '\n', ' ');
  PostfixMachine machine(builder);
  for (const std::string& word : split(line, ' ')) {
    if (!word.empty()) machine.run(word);
  }
}

}  // namespace asolve
