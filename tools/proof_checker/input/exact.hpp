// Rational numbers of any size, which cost little while they are integers of 64 bits.
#pragma once

#include <gmpxx.h>

#include <compare>
#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace proof_checker {

/// Why an input is not accepted.
struct Rejection : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class Exact {
 public:
  Exact(std::int64_t value = 0) : small_(value) {}
  explicit Exact(const mpq_class& value);
  /// Reads `-12`, `0.25`, `1.5e-3` or `3/4`.
  static std::optional<Exact> parse(std::string_view text);

  [[nodiscard]] std::optional<std::int64_t> small() const { return big_ ? std::nullopt : std::optional(small_); }
  [[nodiscard]] int sign() const { return big_ ? sgn(*big_) : (small_ > 0 ? 1 : 0) - (small_ < 0 ? 1 : 0); }
  [[nodiscard]] bool is_integer() const { return !big_ || big_->get_den() == 1; }
  [[nodiscard]] Exact abs() const { return sign() < 0 ? -*this : *this; }
  [[nodiscard]] Exact floor() const;
  [[nodiscard]] Exact truncated() const { return sign() < 0 ? -abs().floor() : floor(); }
  [[nodiscard]] std::string text() const { return big_ ? big_->get_str() : std::to_string(small_); }

  Exact operator-() const { return Exact() - *this; }
  Exact& operator+=(const Exact& other) { return *this = *this + other; }
  friend Exact operator+(const Exact& a, const Exact& b) {
    std::int64_t sum = 0;
    return a.big_ || b.big_ || __builtin_add_overflow(a.small_, b.small_, &sum) ? slowly('+', a, b) : sum;
  }
  friend Exact operator-(const Exact& a, const Exact& b) {
    std::int64_t rest = 0;
    return a.big_ || b.big_ || __builtin_sub_overflow(a.small_, b.small_, &rest) ? slowly('-', a, b) : rest;
  }
  friend Exact operator*(const Exact& a, const Exact& b) {
    std::int64_t product = 0;
    return a.big_ || b.big_ || __builtin_mul_overflow(a.small_, b.small_, &product) ? slowly('*', a, b) : product;
  }
  friend Exact operator/(const Exact& a, const Exact& b) {
    if (!a.big_ && !b.big_ && b.small_ > 0 && a.small_ % b.small_ == 0) return a.small_ / b.small_;
    return b == -1 ? -a : slowly('/', a, b);
  }
  friend std::strong_ordering operator<=>(const Exact& a, const Exact& b) {
    return a.big_ || b.big_ ? cmp(a.wide(), b.wide()) <=> 0 : a.small_ <=> b.small_;
  }
  friend bool operator==(const Exact& a, const Exact& b) { return std::is_eq(a <=> b); }
  /// The greatest number of which both are integer multiples.
  friend Exact common_divisor(const Exact& a, const Exact& b);

 private:
  static Exact slowly(char operation, const Exact& a, const Exact& b);
  [[nodiscard]] mpq_class wide() const { return big_ ? *big_ : mpq_class(static_cast<long>(small_)); }

  std::int64_t small_ = 0;
  /// Null if `small_` is the value.
  std::shared_ptr<const mpq_class> big_;
};

}  // namespace proof_checker
