// clingo ends `#include <incmode>` by the results of its steps. A grounder has none, so we must stop for it.
#pragma once

#include <cstdint>

#include "asolve/solver.hpp"
#include "command/input/grounder.hpp"
#include "command/settings.hpp"

namespace asolve::command {

struct StepLimits {
  std::int64_t least = 0;
  std::int64_t most = INT64_MAX;
  StopRule stop = StopRule::never;

  /// `last` is the verdict of the last of the steps that are done.
  [[nodiscard]] bool allow_another(std::int64_t done, Verdict last) const;
};

/// From the constants `imin`, `imax` and `istop`. They can be any terms, so the grounder is asked for their values.
StepLimits incmode_limits(const Sources& sources, const Words& grounder_arguments, Grounder& grounder);

}  // namespace asolve::command
