// Small questions about the current bounds of integer variables.
#pragma once

#include <cstdint>
#include <span>

#include "engine/core/context.hpp"
#include "theories/linear/rows/integer_row.hpp"

namespace asolve {

/// A variable and its negative alike.
using UnsignedVar = Index<IntVarTag>;

/// `var + offset`.
struct View {
  IntVar var;
  std::int64_t offset = 0;
};

inline bool is_bounded(const Context& context, IntVar var) { return context.has_lower(var) && context.has_lower(~var); }

/// One less than the number of values; beyond kIntLimit if the variable is not bounded.
inline std::int64_t width(const Context& context, IntVar var) {
  return is_bounded(context, var) ? context.upper(var) - context.lower(var) : 2 * kIntLimit;
}

/// Stands for the least value of a sum that has none. It lies below every bound of a row.
inline constexpr Wide kNoMinimum = -(Wide{1} << 126);

/// The least value of the sum or, if `negated`, of its negative.
inline Wide least_value(const Context& context, std::span<const RowTerm> terms, bool negated = false) {
  Wide sum = 0;
  for (const RowTerm& term : terms) {
    if (!context.has_lower(term.var ^ negated)) return kNoMinimum;
    sum += Wide{term.coefficient} * context.lower(term.var ^ negated);
  }
  return sum;
}

/// Adds `var >= value` to an explanation, unless it holds at level 0. The value may lie below the range.
inline void add_premise(const Context& context, IntVar var, Wide value, Explanation& out) {
  const std::int64_t root = context.bounds().root_lower(var);
  if (value > root) {
    out.add(at_least(var, static_cast<std::int64_t>(value)));
  } else if (root == -kIntLimit) {
    out.add(at_least(var, root + 1));
  }
}

}  // namespace asolve
