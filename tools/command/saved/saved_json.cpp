#include <charconv>

#include "asolve/error.hpp"
#include "command/saved/saved_output.hpp"

namespace asolve::command {
namespace {

/// Recurses only as deep as the schema goes, and skips all else by counting brackets.
class SavedJsonReader {
 public:
  explicit SavedJsonReader(std::string_view text) : rest_(text) {}

  SavedOutput read() {
    each_member([&](const std::string& key) {
      if (key == "Result") {
        saved_.verdict = scalar();
      } else if (key == "Call") {
        each_item([&] { read_call(); });
      } else {
        skip_value();
      }
    });
    if (next() != '\0') fail("nothing more");
    return std::move(saved_);
  }

 private:
  void read_call() {
    each_member(
        [&](const std::string& key) { key == "Witnesses" ? each_item([&] { read_witness(); }) : skip_value(); });
    ++step_;
  }

  void read_witness() {
    SavedAnswer answer{{}, step_, line_};
    bool has_atoms = false;
    each_member([&](const std::string& key) {
      if (key == "Value") {
        has_atoms = true;
        each_item([&] {
          const bool is_false_variable = next() == '-';
          std::string text = scalar();
          if (!is_false_variable) answer.printed.shown.push_back(std::move(text));
        });
      } else if (key == "Costs") {
        each_item([&] { answer.printed.costs.push_back(scalar()); });
      } else if (key == "Assignment" && next() == '{') {
        each_member([&](const std::string& name) { answer.printed.values.emplace_back(name, scalar()); });
      } else if (key == "Consequences") {
        fail("an answer, not brave or cautious consequences");
      } else {
        skip_value();
      }
    });
    if (has_atoms) saved_.answers.push_back(std::move(answer));
  }

  [[noreturn]] void fail(const std::string& expected) const {
    throw InputError("line " + std::to_string(line_) + ": expected " + expected);
  }

  char next() {
    for (; !rest_.empty(); rest_.remove_prefix(1)) {
      if (static_cast<unsigned char>(rest_[0]) > ' ') return rest_[0];
      if (rest_[0] == '\n') ++line_;
    }
    return '\0';
  }
  char take() {
    if (rest_.empty()) fail("more JSON; the output is cut off");
    const char character = rest_[0];
    rest_.remove_prefix(1);
    return character;
  }
  bool accept(char wanted) { return next() == wanted && take() == wanted; }
  void expect(char wanted) {
    if (!accept(wanted)) fail(std::string{'\'', wanted, '\''});
  }

  template <class Visit>
  void each_item(Visit visit, char opening = '[', char closing = ']') {
    expect(opening);
    if (accept(closing)) return;
    do {
      visit();
    } while (accept(','));
    expect(closing);
  }
  template <class Visit>
  void each_member(Visit visit) {
    const auto member = [&] {
      const std::string key = scalar();
      expect(':');
      visit(key);
    };
    each_item(member, '{', '}');
  }

  void skip_value() {
    std::size_t depth = 0;
    do {
      if (accept('[') || accept('{')) {
        ++depth;
      } else if (depth > 0 && (accept(']') || accept('}'))) {
        --depth;
      } else if (depth == 0 || (!accept(',') && !accept(':'))) {
        scalar();
      }
    } while (depth > 0);
  }

  /// The content of a string, or the spelling of a number.
  std::string scalar() {
    std::string text;
    if (!accept('"')) {
      text = rest_.substr(0, rest_.find_first_of(",:[]{}\" \t\r\n"));
      if (text.empty()) fail("a string or a number");
      rest_.remove_prefix(text.size());
      return text;
    }
    for (char character = take(); character != '"'; character = take())
      text += character == '\\' ? escape() : character;
    return text;
  }

  char escape() {
    constexpr std::string_view kLetters = "bfnrt";
    const char letter = take();
    if (const std::size_t control = kLetters.find(letter); control != std::string_view::npos)
      return "\b\f\n\r\t"[control];
    if (letter != 'u') return letter;
    // Solvers write Unicode as it is, and escape single bytes only.
    const std::string digits{take(), take(), take(), take()};
    unsigned char byte = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), byte, 16);
    if (error != std::errc{} || end != digits.data() + digits.size()) fail("an escape up to \\u00ff");
    return static_cast<char>(byte);
  }

  std::string_view rest_;
  SavedOutput saved_;
  std::size_t line_ = 1;
  std::size_t step_ = 0;
};

}  // namespace

SavedOutput read_saved_json(std::string_view text) { return SavedJsonReader(text).read(); }

}  // namespace asolve::command
