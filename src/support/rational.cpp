// Rationals in two machine words, which move to GMP when they outgrow them and back when they shrink.
#include "support/rational.hpp"

#include <gmp.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdlib>
#include <cstring>
#include <new>
#include <ostream>
#include <type_traits>

#include "asolve/error.hpp"
#include "support/gmp_memory.hpp"
#include "support/random.hpp"

namespace asolve {
namespace {

static_assert(GMP_NUMB_BITS == 64 && sizeof(long) == 8 && sizeof(void*) == 8, "asolve needs a 64-bit platform");

constexpr std::size_t kExponentDigits = 4;
constexpr long kRoughExponent = 200;

/// Stein's algorithm, after one division that brings operands of unlike size together.
std::int64_t word_gcd(std::int64_t first, std::int64_t second) {
  auto a = static_cast<std::uint64_t>(std::abs(first));
  auto b = static_cast<std::uint64_t>(std::abs(second));
  if (a > b) std::swap(a, b);
  if (a <= 1) return static_cast<std::int64_t>(a == 0 ? b : 1);
  b %= a;
  if (b == 0) return static_cast<std::int64_t>(a);
  const int twos = std::countr_zero(a | b);
  a >>= std::countr_zero(a);
  while (b != 0) {
    b >>= std::countr_zero(b);
    const std::uint64_t least = std::min(a, b);
    b = std::max(a, b) - least;
    a = least;
  }
  return static_cast<std::int64_t>(a << twos);
}

/// Owns a rational of GMP.
class Big {
 public:
  Big() {
    guard_gmp_allocations();
    mpq_init(value_);
  }
  Big(const Big&) = delete;
  Big& operator=(const Big&) = delete;
  ~Big() { mpq_clear(value_); }

  mpq_ptr get() { return value_; }
  mpz_ptr numerator() { return mpq_numref(value_); }
  mpz_ptr denominator() { return mpq_denref(value_); }

 private:
  mpq_t value_;
};

/// The head of a block that goes on with the limbs of the numerator and the denominator. One allocation serves a
/// number, where GMP's own type would need three.
struct alignas(mp_limb_t) Digits {
  /// Negative for a negative number.
  int numerator_size;
  int denominator_size;

  [[nodiscard]] mp_limb_t* numerator() { return reinterpret_cast<mp_limb_t*>(this + 1); }
  [[nodiscard]] mp_limb_t* denominator() { return numerator() + std::abs(numerator_size); }

  static Digits* copy_of(mpq_srcptr value) {
    const std::size_t above = mpz_size(mpq_numref(value));
    const std::size_t below = mpz_size(mpq_denref(value));
    auto* const digits = new (::operator new(sizeof(Digits) + (above + below) * sizeof(mp_limb_t)))
        Digits{mpq_sgn(value) * static_cast<int>(above), static_cast<int>(below)};
    std::copy_n(mpz_limbs_read(mpq_numref(value)), above, digits->numerator());
    std::copy_n(mpz_limbs_read(mpq_denref(value)), below, digits->denominator());
    return digits;
  }
};

void set_wide(mpz_ptr target, Wide value) {
  const Wide magnitude = value < 0 ? -value : value;
  mp_limb_t* const limbs = mpz_limbs_write(target, 2);
  limbs[0] = static_cast<mp_limb_t>(magnitude);
  limbs[1] = static_cast<mp_limb_t>(magnitude >> 64);
  mpz_limbs_finish(target, value < 0 ? -2 : 2);
}

bool fits_word(mpz_srcptr value) { return mpz_size(value) <= 1 && mpz_getlimbn(value, 0) <= INT64_MAX; }

bool is_digits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), [](char c) { return c >= '0' && c <= '9'; });
}

/// Removes a sign, and tells whether it was a minus.
bool take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

}  // namespace

class NumberInternals {
 public:
  /// Shows any number to GMP without allocating.
  class View {
   public:
    explicit View(const Number& number) {
      if (number.is_big()) {
        Digits* const digits = big(number);
        value_ = {{0, digits->numerator_size, digits->numerator()},
                  {0, digits->denominator_size, digits->denominator()}};
      } else {
        limbs_ = {static_cast<mp_limb_t>(std::abs(number.numerator_)), static_cast<mp_limb_t>(number.denominator_)};
        value_ = {{0, number.sign(), limbs_.data()}, {0, 1, &limbs_[1]}};
      }
    }
    View(const View&) = delete;
    View& operator=(const View&) = delete;
    ~View() = default;

    [[nodiscard]] mpq_srcptr get() const { return &value_; }
    [[nodiscard]] mpz_srcptr numerator() const { return mpq_numref(get()); }
    [[nodiscard]] mpz_srcptr denominator() const { return mpq_denref(get()); }

   private:
    std::array<mp_limb_t, 2> limbs_{};
    /// Its integers are laid out as by MPZ_ROINIT_N.
    std::remove_extent_t<mpq_t> value_{};
  };

  static Digits* big(const Number& number) { return std::bit_cast<Digits*>(number.numerator_); }

  /// `fill(Big&)` finds the denominator 1, must leave the value in lowest terms, and must not compute with Numbers.
  template <class Fill>
  static Number compute(const Fill& fill) {
    Big& value = scratch();
    mpz_set_ui(value.denominator(), 1);
    fill(value);
    if (fits_word(value.numerator()) && fits_word(value.denominator())) {
      return words(mpz_get_si(value.numerator()), mpz_get_si(value.denominator()));
    }
    return words(std::bit_cast<std::int64_t>(Digits::copy_of(value.get())), 0);
  }

  /// Holds nothing between two operations; it only saves their allocations.
  static Big& scratch() {
    thread_local Big value;
    return value;
  }

  /// Integers skip the common divisors that rationals need.
  static Number apply(void (*on_integers)(mpz_ptr, mpz_srcptr, mpz_srcptr),
                      void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr), const Number& a, const Number& b) {
    if (!a.is_integer() || !b.is_integer()) return apply(operation, a, b);
    return compute([&](Big& result) { on_integers(result.numerator(), View(a).numerator(), View(b).numerator()); });
  }

  static Number apply(void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr), const Number& a, const Number& b) {
    return compute([&](Big& result) { operation(result.get(), View(a).get(), View(b).get()); });
  }

  /// The fraction is in lowest terms.
  static Number reduced(Wide numerator, Wide denominator) {
    if (fits_64_bits(numerator) && fits_64_bits(denominator)) {
      return words(static_cast<std::int64_t>(numerator), static_cast<std::int64_t>(denominator));
    }
    return compute([&](Big& result) {
      set_wide(result.numerator(), numerator);
      set_wide(result.denominator(), denominator);
    });
  }

  static Number words(std::int64_t numerator, std::int64_t denominator) {
    Number result;
    result.numerator_ = numerator;
    result.denominator_ = denominator;
    return result;
  }

  static Number gcd(const Number& a, const Number& b) {
    if (Number::both_words(a, b)) return word_gcd(a.numerator_, b.numerator_);
    return compute([&](Big& result) {
      mpz_gcd(result.numerator(), View(a).numerator(), View(b).numerator());
      if (!a.is_integer() || !b.is_integer())
        mpz_lcm(result.denominator(), View(a).denominator(), View(b).denominator());
    });
  }

  static Number divide_exactly(const Number& a, const Number& b) {
    if (Number::both_words(a, b)) return b.numerator_ == 1 ? a.numerator_ : a.numerator_ / b.numerator_;
    return compute([&](Big& result) { mpz_divexact(result.numerator(), View(a).numerator(), View(b).numerator()); });
  }

  static double rough_quotient(const Number& a, const Number& b) {
    if (Number::both_words(a, b)) return static_cast<double>(a.numerator_) / static_cast<double>(b.numerator_);
    long exponent = 0;
    const auto mantissa = [&](mpz_srcptr integer, long sign) {
      long own = 0;
      const double value = mpz_get_d_2exp(&own, integer);
      exponent += sign * own;
      return value;
    };
    double quotient = mantissa(View(a).numerator(), 1) / mantissa(View(b).numerator(), -1);
    if (!a.is_integer() || !b.is_integer())
      quotient *= mantissa(View(b).denominator(), 1) / mantissa(View(a).denominator(), -1);
    return std::ldexp(quotient, static_cast<int>(std::clamp(exponent, -kRoughExponent, kRoughExponent)));
  }

  static Number sum_of_products(const Number& a, const Number& b, const Number& c, const Number& d) {
    if (Number::both_words(a, b) && Number::both_words(c, d)) {
      return reduced(Wide{a.numerator_} * b.numerator_ + Wide{c.numerator_} * d.numerator_, 1);
    }
    return compute([&](Big& result) {
      mpz_mul(result.numerator(), View(a).numerator(), View(b).numerator());
      mpz_addmul(result.numerator(), View(c).numerator(), View(d).numerator());
    });
  }
};

namespace {

using Internals = NumberInternals;
using View = NumberInternals::View;

Number from_digits(std::string_view digits) {
  return Internals::compute([&](Big& result) { mpz_set_str(result.numerator(), std::string(digits).c_str(), 10); });
}

Number power_of_ten(std::size_t exponent) {
  return Internals::compute([&](Big& result) { mpz_ui_pow_ui(result.numerator(), 10, exponent); });
}

std::optional<Number> parse_decimal(std::string_view text) {
  Number scale = 1;
  if (const std::size_t mark = text.find_first_of("eE"); mark != std::string_view::npos) {
    std::string_view exponent = text.substr(mark + 1);
    const bool negative = take_sign(exponent);
    if (!is_digits(exponent) || exponent.size() > kExponentDigits) return std::nullopt;
    scale = power_of_ten(std::stoul(std::string(exponent)));
    if (negative) scale = 1 / scale;
    text = text.substr(0, mark);
  }
  std::string digits(text);
  if (const std::size_t point = text.find('.'); point != std::string_view::npos) {
    digits.erase(point, 1);
    scale /= power_of_ten(digits.size() - point);
  }
  if (!is_digits(digits)) return std::nullopt;
  return from_digits(digits) * scale;
}

}  // namespace

Number to_number(Wide value) { return Internals::reduced(value, 1); }

Number gcd(const Number& a, const Number& b) { return Internals::gcd(a, b); }

Number divide_exactly(const Number& dividend, const Number& divisor) {
  return Internals::divide_exactly(dividend, divisor);
}

Number sum_of_products(const Number& a, const Number& b, const Number& c, const Number& d) {
  return Internals::sum_of_products(a, b, c, d);
}

double rough_quotient(const Number& a, const Number& b) { return Internals::rough_quotient(a, b); }

Number::Number(std::int64_t numerator, std::int64_t denominator) : Number(divide(numerator, denominator)) {}

void Number::widen(bool negative) {
  *this = to_number(negative ? Wide{numerator_} : Wide{static_cast<std::uint64_t>(numerator_)});
}

void Number::duplicate() { numerator_ = std::bit_cast<std::int64_t>(Digits::copy_of(View(*this).get())); }

void Number::release() noexcept { ::operator delete(Internals::big(*this)); }

int Number::big_sign() const { return Internals::big(*this)->numerator_size < 0 ? -1 : 1; }

bool Number::big_is_integer() const {
  Digits* const digits = Internals::big(*this);
  return digits->denominator_size == 1 && *digits->denominator() == 1;
}

std::optional<std::int64_t> Number::big_to_int64() const {
  const View view(*this);
  if (big_is_integer() && mpz_cmp_si(view.numerator(), INT64_MIN) == 0) return INT64_MIN;
  return std::nullopt;
}

// Knuth's way (TAOCP 4.5.1), which takes the common divisors of small operands instead of the large result.
Number Number::add(const Number& a, const Number& b, bool subtract) {
  if (a.is_big() || b.is_big())
    return Internals::apply(subtract ? mpz_sub : mpz_add, subtract ? mpq_sub : mpq_add, a, b);
  const Wide addend = subtract ? -b.numerator_ : b.numerator_;
  const std::int64_t shared = word_gcd(a.denominator_, b.denominator_);
  if (shared == 1) {
    return Internals::reduced(Wide{a.numerator_} * b.denominator_ + addend * a.denominator_,
                              Wide{a.denominator_} * b.denominator_);
  }
  const std::int64_t a_part = a.denominator_ / shared;
  const Wide sum = Wide{a.numerator_} * (b.denominator_ / shared) + addend * a_part;
  const std::int64_t cancelled = word_gcd(static_cast<std::int64_t>(fits_64_bits(sum) ? sum : sum % shared), shared);
  return Internals::reduced(floor_divide(sum, cancelled), Wide{a_part} * (b.denominator_ / cancelled));
}

Number Number::multiply(const Number& a, const Number& b) {
  if (a.is_zero() || b.is_zero()) return {};
  if (a.is_big() || b.is_big()) return Internals::apply(mpz_mul, mpq_mul, a, b);
  const std::int64_t first = word_gcd(a.numerator_, b.denominator_);
  const std::int64_t second = word_gcd(b.numerator_, a.denominator_);
  const auto cancel = [](std::int64_t value, std::int64_t by) -> Wide { return by == 1 ? value : value / by; };
  return Internals::reduced(cancel(a.numerator_, first) * cancel(b.numerator_, second),
                            cancel(a.denominator_, second) * cancel(b.denominator_, first));
}

Number Number::divide(const Number& a, const Number& b) {
  if (b.is_zero()) throw UsageError("division by zero");
  if (b.is_big()) return Internals::apply(mpq_div, a, b);
  return multiply(a, Internals::words(b.sign() * b.denominator_, std::abs(b.numerator_)));
}

int Number::compare(const Number& a, const Number& b) {
  if (a.is_big() || b.is_big()) return mpq_cmp(View(a).get(), View(b).get());
  const Wide difference = Wide{a.numerator_} * b.denominator_ - Wide{b.numerator_} * a.denominator_;
  return static_cast<int>(difference > 0) - static_cast<int>(difference < 0);
}

Number Number::numerator() const {
  if (!is_big()) return numerator_;
  return Internals::compute([&](Big& result) { mpz_set(result.numerator(), View(*this).numerator()); });
}

Number Number::denominator() const {
  if (!is_big()) return denominator_;
  return Internals::compute([&](Big& result) { mpz_set(result.numerator(), View(*this).denominator()); });
}

Number Number::floor() const {
  if (!is_big()) return to_number(floor_divide(numerator_, denominator_));
  const View view(*this);
  return Internals::compute([&](Big& result) { mpz_fdiv_q(result.numerator(), view.numerator(), view.denominator()); });
}

std::size_t Number::hash() const {
  const View view(*this);
  const std::uint64_t low = mpz_getlimbn(view.numerator(), 0);
  return mix_bits(mix_bits(sign() < 0 ? ~low : low) + mpz_getlimbn(view.denominator(), 0));
}

double Number::to_double() const {
  return is_big() ? mpq_get_d(View(*this).get()) : static_cast<double>(numerator_) / static_cast<double>(denominator_);
}

std::string Number::to_string() const {
  if (denominator_ == 1) return std::to_string(numerator_);
  const View view(*this);
  // Room for the sign, the slash and the terminator too.
  std::string text(mpz_sizeinbase(view.numerator(), 10) + mpz_sizeinbase(view.denominator(), 10) + 3, '\0');
  mpq_get_str(text.data(), 10, view.get());
  text.resize(std::strlen(text.c_str()));
  return text;
}

std::string Number::to_decimal(unsigned places) const {
  const Number rounded = (abs() * power_of_ten(places) + Number(1, 2)).floor();
  std::string text = rounded.to_string();
  if (text.size() <= places) text.insert(0, places + 1 - text.size(), '0');
  if (places > 0) text.insert(text.size() - places, 1, '.');
  if (sign() < 0 && !rounded.is_zero()) text.insert(0, 1, '-');
  return text;
}

std::optional<Number> Number::parse(std::string_view text) {
  const bool negative = take_sign(text);
  const std::size_t slash = text.find('/');
  std::optional<Number> value = parse_decimal(text.substr(0, slash));
  if (!value) return std::nullopt;
  if (slash != std::string_view::npos) {
    const std::optional<Number> divisor = parse_decimal(text.substr(slash + 1));
    if (!divisor || divisor->is_zero()) return std::nullopt;
    *value /= *divisor;
  }
  return negative ? -*value : *value;
}

std::ostream& operator<<(std::ostream& out, const Number& number) { return out << number.to_string(); }

}  // namespace asolve
