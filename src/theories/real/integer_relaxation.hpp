// What the simplex does for the integers: it finds at once where bounds that creep around a cycle would end.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "engine/engine.hpp"

namespace asolve {

/// `condition` implies that the sum of the terms is at most `bound`. Variables may be negated and may repeat.
struct IntegerRow {
  struct Term {
    std::int64_t coefficient;
    IntVar var;
  };
  Lit condition = kTrue;
  std::vector<Term> terms;
  Wide bound = 0;
};

struct RelaxedBound {
  /// The facts in `reason` clash.
  bool conflict = false;
  /// Otherwise they imply that the target is at least this, which is above its lower bound and may be out of range.
  Wide value = 0;
  Explanation reason;
};

/// Minimises `target` over the rationals, under rows whose conditions are true and under the current bounds. Gives
/// nothing if that shows nothing new, or if a stop is requested. Changes only the engine's ticks.
std::optional<RelaxedBound> bound_over_rationals(Engine& engine, std::span<const IntegerRow> rows, IntVar target);

}  // namespace asolve
