#pragma once

#include <vector>

#include "asolve/number.hpp"
#include "asolve/options.hpp"
#include "theories/settings.hpp"

namespace asolve::exporting {

/// The options that fix what the answers of a program are.
struct Meaning {
  /// Throws UsageError for a way of reasoning that no formula describes.
  explicit Meaning(const Options& options);

  TheorySettings theory;
  bool supported_models;
  bool has_objective = true;
  bool optimises = true;
  /// Bounds the costs lexicographically.
  std::vector<Number> cost_limits;
};

}  // namespace asolve::exporting
