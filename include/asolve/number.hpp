#pragma once

#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace asolve {

/// An exact rational number of any size. It allocates nothing while numerator and denominator fit in 64 bits.
class Number {
 public:
  constexpr Number() = default;
  template <std::integral Integer>
  requires(sizeof(Integer) <= sizeof(std::int64_t)) Number(Integer value)
      : numerator_(static_cast<std::int64_t>(value)) {  // NOLINT(google-explicit-constructor)
    if constexpr (sizeof(Integer) == sizeof(std::int64_t)) {
      const bool negative = value < Integer{1};
      if (negative ? numerator_ == INT64_MIN : numerator_ < 0) widen(negative);
    }
  }
  /// Throws UsageError if the denominator is 0, as division does.
  Number(std::int64_t numerator, std::int64_t denominator);

  Number(const Number& other) : numerator_(other.numerator_), denominator_(other.denominator_) {
    if (is_big()) duplicate();
  }
  Number(Number&& other) noexcept
      : numerator_(std::exchange(other.numerator_, 0)), denominator_(std::exchange(other.denominator_, 1)) {}
  Number& operator=(const Number& other) { return *this = Number(other); }
  Number& operator=(Number&& other) noexcept {
    std::swap(numerator_, other.numerator_);
    std::swap(denominator_, other.denominator_);
    return *this;
  }
  ~Number() {
    if (is_big()) release();
  }

  /// Reads `-12`, `0.25`, `1.5e-3` or `3/4`, with an optional sign and no blanks. Exponents reach to 9999.
  [[nodiscard]] static std::optional<Number> parse(std::string_view text);

  /// -1, 0 or 1.
  [[nodiscard]] int sign() const {
    return is_big() ? big_sign() : static_cast<int>(numerator_ > 0) - static_cast<int>(numerator_ < 0);
  }
  [[nodiscard]] bool is_zero() const { return numerator_ == 0; }
  [[nodiscard]] bool is_integer() const { return denominator_ == 1 || (is_big() && big_is_integer()); }
  /// Nothing unless it is an integer that fits.
  [[nodiscard]] std::optional<std::int64_t> to_int64() const {
    if (denominator_ == 1) return numerator_;
    return is_big() ? big_to_int64() : std::nullopt;
  }
  /// An approximation.
  [[nodiscard]] double to_double() const;
  /// As `-3/4`, or `5` for an integer.
  [[nodiscard]] std::string to_string() const;
  /// With exactly `places` digits after the point; halves are rounded away from zero.
  [[nodiscard]] std::string to_decimal(unsigned places) const;

  /// In lowest terms; the denominator is positive.
  [[nodiscard]] Number numerator() const;
  [[nodiscard]] Number denominator() const;
  [[nodiscard]] Number floor() const;
  [[nodiscard]] Number ceil() const { return -(-*this).floor(); }
  [[nodiscard]] Number abs() const { return sign() < 0 ? -*this : *this; }
  [[nodiscard]] std::size_t hash() const;

  friend Number operator+(const Number& a, const Number& b) {
    std::int64_t sum = 0;
    if (both_words(a, b) && !__builtin_add_overflow(a.numerator_, b.numerator_, &sum)) return sum;
    return add(a, b, false);
  }
  friend Number operator-(const Number& a, const Number& b) {
    std::int64_t difference = 0;
    if (both_words(a, b) && !__builtin_sub_overflow(a.numerator_, b.numerator_, &difference)) return difference;
    return add(a, b, true);
  }
  friend Number operator*(const Number& a, const Number& b) {
    std::int64_t product = 0;
    if (both_words(a, b) && !__builtin_mul_overflow(a.numerator_, b.numerator_, &product)) return product;
    return multiply(a, b);
  }
  friend Number operator/(const Number& a, const Number& b) { return divide(a, b); }
  Number operator-() const {
    if (is_big()) return add({}, *this, true);
    Number negative = *this;
    negative.numerator_ = -numerator_;
    return negative;
  }
  Number& operator+=(const Number& other) { return *this = *this + other; }
  Number& operator-=(const Number& other) { return *this = *this - other; }
  Number& operator*=(const Number& other) { return *this = *this * other; }
  Number& operator/=(const Number& other) { return *this = *this / other; }

  friend bool operator==(const Number& a, const Number& b) {
    return a.denominator_ == b.denominator_ && (a.is_big() ? compare(a, b) == 0 : a.numerator_ == b.numerator_);
  }
  friend std::strong_ordering operator<=>(const Number& a, const Number& b) {
    if (a.denominator_ == b.denominator_ && !a.is_big()) return a.numerator_ <=> b.numerator_;
    return compare(a, b) <=> 0;
  }
  friend std::ostream& operator<<(std::ostream& out, const Number& number);

 private:
  friend class NumberInternals;

  [[nodiscard]] bool is_big() const { return denominator_ == 0; }
  static bool both_words(const Number& a, const Number& b) { return a.denominator_ == 1 && b.denominator_ == 1; }
  static Number add(const Number& a, const Number& b, bool subtract);
  static Number multiply(const Number& a, const Number& b);
  static Number divide(const Number& a, const Number& b);
  static int compare(const Number& a, const Number& b);
  void widen(bool negative);
  void duplicate();
  void release() noexcept;
  [[nodiscard]] int big_sign() const;
  [[nodiscard]] bool big_is_integer() const;
  [[nodiscard]] std::optional<std::int64_t> big_to_int64() const;

  /// In lowest terms, and above INT64_MIN. Exactly the numbers that do not fit so have the denominator 0, and the
  /// address of their digits in place of the numerator.
  std::int64_t numerator_ = 0;
  std::int64_t denominator_ = 1;
};

}  // namespace asolve
