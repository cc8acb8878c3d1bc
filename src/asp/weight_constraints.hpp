// Pseudo-Boolean constraints.
#pragma once

#include <cstdint>
#include <vector>

#include "engine/engine.hpp"

namespace asolve {

struct AspSettings;

class WeightConstraints {
 public:
  WeightConstraints(Engine& engine, const AspSettings& settings);

  /// At level 0: `condition` implies that the weights of the true literals reach `bound`. Weights may have either sign
  /// and literals may repeat; the magnitudes add up to at most 2^61. It picks clauses or a propagator by size.
  void add_at_least(Lit condition, std::vector<WeightedLit> terms, std::int64_t bound);
};

}  // namespace asolve
