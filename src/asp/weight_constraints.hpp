// Pseudo-Boolean constraints.
#pragma once

#include <cstdint>
#include <vector>

#include "engine/engine.hpp"

namespace asolve {

struct AspSettings;
class WeightPropagator;

/// At level 0: rewrites a sum so that its weights are positive and falling, and its variables distinct and
/// unassigned. Returns the constant that was taken out.
std::int64_t merge_terms(const Engine& engine, std::vector<WeightedLit>& terms);
/// The same, and it freezes the variables.
std::int64_t normalize_sum(Engine& engine, std::vector<WeightedLit>& terms);

class WeightConstraints {
 public:
  WeightConstraints(Engine& engine, const AspSettings& settings) : engine_(engine), settings_(settings) {}

  /// At level 0: `condition` implies that the weights of the true literals reach `bound`. Weights may have either sign
  /// and literals may repeat; the magnitudes add up to at most 2^61. It picks clauses or a propagator by size.
  void add_at_least(Lit condition, std::vector<WeightedLit> terms, std::int64_t bound);

 private:
  bool add_as_clauses(Lit condition, const std::vector<WeightedLit>& terms, std::int64_t slack);

  Engine& engine_;
  const AspSettings& settings_;
  WeightPropagator* propagator_ = nullptr;
};

}  // namespace asolve
