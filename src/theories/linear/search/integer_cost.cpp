#include "theories/linear/search/integer_cost.hpp"

#include <algorithm>

#include "asolve/error.hpp"
#include "engine/proof/proof.hpp"

namespace asolve {

IntegerSum flatten(const IntegerSum& cost, std::span<const IntegerSum> equations) {
  if (cost.terms.size() != 1) return cost;
  const IntVar total(cost.terms.front().var.var());
  const auto is_total = [&](const RowTerm& term) { return term.var.var() == total.var(); };
  for (const IntegerSum& equation : equations) {
    const auto own = std::find_if(equation.terms.begin(), equation.terms.end(), is_total);
    if (own == equation.terms.end() || own->coefficient != 1) continue;
    const Number multiple = -cost.factor / (own->var == cost.terms.front().var ? equation.factor : -equation.factor);
    LinearForm<IntVar> form = cost.form();
    for (const auto& [var, coefficient] : equation.form()) form.push_back({var, coefficient * multiple});
    return IntegerSum::from(std::move(form), cost.constant + equation.constant * multiple);
  }
  return cost;
}

IntegerSum with_positive_factor(IntegerSum sum) {
  for (RowTerm& term : sum.terms) term.var = term.var ^ (sum.factor.sign() < 0);
  sum.factor = sum.factor.abs();
  return sum;
}

CostLevel::Best IntegerCost::settle() {
  const IntegerSum& numeric = definition_.numeric;
  Best best{
      Best::Kind::attained, numeric.factor * to_number(least_value(context_, numeric.terms)) + numeric.constant, {}};
  best.cost += definition_.base_total();
  const auto is_open = [&](const RowTerm& term) { return context_.bounds().root_lower(term.var) == -kIntLimit; };
  if (std::any_of(numeric.terms.begin(), numeric.terms.end(), is_open) && definition_.is_unbounded()) {
    best.kind = Best::Kind::unbounded;
  }
  return best;
}

Lit IntegerCost::total_at_most(const Number& steps) {
  const IntVar total = definition_.total;
  if (steps >= context_.upper(total) && context_.has_lower(~total)) return kTrue;
  if (steps < context_.lower(total) && context_.has_lower(total)) return kFalse;
  if (steps.abs() >= kIntLimit - 1) throw InputError("the objective leaves the range of integers, which ends at 2^61");
  return context_.bound_lit(asolve::at_most(total, *steps.to_int64()));
}

Lit IntegerCost::at_most(const Number& bound) {
  return total_at_most(((bound - definition_.offset) / definition_.step).floor());
}

Lit IntegerCost::below(const Number& bound) {
  return total_at_most(((bound - definition_.offset) / definition_.step).ceil() - 1);
}

std::optional<Number> IntegerCost::lower_bound() const {
  const std::int64_t lower = context_.bounds().root_lower(definition_.total);
  if (lower == -kIntLimit) return std::nullopt;
  return definition_.step * lower + definition_.offset;
}

ProofName IntegerCost::name_in(Proof& proof) {
  return proof.name(definition_.offset, proof.text().times(definition_.step, definition_.total));
}

bool IntegerCost::integral() const { return definition_.step.is_integer() && definition_.offset.is_integer(); }

}  // namespace asolve
