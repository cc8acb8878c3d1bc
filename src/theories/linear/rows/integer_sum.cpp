#include "theories/linear/rows/integer_sum.hpp"

#include "asolve/error.hpp"

namespace asolve {

IntegerSum IntegerSum::from(LinearForm<IntVar> form, Number constant) {
  IntegerSum sum{{}, normalise(form), std::move(constant)};
  sum.terms.reserve(form.size());
  Number total;
  for (const auto& [var, coefficient] : form) {
    total += coefficient.abs();
    if (!total.to_int64()) {
      throw InputError("its coefficients, scaled to coprime integers, add up to more than the 64-bit range");
    }
    sum.terms.push_back({*coefficient.abs().to_int64(), var ^ (coefficient.sign() < 0)});
  }
  return sum;
}

LinearForm<IntVar> IntegerSum::form() const {
  LinearForm<IntVar> form;
  for (const auto& [coefficient, var] : terms) {
    form.push_back({IntVar(var.var()), factor * (var.negative() ? -coefficient : coefficient)});
  }
  return form;
}

Wide clamp_to_wide(const Number& integer) {
  if (const std::optional<std::int64_t> small = integer.to_int64()) return *small;
  constexpr std::int64_t kBase = std::int64_t{1} << 62;
  const Number high = (integer / kBase).floor();
  if (high.abs() > kBase) return integer.sign() * Wide{kBase} * kBase;
  return Wide{*high.to_int64()} * kBase + *(integer - high * kBase).to_int64();
}

IntegerRow negated(IntegerRow row) {
  for (RowTerm& term : row.terms) term.var = ~term.var;
  row.bound = -row.bound - 1;
  return row;
}

}  // namespace asolve
