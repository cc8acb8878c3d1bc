#include "theories/integer/globals/operands.hpp"

#include <algorithm>

#include "asolve/error.hpp"

namespace asolve {
namespace {

/// Under a condition, the values of a variable with at most this many are ruled out one by one.
constexpr std::int64_t kMostConfined = 256;

}  // namespace

IntVar Operands::hidden_variable(const IntegerSum& sum) {
  const IntVar var = parts_.linear.variable_for(sum);
  for (const bool upper : {false, true}) {
    const Wide least = least_value(context_, sum.terms, upper != (sum.factor.sign() < 0));
    if (least == kNoMinimum) continue;
    const Number bound = to_number(least) * sum.factor.abs();
    if (bound.abs() < kIntLimit) context_.tighten(var ^ upper, clamp_to_wide(bound), Reason::fact());
  }
  return var;
}

Operand Operands::get(const LinearExpression& expression) {
  const IntegerSum sum = parts_.linear.lower(expression);
  if (sum.constant.abs() <= kScheduleLimit && sum.factor.abs() <= kScheduleLimit) {
    const std::int64_t offset = sum.constant.to_int64().value_or(0);
    if (sum.terms.empty()) return constant(offset);
    if (sum.terms.size() > 1) return {hidden_variable(sum), 1, offset};
    return {sum.terms.front().var ^ (sum.factor.sign() < 0), sum.factor.abs().to_int64().value_or(1), offset};
  }
  // Fixed and substituted variables have made the numbers large.
  const IntVar var = parts_.variables.add_hidden();
  LinearForm<IntVar> form = sum.form();
  form.push_back({var, -1});
  parts_.linear.require(kTrue, IntegerSum::from(std::move(form), sum.constant), Relation::equal);
  return {var};
}

Operand Operands::constant(std::int64_t value) {
  if (!zero_.valid()) zero_ = parts_.variables.add_hidden(0, 0);
  return {zero_, 1, value};
}

Operand Operands::indicator(Lit lit) {
  if (context_.is_assigned(lit)) return constant(context_.is_true(lit) ? 1 : 0);
  const Operand plain{parts_.variables.indicator(Lit(lit.var()))};
  return lit.negative() ? -plain + 1 : plain;
}

View Operands::view(const Operand& operand) {
  const Operand scaled{operand.var, operand.factor, 0};
  return {operand.factor == 1 ? operand.var : variable(scaled), operand.offset};
}

IntVar Operands::variable(const Operand& operand) {
  if (operand.factor == 1 && operand.offset == 0) return operand.var;
  const auto within_range = [](Wide bound) {
    return static_cast<std::int64_t>(bound > -kIntLimit && bound < kIntLimit ? bound : -kIntLimit);
  };
  const IntVar var = parts_.variables.add_hidden(within_range(lower(operand)), -within_range(lower(-operand)));
  require(kTrue, {operand, {~var}}, Relation::equal);
  return var;
}

IntegerSum Operands::lowered(Sum sum) const {
  LinearForm<IntVar> form;
  Number constant;
  for (const Operand& operand : sum) {
    if (is_fixed(operand)) {
      constant += to_number(lower(operand));
      continue;
    }
    constant += operand.offset;
    form.push_back({IntVar(operand.var.var()), operand.var.negative() ? -operand.factor : operand.factor});
  }
  return IntegerSum::from(std::move(form), std::move(constant));
}

bool Operands::has_at_most(const Operand& operand, std::int64_t values) const {
  return lower(operand) >= -kScheduleLimit && upper(operand) <= kScheduleLimit &&
         parts_.values.count(operand.var) <= values;
}

std::vector<std::int64_t> Operands::values(const Operand& operand) const {
  std::vector<std::int64_t> found = parts_.values.values(operand.var);
  for (std::int64_t& value : found) value = static_cast<std::int64_t>(operand.at(value));
  return found;
}

bool Operands::can_be(const Operand& operand, std::int64_t value) const {
  const std::int64_t scaled = value - operand.offset;
  return scaled % operand.factor == 0 && parts_.values.can_be(operand.var, scaled / operand.factor);
}

Lit Operands::equals(const Operand& operand, std::int64_t value, Lit proposed) {
  const std::int64_t scaled = value - operand.offset;
  if (scaled % operand.factor == 0) return parts_.values.equals(operand.var, scaled / operand.factor, proposed);
  if (proposed.valid()) context_.add_clause({~proposed});
  return kFalse;
}

void Operands::confine(Lit condition, const Operand& operand, std::span<const std::int64_t> values) {
  std::vector<std::int64_t> kept;
  for (const std::int64_t value : values) {
    if (can_be(operand, value)) kept.push_back((value - operand.offset) / operand.factor);
  }
  if (kept.empty()) {
    context_.add_clause({~condition});
    return;
  }
  const Operand plain{operand.var};
  require(condition, {plain + -kept.front()}, Relation::at_least);
  require(condition, {plain + -kept.back()}, Relation::at_most);
  if (context_.is_true(condition)) {
    for (std::size_t next = 1; next < kept.size(); ++next) parts_.values.add_gap(plain.var, kept[next - 1], kept[next]);
  } else if (has_at_most(plain, kMostConfined)) {
    for (const std::int64_t value : this->values(plain)) {
      if (!std::ranges::binary_search(kept, value)) context_.add_clause({~condition, ~equals(plain, value)});
    }
  } else {
    std::vector<Lit> clause{~condition};
    for (const std::int64_t value : kept) clause.push_back(equals(plain, value));
    context_.add_clause(clause);
  }
}

void Operands::relax(std::span<const WeightedLit> terms, const Operand& total) {
  constexpr std::int64_t kHeaviest = std::int64_t{1} << 30;
  RowList& rows = parts_.linear.kept().implied;
  const auto is_heavy = [](const WeightedLit& term) { return std::abs(term.weight) > kHeaviest; };
  if (parts_.settings.relaxation == RelaxationUse::never || !parts_.linear.kept().stated.has_sums() || rows.is_full() ||
      total.factor > kHeaviest || std::ranges::any_of(terms, is_heavy)) {
    return;
  }
  std::vector<Operand> parts{-total};
  for (const auto [lit, weight] : terms) {
    const Operand one = weight < 0 ? -indicator(lit) : indicator(lit);
    if (weight != 0) parts.push_back({one.var, std::abs(weight), one.offset * std::abs(weight)});
  }
  const IntegerSum sum = lowered(parts);
  const Number bound = -sum.constant / sum.factor;
  const IntegerRow at_most{kTrue, sum.terms, clamp_to_wide(bound.floor())};
  const IntegerRow at_least = negated({kTrue, sum.terms, clamp_to_wide(bound.ceil()) - 1});
  rows.add(at_most.terms, at_most.bound);
  rows.add(at_least.terms, at_least.bound);
}

Lit Operands::any_of(std::vector<Lit> lits) {
  for (Lit& lit : lits) lit = ~lit;
  return ~all_of(lits);
}

void Demands::clause(std::vector<Lit> lits) {
  if (!enforces()) return gathered_.push_back(operands_.any_of(std::move(lits)));
  lits.push_back(~condition_);
  operands_.parts().context.add_clause(lits);
}

void Demands::compare(Lit when, Operands::Sum sum, Relation relation) {
  if (when == kFalse) return;
  if (!enforces()) return clause({~when, operands_.literal_of(sum, relation)});
  operands_.require(operands_.all_of({condition_, when}), sum, relation);
}

void Demands::at_most_one(std::span<const Lit> lits) {
  if (enforces()) {
    std::vector<WeightedLit> others;
    for (const Lit lit : lits) others.push_back({~lit, 1});
    return operands_.parts().weights.add_at_least(condition_, std::move(others), std::ssize(lits) - 1);
  }
  std::vector<Operand> sum{operands_.constant(-1)};
  for (const Lit lit : lits) sum.push_back(operands_.indicator(lit));
  compare(kTrue, sum, Relation::at_most);
}

void Demands::confine(Lit when, const Operand& operand, std::span<const std::int64_t> values) {
  if (enforces()) return operands_.confine(operands_.all_of({condition_, when}), operand, values);
  std::vector<Lit> lits{~when};
  for (const std::int64_t value : values) lits.push_back(operands_.equals(operand, value));
  clause(std::move(lits));
}

}  // namespace asolve
