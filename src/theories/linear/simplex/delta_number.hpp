#pragma once

#include <compare>

#include "asolve/number.hpp"

namespace asolve {

inline bool fits_words(const Number& number) {
  return number.numerator().to_int64() && number.denominator().to_int64();
}

/// `real + delta * δ` for an infinitesimal δ > 0, which turns x < 3 into x <= 3 - δ.
struct DeltaNumber {
  Number real;
  Number delta{};

  [[nodiscard]] int sign() const { return real.is_zero() ? delta.sign() : real.sign(); }
  [[nodiscard]] bool is_integer() const { return real.is_integer() && delta.is_zero(); }
  /// The least integer that is not below it.
  [[nodiscard]] Number ceil() const { return real.is_integer() && delta.sign() > 0 ? real + 1 : real.ceil(); }
  [[nodiscard]] Number at(const Number& epsilon) const { return real + delta * epsilon; }

  void add_product(const DeltaNumber& value, const Number& factor) {
    if (!value.real.is_zero()) real += value.real * factor;
    if (!value.delta.is_zero()) delta += value.delta * factor;
  }

  DeltaNumber operator-() const { return {-real, -delta}; }
  friend DeltaNumber operator+(const DeltaNumber& a, const DeltaNumber& b) {
    return {a.real + b.real, a.delta + b.delta};
  }
  friend DeltaNumber operator-(const DeltaNumber& a, const DeltaNumber& b) {
    return {a.real - b.real, a.delta - b.delta};
  }
  friend DeltaNumber operator*(const DeltaNumber& a, const Number& factor) {
    return {a.real * factor, a.delta * factor};
  }
  friend DeltaNumber operator/(const DeltaNumber& a, const Number& divisor) {
    return {a.real / divisor, a.delta / divisor};
  }
  friend bool operator==(const DeltaNumber&, const DeltaNumber&) = default;
  friend std::strong_ordering operator<=>(const DeltaNumber& a, const DeltaNumber& b) {
    const std::strong_ordering order = a.real <=> b.real;
    return std::is_eq(order) ? a.delta <=> b.delta : order;
  }
};

}  // namespace asolve
