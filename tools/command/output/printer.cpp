#include "command/output/printer.hpp"

#include <algorithm>
#include <charconv>
#include <cstdio>

namespace asolve::command {

namespace {

/// clingo-dl prints six places. More follow where they make the value exact.
std::string as_real_of_clingo_dl(const Number& number) {
  constexpr unsigned kPlaces = 6;
  constexpr unsigned kMostPlaces = 30;
  Number scaled = number * 1'000'000;
  for (unsigned places = kPlaces; places <= kMostPlaces; ++places, scaled *= 10) {
    if (scaled.is_integer()) return number.to_decimal(places);
  }
  return number.to_decimal(kPlaces);
}

}  // namespace

bool PrintContext::values_are_atoms(const Answer& answer) const {
  if (settings.values != ValueStyle::automatic) return settings.values == ValueStyle::atoms;
  return dialect == PrintDialect::own ? answer.differences_only() : dialect != PrintDialect::assignment;
}

std::string PrintContext::number_text(const Number& number) const {
  return settings.decimals && !number.is_integer() ? number.to_decimal(*settings.decimals) : number.to_string();
}

std::string PrintContext::value_atom(const Value& value) const {
  const bool is_real = dialect == PrintDialect::real_dl_atoms && !settings.decimals;
  const char* quote = value.number.is_integer() && !is_real ? "" : "\"";
  return (dialect == PrintDialect::val_atoms ? "val(" : "dl(") + std::string(value.name) + "," + quote +
         (is_real ? as_real_of_clingo_dl(value.number) : number_text(value.number)) + quote + ")";
}

FormulaAnswer PrintContext::formula_answer(const Answer& answer) const {
  FormulaAnswer result;
  result.literals.reserve(variables.size());
  for (const Atom variable : variables) result.literals.push_back(-variable);
  const std::string_view prefix = input == InputFormat::opb ? "x" : "";
  for (const std::string_view name : answer.shown()) {
    Atom variable = 0;
    const char* const end = name.data() + name.size();
    const bool is_number =
        name.starts_with(prefix) && std::from_chars(name.data() + prefix.size(), end, variable).ptr == end;
    const auto found = std::ranges::lower_bound(variables, variable);
    if (is_number && found != variables.end() && *found == variable) {
      result.literals[static_cast<std::size_t>(found - variables.begin())] = variable;
    } else if (!hides(name)) {
      result.names.push_back(name);
    }
  }
  if (reasoning != Reasoning::answers) std::erase_if(result.literals, [](Literal literal) { return literal < 0; });
  return result;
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

std::string_view local_optimum_text(const Answer& answer) {
  constexpr std::array kByOptimum{"", "unbounded", "unattained"};
  return kByOptimum.at(static_cast<std::size_t>(answer.local_optimum()));
}

std::string fixed_point(double seconds, int places) {
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%.*f", places, seconds);
  return text.data();
}

}  // namespace asolve::command
