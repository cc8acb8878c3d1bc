#include "parsers/recognition.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "support/option_table.hpp"

namespace asolve {
namespace {

constexpr std::string_view kDigits = "0123456789";
constexpr std::string_view kNumberCharacters = "-0123456789 \t";

/// Whether a line is `word`, blanks, and then one of the characters in `next`.
bool starts_with_word(std::string_view line, std::string_view word, std::string_view next) {
  if (!line.starts_with(word)) return false;
  const std::size_t after = line.find_first_not_of(" \t", word.size());
  return after != word.size() && after != std::string_view::npos && next.find(line[after]) != std::string_view::npos;
}

/// Whether it starts like `+2 x1`, `2 ~x1` or `+2*x1`. A logic program could start with `2*x1` and `-2*x1`.
bool starts_with_coefficient(std::string_view line, bool expected) {
  const std::size_t digits = line.find_first_not_of("+- \t");
  const std::size_t gap = line.find_first_not_of(kDigits, digits);
  const std::size_t name = line.find_first_not_of(" \t*~", gap);
  if (name == std::string_view::npos || gap == digits || name + 1 == line.size()) return false;
  const bool product = line.substr(gap, name - gap).find('*') != std::string_view::npos;
  return line[name] == 'x' && is_digit(line[name + 1]) && (expected || !product || line[0] == '+');
}

/// Whether these numbers, which have the form of a soft clause, are also a rule of smodels.
bool is_also_rule(const std::vector<std::string>& numbers) {
  if (numbers[0] == "90") return numbers.size() == 2;
  if (numbers[0] == "91") return numbers.size() == 3;
  return numbers[0] == "5" && numbers.size() % 2 == 1 && numbers.size() >= 7 &&
         numbers[3] == std::to_string((numbers.size() - 5) / 2);
}

/// WCNF without a header and smodels both start with lines of numbers. A soft clause has its only 0 at the end.
InputFormat tell_clauses_from_rules(Scanner& scanner) {
  constexpr std::array kRuleTypes{"0", "1", "2", "3", "5", "6", "8", "90", "91", "92"};
  while (scanner.peek_past_lines() != Scanner::kEnd) {
    if (scanner.peek() == 'h' || scanner.peek() == 'c') return InputFormat::dimacs;
    std::string line(scanner.rest_of_line());
    std::ranges::replace(line, '\t', ' ');
    std::vector<std::string> numbers = split(line, ' ');
    std::erase(numbers, "");
    if (numbers.size() < 2 || std::find(numbers.begin() + 1, numbers.end(), "0") != numbers.end() - 1) break;
    const bool is_rule_type = std::find(kRuleTypes.begin(), kRuleTypes.end(), numbers[0]) != kRuleTypes.end();
    if (!is_rule_type || line.find('-') != std::string::npos) return InputFormat::dimacs;
    // A line without its end may be a rule that was cut off.
    if (!is_also_rule(numbers)) return scanner.peek() == Scanner::kEnd ? InputFormat::smodels : InputFormat::dimacs;
  }
  return InputFormat::smodels;
}

}  // namespace

bool has_extension(std::string_view name, std::string_view extension) {
  for (const std::string_view packed : {".gz", ".bz2", ".xz", ".zst"}) {
    if (name.ends_with(packed)) name.remove_suffix(packed.size());
  }
  return name.ends_with(extension);
}

std::optional<InputFormat> recognize(Scanner& scanner, std::string_view name) {
  if (scanner.peek_past_lines() == '*') return InputFormat::opb;
  const bool commented = scanner.peek() == 'c';
  while (scanner.peek_past_lines() == 'c') scanner.skip_line();
  const std::string_view line = scanner.peek_line();
  if (!commented && starts_with_word(line, "asp", kDigits)) return InputFormat::aspif;
  if (!commented && !line.empty() && std::string_view("asp ").starts_with(line)) {
    scanner.skip_line();
    return scanner.peek() == Scanner::kEnd ? std::optional(InputFormat::aspif) : std::nullopt;
  }
  if (starts_with_word(line, "p", "cwk")) return InputFormat::dimacs;
  if (starts_with_word(line, "h", "-0123456789")) return InputFormat::dimacs;
  if (!commented && starts_with_coefficient(line, has_extension(name, ".opb"))) return InputFormat::opb;
  const bool objective = line.starts_with("min:") || line.starts_with("soft:");
  if (objective && line.find(":-") == std::string_view::npos && line.find('.') == std::string_view::npos) {
    return InputFormat::opb;
  }
  const bool only_numbers = line.find_first_not_of(kNumberCharacters) == std::string_view::npos;
  if (only_numbers && (commented || !line.empty()) && has_extension(name, ".wcnf")) return InputFormat::dimacs;
  if (line.empty() || !only_numbers) return std::nullopt;
  if (line[0] != '0' && line.find_first_of(" \t") > line.find_last_of(kDigits)) return std::nullopt;
  return commented ? InputFormat::dimacs : tell_clauses_from_rules(scanner);
}

}  // namespace asolve
