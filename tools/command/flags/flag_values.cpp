#include "command/flags/flag_values.hpp"

#include <CLI/StringTools.hpp>

#include "asolve/error.hpp"
#include "asolve/number.hpp"

namespace asolve::command {
namespace {

std::ptrdiff_t find_choice(const std::string& text, std::string_view choices) {
  return CLI::detail::find_member(text, fields_of(choices, '|'), true);
}

}  // namespace

std::int64_t integer_value(std::string_view text, std::int64_t least, std::int64_t greatest) {
  const std::optional<Number> number = Number::parse(text);
  if (number && number->is_integer() && *number >= least && *number <= greatest) return *number->to_int64();
  throw UsageError("expected an integer from " + std::to_string(least) + " to " + std::to_string(greatest));
}

bool switch_value(const std::string& text) { return choice_value(text, "yes|no|on|off|true|false|1|0") % 2 == 0; }

int choice_value(const std::string& text, std::string_view choices) {
  if (!is_one_of(text, choices)) throw UsageError("expected one of " + std::string(choices));
  return static_cast<int>(find_choice(text, choices));
}

bool is_one_of(const std::string& text, std::string_view choices) { return find_choice(text, choices) >= 0; }

std::vector<std::string> fields_of(std::string_view text, char separator) {
  return CLI::detail::split(std::string(text) + separator, separator);
}

}  // namespace asolve::command
