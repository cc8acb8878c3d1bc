// Small questions about the current bounds of integer variables.
#pragma once

#include <cstdint>
#include <span>

#include "engine/engine.hpp"
#include "theories/real/integer_relaxation.hpp"

namespace asolve {

/// Within this layer the coefficients are positive, and a row has each variable once.
using Term = IntegerRow::Term;

/// A variable and its negative alike.
using UnsignedVar = Index<IntVarTag>;

/// `var + offset`.
struct View {
  IntVar var;
  std::int64_t offset = 0;
};

inline bool is_bounded(const Engine& engine, IntVar var) { return engine.has_lower(var) && engine.has_lower(~var); }

/// One less than the number of values; beyond kIntLimit if the variable is not bounded.
inline std::int64_t width(const Engine& engine, IntVar var) {
  return is_bounded(engine, var) ? engine.upper(var) - engine.lower(var) : 2 * kIntLimit;
}

/// Stands for the least value of a sum that has none. It lies below every bound of a row.
inline constexpr Wide kNoMinimum = -(Wide{1} << 126);

/// The least value of the sum or, if `negated`, of its negative.
inline Wide least_value(const Engine& engine, std::span<const Term> terms, bool negated = false) {
  Wide sum = 0;
  for (const Term& term : terms) {
    if (!engine.has_lower(term.var ^ negated)) return kNoMinimum;
    sum += Wide{term.coefficient} * engine.lower(term.var ^ negated);
  }
  return sum;
}

/// Adds `var >= value` to an explanation, unless it holds at level 0. The value may lie below the range.
inline void add_premise(const Engine& engine, IntVar var, Wide value, Explanation& out) {
  const std::int64_t root = engine.bounds().root_lower(var);
  if (value > root) {
    out.add(at_least(var, static_cast<std::int64_t>(value)));
  } else if (root == -kIntLimit) {
    out.add(at_least(var, root + 1));
  }
}

inline void append(const Explanation& facts, Explanation& out) {
  out.lits.insert(out.lits.end(), facts.lits.begin(), facts.lits.end());
  out.bounds.insert(out.bounds.end(), facts.bounds.begin(), facts.bounds.end());
}

}  // namespace asolve
