// Binds option names to the fields of a settings struct. Each layer lists its own options with it.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "asolve/options.hpp"

namespace asolve {

/// Each throws UsageError if the text is not of its kind.
std::int64_t parse_integer(std::string_view text, std::int64_t least, std::int64_t greatest);
/// From 0 to 1; `no` is 0.
double parse_fraction(std::string_view text);
bool parse_switch(std::string_view text);
/// The position of `text` in a list such as "a|b|c", whatever its case.
int parse_choice(std::string_view text, std::string_view choices);
std::vector<std::string> split(std::string_view text, char separator);

/// The defaults are those of the fields at the time of binding.
class OptionTable {
 public:
  using Parser = std::function<void(std::string_view)>;
  /// For how long an option is fixed. One that only tunes lasts no longer than a translation.
  enum class Lifetime { solver, translation, call };
  struct Row {
    OptionInfo info;
    Parser parse;
    Lifetime lifetime;
  };
  enum class Effect { meaning, tuning };

  /// Applies to the options that follow.
  void begin_group(std::string heading, Effect effect, Lifetime lifetime = Lifetime::solver);

  void add_switch(const char* name, bool& field, const char* help);
  /// `samples` is a list such as "0|1|10".
  void add_integer(const char* name, std::int64_t& field, std::int64_t least, std::int64_t greatest,
                   const char* samples, const char* help);
  /// `choices` is a list such as "a|b|c", in the order of the enumerators.
  template <class Enum>
  void add_choice(const char* name, Enum& field, const char* choices, const char* help) {
    add_custom(name, choices, split(choices, '|')[static_cast<std::size_t>(field)], choices, help,
               [&field, choices](std::string_view text) { field = static_cast<Enum>(parse_choice(text, choices)); });
  }
  void add_custom(const char* name, const char* syntax, std::string default_value, const char* samples,
                  const char* help, Parser parse);

  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }

 private:
  std::vector<Row> rows_;
  std::string heading_;
  Effect effect_ = Effect::meaning;
  Lifetime lifetime_ = Lifetime::solver;
};

}  // namespace asolve
