#pragma once

#include <functional>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace asolve {

/// One row of the option table, which drives parsing, the help text and the fuzzer.
struct OptionInfo {
  std::string name;
  /// The heading under which help lists it.
  std::string group;
  /// The accepted values, such as "bb|usc" or "N"; empty for a switch, which takes "yes" or "no".
  std::string syntax;
  std::string default_value;
  std::string help;
  /// Whether it only tunes the search, so that the set of answers and the optimum stay the same.
  bool tuning = false;
  /// Values worth testing. For a tuning option they force its technique off, or to run early and often.
  std::vector<std::string> samples;
};

/// Settings by name, spelled as on the command line without the dashes: `options.set("opt-mode", "optN")`.
class Options {
 public:
  static std::span<const OptionInfo> table();

  /// Throws UsageError for an unknown name or an unfit value.
  Options& set(std::string_view name, std::string_view value = "yes");
  /// The value that was set, or else the default.
  [[nodiscard]] std::string get(std::string_view name) const;

 private:
  std::map<std::string, std::string, std::less<>> values_;
};

}  // namespace asolve
