#include <algorithm>
#include <array>
#include <iterator>
#include <utility>

#include "asolve/error.hpp"
#include "command/saved/saved_output.hpp"

namespace asolve::command {
namespace {

constexpr std::array kVerdicts{"SATISFIABLE", "UNSATISFIABLE", "OPTIMUM FOUND",
                               "UNKNOWN",     "UNBOUNDED",     "OPTIMUM NOT ATTAINED"};

bool is_verdict(std::string_view line) {
  return std::find(kVerdicts.begin(), kVerdicts.end(), line) != kVerdicts.end();
}

/// Whether a line that follows a list is something else than its next item.
bool is_report_line(std::string_view line) {
  constexpr std::array kStarts{"Solving...", "Answer: ", "Assignment:", "Optimization", "Consequences", "Cost:",
                               "COST ",      "ANSWER",   "OPTIMUM",     "INCONSISTENT", "Progression",  "%",
                               "***",        "---",      "===",         "c ",           "o ",           "s ",
                               "v "};
  return line.empty() || is_verdict(line) ||
         std::ranges::any_of(kStarts, [&](const char* start) { return line.starts_with(start); });
}

bool strip_prefix(std::string_view& line, std::string_view prefix) {
  if (!line.starts_with(prefix)) return false;
  line.remove_prefix(prefix.size());
  return true;
}

class SavedTextReader {
 public:
  SavedTextReader(std::string_view text, char separator) : separator_(1, separator), rest_(text) {}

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
    return line.substr(0, line.find_last_not_of(" \t\r") + 1);
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError("line " + std::to_string(line_) + ": " + cause);
  }

  PrintedAnswer& begin_answer() {
    saved_.answers.push_back({{}, std::max<std::size_t>(steps_, 1) - 1, line_});
    in_answer_ = true;
    return saved_.answers.back().printed;
  }

  /// If the first line has one item, the list may go on with one on each line.
  std::vector<std::string> read_list(std::string_view first, std::string_view separators) {
    std::vector<std::string> items = split_terms(first, separators);
    for (bool open = items.size() == 1; open && !rest_.empty();) {
      const std::string_view before = rest_;
      const std::string_view line = next_line();
      const std::vector<std::string> more = split_terms(line, separators);
      open = more.size() == 1 && !is_report_line(line);
      if (open) {
        items.push_back(more[0]);
      } else {
        rest_ = before;
        --line_;
      }
    }
    return items;
  }

  void read_line(std::string_view line) {
    const bool continues_variables = std::exchange(in_variables_, false);
    if (line == "Solving..." || line == "% Solving..." || line == "c Solving...") {
      ++steps_;
      in_answer_ = false;
    } else if (line.starts_with("Answer: ") || line == "ANSWER") {
      PrintedAnswer& answer = begin_answer();
      answer.shown = read_list(next_line(), separator_);
    } else if (line == "v" || line.starts_with("v ")) {
      read_variables(line.substr(1), continues_variables);
    } else if (line.starts_with("Consequences") || line.starts_with("c Consequences")) {
      fail("brave and cautious consequences are not answers, and cannot be checked");
    } else if (line == "INCONSISTENT") {
      saved_.verdict = "UNSATISFIABLE";
    } else if (strip_prefix(line, "s "); is_verdict(line)) {
      saved_.verdict = line;
      in_answer_ = false;
    } else if (in_answer_) {
      read_attachment(line, saved_.answers.back());
    }
  }

  /// The true variables of a formula are its shown atoms.
  void read_variables(std::string_view line, bool continued) {
    PrintedAnswer& answer = continued ? saved_.answers.back().printed : begin_answer();
    in_variables_ = true;
    for (std::string& word : read_list(line, any_separator_)) {
      if (word == "0") in_variables_ = false;
      if (word != "0" && !word.starts_with('-')) answer.shown.push_back(std::move(word));
    }
  }

  void read_attachment(std::string_view line, SavedAnswer& answer) {
    if (line == "Assignment:") {
      for (const std::string& word : read_list(next_line(), any_separator_)) {
        const std::size_t equals = word.rfind('=');
        if (equals == std::string::npos) fail("expected NAME=VALUE, found " + word);
        answer.printed.values.emplace_back(word.substr(0, equals), word.substr(equals + 1));
      }
    } else if (line.ends_with("bounded]")) {
      // clingo-lpx prints the value of its objective without negating a maximum, so this is no cost.
    } else if (strip_prefix(line, "Optimization:") || strip_prefix(line, "Cost:") || strip_prefix(line, "COST ") ||
               strip_prefix(line, "o ")) {
      if (line.ends_with("[unattained]")) line = line.substr(0, line.rfind('['));
      std::vector<std::string>& costs = answer.printed.costs.empty() ? answer.printed.costs : answer.further_costs;
      std::ranges::move(split_terms(line, any_separator_), std::back_inserter(costs));
    }
  }

  std::string separator_;
  /// Between numbers and values there is no doubt about what a separator is.
  std::string any_separator_ = " " + separator_ + std::string(kUsualSeparators);
  std::string_view rest_;
  SavedOutput saved_;
  std::size_t line_ = 0;
  std::size_t steps_ = 0;
  bool in_answer_ = false;
  bool in_variables_ = false;
};

}  // namespace

std::vector<std::string> split_terms(std::string_view line, std::string_view separators) {
  std::vector<std::string> words(1);
  bool in_string = false;
  std::size_t depth = 0;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (!in_string && (depth == 0 || line[i] == ' ') && separators.find(line[i]) != std::string_view::npos) {
      words.emplace_back();
      continue;
    }
    if (line[i] == '"') in_string = !in_string;
    if (!in_string && (line[i] == '(' || line[i] == '[' || line[i] == '{')) ++depth;
    if (!in_string && (line[i] == ')' || line[i] == ']' || line[i] == '}') && depth > 0) --depth;
    words.back() += line[i];
    if (line[i] == '\\' && in_string && i + 1 < line.size()) words.back() += line[++i];
  }
  std::erase(words, "");
  return words;
}

SavedOutput read_saved_text(std::string_view text, char separator) { return SavedTextReader(text, separator).read(); }

}  // namespace asolve::command
