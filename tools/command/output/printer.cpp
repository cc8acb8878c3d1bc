#include "command/output/printer.hpp"

#include <charconv>
#include <cstdio>

namespace asolve::command {

bool PrintContext::values_are_atoms(const Answer& answer) const {
  return settings.values == ValueStyle::automatic ? answer.differences_only() : settings.values == ValueStyle::atoms;
}

std::string PrintContext::number_text(const Number& number) const {
  return settings.decimals && !number.is_integer() ? number.to_decimal(*settings.decimals) : number.to_string();
}

std::string PrintContext::value_atom(const Value& value) const {
  const char* quote = value.number.is_integer() ? "" : "\"";
  return "dl(" + std::string(value.name) + "," + quote + number_text(value.number) + quote + ")";
}

std::vector<Literal> PrintContext::formula_literals(const Answer& answer) const {
  std::vector<Literal> literals(static_cast<std::size_t>(variable_count));
  for (std::size_t i = 0; i < literals.size(); ++i) literals[i] = -static_cast<Literal>(i + 1);
  for (const std::string_view name : answer.shown()) {
    Atom variable = 0;
    std::from_chars(name.data() + (input == InputFormat::opb ? 1 : 0), name.data() + name.size(), variable);
    literals.at(static_cast<std::size_t>(variable - 1)) = variable;
  }
  if (reasoning != Reasoning::answers) std::erase_if(literals, [](Literal literal) { return literal < 0; });
  return literals;
}

std::string_view Summary::verdict_text() const {
  constexpr std::array kByVerdict{"UNKNOWN",       "SATISFIABLE", "UNSATISFIABLE",
                                  "OPTIMUM FOUND", "UNBOUNDED",   "OPTIMUM NOT ATTAINED"};
  return kByVerdict.at(static_cast<std::size_t>(result.verdict));
}

std::string_view Summary::optimum_text() const {
  if (result.verdict == Verdict::unbounded) return "unbounded";
  if (result.verdict == Verdict::unattained) return "unattained";
  return result.verdict == Verdict::optimum ? "yes" : "unknown";
}

bool Summary::has_open_bounds() const {
  const bool open = result.verdict == Verdict::unknown || result.verdict == Verdict::satisfiable;
  return open && !result.lower_bounds.empty();
}

std::string_view Summary::ending_label() const {
  constexpr std::array kByEnding{"", "TIME LIMIT", "INTERRUPTED", "MEMORY LIMIT", ""};
  return kByEnding.at(static_cast<std::size_t>(ending));
}

std::uint64_t Summary::statistic(std::string_view key) const {
  const auto found = statistics.find(key);
  return found == statistics.end() ? 0 : found->second;
}

std::string fixed_point(double seconds, int places) {
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%.*f", places, seconds);
  return text.data();
}

}  // namespace asolve::command
