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
};

struct SavedOutput {
  std::vector<SavedAnswer> answers;
  /// As the default text format spells it; empty if there is none.
  std::string verdict;
};

/// These throw InputError.
SavedOutput read_saved_text(std::string_view text);
SavedOutput read_saved_json(std::string_view text);

}  // namespace asolve::command
