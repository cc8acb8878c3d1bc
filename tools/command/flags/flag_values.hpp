// The syntax of the values of flags. The parsers throw UsageError.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace asolve::command {

std::int64_t integer_value(std::string_view text, std::int64_t least, std::int64_t greatest);
bool switch_value(const std::string& text);
/// The position of `text` in a list such as "a|b|c", whatever its case.
int choice_value(const std::string& text, std::string_view choices);
bool is_one_of(const std::string& text, std::string_view choices);
/// At least one, which may be empty.
std::vector<std::string> fields_of(std::string_view text, char separator);

}  // namespace asolve::command
