// Conversions between the engine's integers and the simplex's columns.
#pragma once

#include <algorithm>

#include "theories/real/integer_relaxation.hpp"
#include "theories/real/simplex.hpp"

namespace asolve {

/// An integer, or the nearest one that is just out of range.
inline std::int64_t clamp_to_range(const Number& integer) {
  const std::int64_t value = integer.to_int64().value_or(integer.sign() * INT64_MAX);
  return std::clamp(value, -kIntLimit - 1, kIntLimit + 1);
}

/// Walking a smaller domain costs less than the rows that would prevent it.
inline bool has_wide_domain(const Engine& engine, IntVar var) {
  constexpr std::int64_t kWideDomain = 256;
  return -engine.bounds().root_lower(~var) - engine.bounds().root_lower(var) > kWideDomain;
}

/// The limit that says `sum <= bound` about integer columns, rounded to the values that the sum can take.
inline SideLimit integer_limit(Simplex& simplex, LinearForm<Column> sum, const DeltaNumber& bound) {
  const auto [column, factor] = simplex.column_for(std::move(sum));
  const Side side(column, factor.sign() > 0);
  return {side, signed_for(side, {(-bound / factor.abs()).ceil()})};
}

/// `side_of` gives the side that is limited by the lower bound of an integer variable.
template <class SideOf>
SideLimit limit_of(Simplex& simplex, const IntegerRow& row, const SideOf& side_of) {
  LinearForm<Column> sum;
  for (const auto& [coefficient, var] : row.terms) sum.push_back(multiple_of(side_of(var), coefficient));
  return integer_limit(simplex, std::move(sum), {to_number(row.bound)});
}

}  // namespace asolve
