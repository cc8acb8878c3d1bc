#include <algorithm>
#include <array>
#include <utility>

#include "asolve/error.hpp"
#include "command/saved/saved_output.hpp"

namespace asolve::command {
namespace {

/// Splits at the blanks that are outside strings.
std::vector<std::string> words_of(std::string_view line) {
  std::vector<std::string> words(1);
  bool in_string = false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (line[i] == ' ' && !in_string) {
      words.emplace_back();
      continue;
    }
    if (line[i] == '"') in_string = !in_string;
    words.back() += line[i];
    if (line[i] == '\\' && in_string && i + 1 < line.size()) words.back() += line[++i];
  }
  std::erase(words, "");
  return words;
}

bool strip_prefix(std::string_view& line, std::string_view prefix) {
  if (!line.starts_with(prefix)) return false;
  line.remove_prefix(prefix.size());
  return true;
}

class SavedTextReader {
 public:
  explicit SavedTextReader(std::string_view text) : rest_(text) {}

  SavedOutput read() {
    while (!rest_.empty()) read_line(next_line());
    return std::move(saved_);
  }

 private:
  std::string_view next_line() {
    ++line_;
    if (rest_.empty()) fail("the output is cut off inside an answer");
    std::string_view line = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
    if (line.ends_with('\r')) line.remove_suffix(1);
    return line;
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError("line " + std::to_string(line_) + ": " + cause);
  }

  PrintedAnswer& begin_answer() {
    saved_.answers.push_back({{}, std::max<std::size_t>(steps_, 1) - 1, line_});
    in_answer_ = true;
    return saved_.answers.back().printed;
  }

  void read_line(std::string_view line) {
    constexpr std::array kVerdicts{"SATISFIABLE", "UNSATISFIABLE", "OPTIMUM FOUND",
                                   "UNKNOWN",     "UNBOUNDED",     "OPTIMUM NOT ATTAINED"};
    const bool continues_variables = std::exchange(in_variables_, false);
    if (line == "Solving..." || line == "% Solving..." || line == "c Solving...") {
      ++steps_;
      in_answer_ = false;
    } else if (line.starts_with("Answer: ")) {
      PrintedAnswer& answer = begin_answer();
      answer.shown = words_of(next_line());
    } else if (line == "ANSWER") {
      PrintedAnswer& answer = begin_answer();
      answer.shown = words_of(next_line());
      for (std::string& atom : answer.shown) {
        if (atom.ends_with('.')) atom.pop_back();
      }
    } else if (line == "v" || line.starts_with("v ")) {
      read_variables(line.substr(1), continues_variables);
    } else if (line.starts_with("Consequences") || line.starts_with("c Consequences")) {
      fail("brave and cautious consequences are not answers, and cannot be checked");
    } else if (line == "INCONSISTENT") {
      saved_.verdict = "UNSATISFIABLE";
    } else if (strip_prefix(line, "s "); std::find(kVerdicts.begin(), kVerdicts.end(), line) != kVerdicts.end()) {
      saved_.verdict = line;
      in_answer_ = false;
    } else if (in_answer_) {
      read_attachment(line, saved_.answers.back().printed);
    }
  }

  /// The true variables of a formula are its shown atoms.
  void read_variables(std::string_view line, bool continued) {
    PrintedAnswer& answer = continued ? saved_.answers.back().printed : begin_answer();
    in_variables_ = true;
    for (std::string& word : words_of(line)) {
      if (word == "0") in_variables_ = false;
      if (word != "0" && !word.starts_with('-')) answer.shown.push_back(std::move(word));
    }
  }

  void read_attachment(std::string_view line, PrintedAnswer& answer) {
    if (line == "Assignment:") {
      for (const std::string& word : words_of(next_line())) {
        const std::size_t equals = word.rfind('=');
        if (equals == std::string::npos) fail("expected NAME=VALUE, found " + word);
        answer.values.emplace_back(word.substr(0, equals), word.substr(equals + 1));
      }
    } else if (line.ends_with("bounded]")) {
      // clingo-lpx prints the value of its objective without negating a maximum, so this is no cost.
    } else if (strip_prefix(line, "Optimization:") || strip_prefix(line, "Cost:") || strip_prefix(line, "COST ") ||
               strip_prefix(line, "o ")) {
      // With only the last answer printed, further lines belong to answers that are not.
      if (answer.costs.empty()) answer.costs = words_of(line);
    }
  }

  std::string_view rest_;
  SavedOutput saved_;
  std::size_t line_ = 0;
  std::size_t steps_ = 0;
  bool in_answer_ = false;
  bool in_variables_ = false;
};

}  // namespace

SavedOutput read_saved_text(std::string_view text) { return SavedTextReader(text).read(); }

}  // namespace asolve::command
