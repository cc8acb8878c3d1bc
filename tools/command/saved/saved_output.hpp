// Reads the answers back from what asolve, clasp, clingo or one of its theory extensions printed, as text or JSON.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "asolve/checker.hpp"

namespace asolve::command {

struct SavedAnswer {
  PrintedAnswer printed;
  /// Counts from 0.
  std::size_t step = 0;
  std::size_t line = 0;
  /// From further lines. They belong to answers that were not printed, or clasp has given each priority a line.
  std::vector<std::string> further_costs = {};
};

struct SavedOutput {
  std::vector<SavedAnswer> answers;
  /// As the default text format spells it; empty if there is none.
  std::string verdict;
};

/// What `--out-ifs` is taken to have been if it is not given again.
inline constexpr std::string_view kUsualSeparators = ",;:|\t\v";

/// Splits at the separators that are outside strings and, unless they are blanks, outside parentheses.
std::vector<std::string> split_terms(std::string_view line, std::string_view separators);

/// These throw InputError. `separator` is the value of `--out-ifs`.
SavedOutput read_saved_text(std::string_view text, char separator = ' ');
SavedOutput read_saved_json(std::string_view text);

}  // namespace asolve::command
