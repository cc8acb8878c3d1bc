// What the library needs of rationals beyond the public interface.
#pragma once

#include "asolve/number.hpp"
#include "support/wide.hpp"

namespace asolve {

Number to_number(Wide value);

/// The greatest number of which both are whole multiples: 1/6 for 1/2 and 2/3. It is 0 only if both are.
Number gcd(const Number& a, const Number& b);

/// For integers, of which the second is positive and divides the first.
Number divide_exactly(const Number& dividend, const Number& divisor);

/// `a * b + c * d`, for integers.
Number sum_of_products(const Number& a, const Number& b, const Number& c, const Number& d);

/// An estimate of `a / b` for heuristics, whatever the sizes. Its square neither overflows nor, unless `a` is 0,
/// vanishes.
double rough_quotient(const Number& a, const Number& b);

}  // namespace asolve
