// What the library needs of rationals beyond the public interface.
#pragma once

#include "asolve/number.hpp"
#include "support/wide.hpp"

namespace asolve {

Number to_number(Wide value);

/// The greatest number of which both are whole multiples: 1/6 for 1/2 and 2/3. It is 0 only if both are.
Number gcd(const Number& a, const Number& b);

}  // namespace asolve
