// The command line of fzn-asolve, which MiniZinc's standard flags fix.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "asolve/flatzinc.hpp"
#include "asolve/options.hpp"

namespace asolve::minizinc {

struct Request {
  /// Throws UsageError.
  explicit Request(std::span<char* const> arguments);

  [[nodiscard]] Options options_for(FlatZinc::Goal goal) const;
  /// Otherwise only the last solution is printed, at the end.
  [[nodiscard]] bool prints_each(FlatZinc::Goal goal) const;

  std::string file;
  bool all = false;
  bool intermediate = false;
  bool free_search = false;
  bool statistics = false;
  bool verbose = false;
  std::optional<std::int64_t> solutions;
  std::optional<std::chrono::milliseconds> time_limit;
  /// Options of the solver, which override what the other flags imply.
  std::vector<std::pair<std::string, std::string>> settings;
  /// Is printed instead of solving.
  std::string_view information;
};

}  // namespace asolve::minizinc
