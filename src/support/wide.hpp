// 128-bit arithmetic for sums of 64-bit products.
#pragma once

#include <cstdint>

namespace asolve {

__extension__ using Wide = __int128;

constexpr bool fits_64_bits(Wide value) { return value > INT64_MIN && value <= INT64_MAX; }

/// Rounds towards minus infinity. The divisor is positive.
constexpr Wide floor_divide(Wide dividend, std::int64_t divisor) {
  if (divisor == 1) return dividend;
  // A 128-bit division is a library call, and rarely needed.
  const Wide quotient = fits_64_bits(dividend) ? static_cast<std::int64_t>(dividend) / divisor : dividend / divisor;
  return quotient * divisor > dividend ? quotient - 1 : quotient;
}

/// Rounds towards plus infinity. The divisor is positive.
constexpr Wide ceil_divide(Wide dividend, std::int64_t divisor) { return -floor_divide(-dividend, divisor); }

}  // namespace asolve
