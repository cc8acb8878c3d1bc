#include "input/exact.hpp"

#include <charconv>
#include <numeric>

namespace proof_checker {
namespace {

/// Repeated squaring would otherwise fill any memory.
constexpr std::size_t kMostBits = std::size_t{1} << 24;

bool is_digits(std::string_view text) { return !text.empty() && text.find_first_not_of("0123456789") == text.npos; }

/// Returns whether it was a minus.
bool take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

std::optional<mpq_class> parse_decimal(std::string_view text) {
  long exponent = 0;
  if (const std::size_t mark = text.find_first_of("eE"); mark != text.npos) {
    std::string_view digits = text.substr(mark + 1);
    const bool negative = take_sign(digits);
    if (!is_digits(digits) || digits.size() > 4) return std::nullopt;
    exponent = std::stol(std::string(digits)) * (negative ? -1 : 1);
    text = text.substr(0, mark);
  }
  std::string digits(text);
  if (const std::size_t point = text.find('.'); point != text.npos) {
    digits.erase(point, 1);
    exponent -= static_cast<long>(digits.size() - point);
  }
  if (!is_digits(digits)) return std::nullopt;
  mpz_class scale;
  mpz_ui_pow_ui(scale.get_mpz_t(), 10, static_cast<unsigned long>(std::abs(exponent)));
  const mpq_class value{mpz_class(digits, 10)};
  return exponent < 0 ? mpq_class(value / scale) : mpq_class(value * scale);
}

}  // namespace

Exact::Exact(const mpq_class& value) {
  if (value.get_den() == 1 && value.get_num().fits_slong_p()) {
    small_ = value.get_num().get_si();
    return;
  }
  if (mpz_sizeinbase(value.get_num_mpz_t(), 2) + mpz_sizeinbase(value.get_den_mpz_t(), 2) > kMostBits) {
    throw Rejection("a number has more than 2^24 bits");
  }
  big_ = std::make_shared<const mpq_class>(value);
}

std::optional<Exact> Exact::parse(std::string_view text) {
  std::int64_t integer = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), integer);
  if (error == std::errc() && end == text.data() + text.size()) return integer;
  const bool negative = take_sign(text);
  const std::size_t slash = text.find('/');
  const std::optional<mpq_class> above = parse_decimal(text.substr(0, slash));
  const std::optional<mpq_class> below = parse_decimal(slash == text.npos ? "1" : text.substr(slash + 1));
  if (!above || !below || *below == 0) return std::nullopt;
  return Exact(*above / *below * (negative ? -1 : 1));
}

Exact Exact::floor() const {
  if (is_integer()) return *this;
  mpz_class result;
  mpz_fdiv_q(result.get_mpz_t(), big_->get_num_mpz_t(), big_->get_den_mpz_t());
  return Exact(mpq_class(result));
}

Exact Exact::slowly(char operation, const Exact& a, const Exact& b) {
  if (operation == '+') return Exact(a.wide() + b.wide());
  if (operation == '-') return Exact(a.wide() - b.wide());
  if (operation == '*') return Exact(a.wide() * b.wide());
  if (b.sign() == 0) throw Rejection("division by zero");
  return Exact(a.wide() / b.wide());
}

Exact common_divisor(const Exact& a, const Exact& b) {
  if (!a.big_ && !b.big_ && a.small_ != INT64_MIN && b.small_ != INT64_MIN) return std::gcd(a.small_, b.small_);
  const mpq_class first = a.wide();
  const mpq_class second = b.wide();
  return Exact(mpq_class(gcd(first.get_num(), second.get_num()), lcm(first.get_den(), second.get_den())));
}

}  // namespace proof_checker
