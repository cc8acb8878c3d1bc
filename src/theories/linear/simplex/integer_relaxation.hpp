// What the simplex does for the integers: it finds at once where bounds that creep around a cycle would end.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <string>
#include "engine/core/context.hpp"
#include "theories/linear/rows/integer_row.hpp"

namespace asolve {

struct RelaxedBound {
  /// The facts in `reason` clash.
  bool conflict = false;
  /// Otherwise they imply that the target is at least this, which is above its lower bound and may be out of range.
  Wide value = 0;
  Explanation reason;
  /// With a proof: the inference that shows the same.
  std::string hints = {};
};

/// Minimises `target` over the rationals, under rows whose conditions are true and under the current bounds. Gives
/// nothing if that shows nothing new, or if a stop is requested. Changes only the engine's ticks.
std::optional<RelaxedBound> bound_over_rationals(Context& context, std::span<const IntegerRow> rows, IntVar target);

}  // namespace asolve
