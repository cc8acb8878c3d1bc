// Conversions between the engine's integers and the simplex's columns.
#pragma once

#include <algorithm>

#include "theories/linear/simplex/integer_relaxation.hpp"
#include "theories/linear/simplex/simplex.hpp"

namespace asolve {

/// An integer, or the nearest one that is just out of range.
inline std::int64_t clamp_to_range(const Number& integer) {
  const std::int64_t value = integer.to_int64().value_or(integer.sign() * INT64_MAX);
  return std::clamp(value, -kIntLimit - 1, kIntLimit + 1);
}

/// Walking a smaller domain costs less than the rows that would prevent it.
inline bool has_wide_domain(const Context& context, IntVar var) {
  constexpr std::int64_t kWideDomain = 256;
  return -context.bounds().root_lower(~var) - context.bounds().root_lower(var) > kWideDomain;
}

/// The bound that says `sum <= right_side` about integer columns, rounded to the values that the sum can take.
inline ColumnBound rounded_bound(Simplex& simplex, LinearForm<Column> sum, const DeltaNumber& right_side) {
  const auto [column, factor] = simplex.column_for(std::move(sum));
  const Side side(column, factor.sign() > 0);
  return {side, signed_for(side, {(-right_side / factor.abs()).ceil()})};
}

/// `side_of` gives the side that is bounded by the lower bound of an integer variable.
template <class SideOf>
ColumnBound bound_of_row(Simplex& simplex, const IntegerRow& row, const SideOf& side_of) {
  LinearForm<Column> sum;
  for (const auto& [coefficient, var] : row.terms) sum.push_back(multiple_of(side_of(var), coefficient));
  return rounded_bound(simplex, std::move(sum), {to_number(row.bound)});
}

}  // namespace asolve
