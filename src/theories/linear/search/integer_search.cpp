#include "theories/linear/search/integer_search.hpp"

#include <utility>

#include "theories/linear/rows/row_proofs.hpp"
#include "theories/linear/search/integer_cost.hpp"
#include "theories/linear/search/labelling.hpp"

namespace asolve {

/// It comes after the simplex, whose choice of values is better informed.
Labelling& IntegerSearch::labelling() {
  if (labelling_ == nullptr) {
    const auto patience = static_cast<std::uint64_t>(base_.host.settings.labelling_patience);
    labelling_ = &context_.add_module<Labelling>(Stage::outside, context_, base_.solvers, patience);
  }
  return *labelling_;
}

void IntegerSearch::set_objective(std::int32_t priority, const LinearExpression& cost) {
  IntegerSum sum = base_.linear.lower(cost);
  if (base_.host.settings.simplify_constraints) sum = flatten(sum, base_.linear.equations());
  for (const RowTerm& term : sum.terms) base_.integers.pin(term.var);
  objective_[priority] = with_positive_factor(std::move(sum));
}

void IntegerSearch::end_step() {
  if (base_.integers.pinned().empty()) return;
  IndexedVector<UnsignedVar, std::uint8_t> in_objective(context_.bounds().signed_variable_count() / 2);
  std::vector<IntVar> objective;
  for (auto level = objective_.rbegin(); level != objective_.rend(); ++level) {
    for (const RowTerm& term : level->second.terms) {
      if (std::exchange(in_objective[term.var.var()], 1) == 0) objective.push_back(term.var);
    }
  }
  std::vector<IntVar> plain;
  for (const IntVar var : base_.integers.pinned()) {
    if (in_objective[var.var()] == 0) plain.push_back(var);
  }
  labelling().set_variables(std::move(plain), objective);
}

void IntegerSearch::share(IntVar var) {
  if (!base_.integers.is_pinned(var)) labelling().add_variable(var);
  base_.integers.hold(var);
}

IntVar IntegerSearch::total_of(const IntegerSum& sum) {
  if (sum.terms.size() == 1) return sum.terms.front().var;
  IntVar& total = totals_[IntegerSum{sum.terms, 1, 0}.form()];
  if (total.valid()) return total;
  const auto limit = [&](bool upper) {
    const Wide least = least_value(context_, sum.terms, upper);
    return least > -kIntLimit && least < kIntLimit ? static_cast<std::int64_t>(least) : -kIntLimit;
  };
  total = context_.new_int_var(limit(false), -limit(true));
  IntegerRow row{kTrue, sum.terms, 0};
  row.terms.push_back({1, ~total});
  if (Proof* proof = context_.proof()) {
    proof->step("n", ProofName(total), 0, terms_in(*proof, sum.terms));
    proof->infer(proof->text("p", ProofName(total)));
    const ProofBound holds = bound_in(*proof, row);
    proof->lemma(proof->text(holds), proof->text("s", 1, holds.name, ";"));
  }
  base_.solvers.needed_integers().add_row(row, kNoIndex);
  base_.dispatch.kept().stated.add(row.terms, row.bound);
  return total;
}

CostLevel::LiteralForm IntegerSearch::literal_form(const IntegerSum& sum) {
  constexpr std::int64_t kMostSteps = 200'000;
  constexpr std::int64_t kMostStepsOfTerm = 300;
  const ValueLiterals& values = base_.linear.values();
  Wide steps = 0;
  for (const RowTerm& term : sum.terms) {
    if (!base_.integers.is_concrete(term.var) || values.count(term.var) > kMostStepsOfTerm) return {};
    steps += values.count(term.var) - 1;
  }
  const Number least = sum.factor * to_number(least_value(context_, sum.terms)) + sum.constant;
  const Number greatest = -sum.factor * to_number(least_value(context_, sum.terms, true)) + sum.constant;
  // The cores of a single term would only count its values.
  if (sum.terms.size() < 2 || steps > kMostSteps || !sum.factor.is_integer() || !least.is_integer() ||
      least.abs() + greatest.abs() > kIntLimit / 4) {
    return {};
  }
  CostLevel::LiteralForm form{{}, least.to_int64().value_or(0)};
  for (const auto [coefficient, var] : sum.terms) {
    std::int64_t before = context_.lower(var);
    for (const std::int64_t value : values.values(var)) {
      const Number weight = sum.factor * coefficient * (value - std::exchange(before, value));
      if (!weight.is_zero())
        form.terms.push_back({base_.integers.literal(at_least(var, value)), weight.to_int64().value_or(0)});
    }
  }
  form.offset += normalize_sum(context_, form.terms);
  for (const WeightedLit& term : form.terms) context_.prefer(~term.lit);
  return form;
}

std::unique_ptr<CostLevel> IntegerSearch::make_cost_level(std::int32_t priority, const BaseCost& base) {
  IntegerSum numeric = objective_.at(priority);
  numeric.constant += base.offset;
  LinearForm<IntVar> form = numeric.form();
  if (base.sum.valid()) form.push_back({base.sum, 1});
  const IntegerSum joint = with_positive_factor(IntegerSum::from(std::move(form), numeric.constant));
  const IntVar total = total_of(joint);
  if (priority == objective_.rbegin()->first && base_.solvers.integers != nullptr)
    base_.solvers.integers->aim_at(total);
  const auto as_literals = [this, joint, has_base = base.sum.valid()] {
    return has_base || context_.proof() != nullptr ? CostLevel::LiteralForm() : literal_form(joint);
  };
  const auto is_unbounded = [this, priority] { return base_.is_unbounded(priority); };
  return std::make_unique<IntegerCost>(
      context_, IntegerCost::Definition{std::move(numeric), base.total, total, joint.factor, joint.constant,
                                        is_unbounded, as_literals});
}

}  // namespace asolve
