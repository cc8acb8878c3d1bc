#include "theories/language/arithmetic.hpp"

#include <string>

namespace asolve {
namespace {

constexpr std::size_t kGreatestDigits = 50'000;

Number checked(Number number) {
  if (!number.to_int64() && number.to_string().size() > kGreatestDigits) {
    throw InputError("a constant has more than " + std::to_string(kGreatestDigits) + " digits");
  }
  return number;
}

Number truncated(const Number& number) { return number.sign() < 0 ? number.ceil() : number.floor(); }

Number quotient(const Number& dividend, const Number& divisor, Division division) {
  if (divisor.is_zero()) throw InputError("division by zero");
  const Number exact = checked(dividend / divisor);
  return division == Division::truncating && dividend.is_integer() && divisor.is_integer() ? truncated(exact) : exact;
}

Number power(Number base, const Number& exponent, Division division) {
  const std::optional<std::int64_t> count = exponent.abs().to_int64();
  if (!count) throw InputError("the exponent " + exponent.to_string() + " is not a 64-bit integer");
  Number result = 1;
  for (std::int64_t left = *count; left > 0; left /= 2) {
    if (left % 2 == 1) result = checked(result * base);
    if (left > 1) base = checked(base * base);
  }
  return exponent.sign() < 0 ? quotient(1, result, division) : result;
}

}  // namespace

Operator operator_of(const TheoryData& data, TermId term) {
  const std::string_view name = data.name(term);
  const bool unary = data.arguments(term).size() == 1;
  if (name == "-") return unary ? Operator::negate : Operator::subtract;
  if (name == "+") return unary ? Operator::keep : Operator::add;
  if (!unary) {
    if (name == "*") return Operator::multiply;
    if (name == "/") return Operator::divide;
    if (name == "\\") return Operator::remainder;
    if (name == "**") return Operator::power;
  }
  throw InputError("the operator " + std::string(name) + " has no meaning in " + data.term_text(term));
}

Number calculate(Operator operation, const Number& left, const Number& right, Division division) {
  switch (operation) {
    case Operator::add:
      return left + right;
    case Operator::subtract:
      return left - right;
    case Operator::multiply:
      return checked(left * right);
    case Operator::divide:
      return quotient(left, right, division);
    case Operator::remainder:
      return left - right * truncated(quotient(left, right, Division::exact));
    default:
      return power(left, right, division);
  }
}

}  // namespace asolve
