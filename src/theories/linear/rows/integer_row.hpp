// The two shapes of linear constraint over the engine's integer variables.
#pragma once

#include <cstdint>
#include <vector>

#include "engine/core/types.hpp"
#include "support/wide.hpp"

namespace asolve {

/// The coefficient is positive.
struct RowTerm {
  std::int64_t coefficient;
  IntVar var;
};

/// `condition` implies that the sum of the terms is at most `bound`. Variables may be negated; only the rows for the
/// simplex may repeat one.
struct IntegerRow {
  Lit condition = kTrue;
  std::vector<RowTerm> terms;
  Wide bound = 0;
};

/// `condition` implies `to >= from + weight`. An invalid variable stands for the origin, the constant 0. The variables
/// differ and are not negated; the weight lies within kIntLimit.
struct DifferenceEdge {
  Lit condition;
  IntVar from;
  IntVar to;
  std::int64_t weight;
};

struct ScheduledValue {
  IntVar var;
  Wide value;
};

}  // namespace asolve
