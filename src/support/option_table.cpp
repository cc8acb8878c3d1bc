#include "support/option_table.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>

#include "asolve/error.hpp"

namespace asolve {

std::int64_t parse_integer(std::string_view text, std::int64_t least, std::int64_t greatest) {
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || end != text.data() + text.size() || value < least || value > greatest) {
    throw UsageError("expected an integer from " + std::to_string(least) + " to " + std::to_string(greatest));
  }
  return value;
}

double parse_fraction(std::string_view text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (text == "no" || (error == std::errc() && end == text.data() + text.size() && value >= 0 && value <= 1)) {
    return value;
  }
  throw UsageError("expected a number from 0 to 1");
}

bool parse_switch(std::string_view text) { return parse_choice(text, "no|yes|off|on|false|true|0|1") % 2 == 1; }

int parse_choice(std::string_view text, std::string_view choices) {
  const auto same_letter = [](unsigned char a, unsigned char b) { return std::tolower(a) == std::tolower(b); };
  int position = 0;
  for (const std::string& choice : split(choices, '|')) {
    if (std::equal(choice.begin(), choice.end(), text.begin(), text.end(), same_letter)) return position;
    ++position;
  }
  throw UsageError("expected one of " + std::string(choices));
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts;
  if (text.empty()) return parts;
  for (std::size_t begin = 0; begin <= text.size();) {
    const std::size_t end = std::min(text.find(separator, begin), text.size());
    parts.emplace_back(text.substr(begin, end - begin));
    begin = end + 1;
  }
  return parts;
}

void OptionTable::begin_group(std::string heading, Effect effect, Lifetime lifetime) {
  heading_ = std::move(heading);
  effect_ = effect;
  lifetime_ = effect == Effect::tuning ? std::max(lifetime, Lifetime::translation) : lifetime;
}

void OptionTable::add_switch(const char* name, bool& field, const char* help) {
  add_custom(name, "", field ? "yes" : "no", "no|yes", help,
             [&field](std::string_view text) { field = parse_switch(text); });
}

void OptionTable::add_integer(const char* name, std::int64_t& field, std::int64_t least, std::int64_t greatest,
                              const char* samples, const char* help) {
  add_custom(name, "N", std::to_string(field), samples, help,
             [&field, least, greatest](std::string_view text) { field = parse_integer(text, least, greatest); });
}

void OptionTable::add_custom(const char* name, const char* syntax, std::string default_value, const char* samples,
                             const char* help, Parser parse) {
  OptionInfo info{
      name, heading_, syntax, std::move(default_value), help, effect_ == Effect::tuning, split(samples, '|')};
  rows_.push_back({std::move(info), std::move(parse), lifetime_});
}

}  // namespace asolve
