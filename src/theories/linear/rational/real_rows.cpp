#include "theories/linear/rational/real_rows.hpp"
#include "engine/proof/proof.hpp"

namespace asolve {

void RealRows::declare(VariableId variable, IntVar integer) {
  if (variables_.grow_to(variable).variable.valid()) return;
  variables_[variable] = integer.valid() ? term_for(integer) : Multiple<Unknown>{add_unknown({}), 1};
}

Multiple<Unknown> RealRows::term_for(IntVar var) {
  const IntVar positive(var.var());
  if (!integer_unknowns_.grow_to(positive).valid()) integer_unknowns_[positive] = add_unknown(positive);
  return {integer_unknowns_[positive], var.negative() ? -1 : 1};
}

Unknown RealRows::real_for(VariableId variable) const {
  const Unknown unknown = variables_.covers(variable) ? variables_[variable].variable : Unknown();
  return unknown.valid() && !integers_[unknown].valid() ? unknown : Unknown();
}

Unknown RealRows::add_unknown(IntVar integer) {
  integers_.push_back(integer);
  if (Proof* proof = context_.proof()) names_.push_back(integer.valid() ? ProofName(integer) : proof->new_name());
  return Unknown(size32(integers_) - 1);
}

LinearForm<Unknown> RealRows::sum_for(const LinearExpression& expression) {
  LinearForm<Unknown> sum;
  for (const auto& [coefficient, variable, condition] : expression.summands) {
    // In a proof, a sum without its settled conditions would be another one.
    const bool is_settled =
        context_.proof() == nullptr ? context_.is_assigned(condition) : condition.var() == kTrue.var();
    if (is_settled && context_.is_false(condition)) continue;
    if (variable.valid() && is_settled) {
      sum.push_back({variables_[variable].variable, variables_[variable].coefficient * coefficient});
    } else {
      sum.push_back({conditional(variable, condition), coefficient});
    }
  }
  return sum;
}

ProofText RealRows::terms_in(const Proof& proof, const LinearForm<Unknown>& sum) const {
  ProofText terms = proof.text();
  for (const auto& [unknown, coefficient] : sum) terms << coefficient << names_[unknown];
  return terms;
}

LinearForm<Unknown> RealRows::active_sum(const LinearExpression& expression) const {
  LinearForm<Unknown> sum;
  for (const auto& [coefficient, variable, condition] : expression.summands) {
    if (!variable.valid() || !context_.is_true(condition)) continue;
    sum.push_back({variables_[variable].variable, variables_[variable].coefficient * coefficient});
  }
  return sum;
}

/// An unknown that equals the variable, or 1 for an invalid one, while the condition holds, and 0 otherwise.
Unknown RealRows::conditional(VariableId variable, Lit condition) {
  const auto [place, is_new] = conditionals_.try_emplace({variable, condition});
  if (!is_new) return place->second;
  const Unknown unknown = place->second = add_unknown({});
  if (Proof* proof = context_.proof()) {
    variable.valid() ? proof->step("w", names_[unknown], condition, names_[variables_[variable].variable])
                     : proof->step("n", names_[unknown], 0, 1, condition);
  }
  const LinearForm<Unknown> alone{{unknown, 1}};
  add(~condition, alone, Relation::equal, 0);
  if (variable.valid()) {
    add(condition, {{unknown, -1}, variables_[variable]}, Relation::equal, 0);
  } else {
    add(condition, alone, Relation::equal, 1);
    add(kTrue, alone, Relation::at_least, 0);
    add(kTrue, alone, Relation::at_most, 1);
  }
  return unknown;
}

void RealRows::add(Lit condition, LinearForm<Unknown> sum, Relation relation, const Number& right_side,
                   bool bounds_cost) {
  if (context_.is_false(condition)) return;
  context_.freeze(condition);
  if (relation == Relation::unequal) return add_unequal(condition, sum, right_side);
  const Number factor = normalise(sum);
  const int strictness = static_cast<int>(relation == Relation::greater) - static_cast<int>(relation == Relation::less);
  const DeltaNumber bound{right_side / factor, strictness * factor.sign()};
  RealRow row{condition, std::move(sum)};
  row.bounds_cost = bounds_cost;
  if (relation != Relation::at_most && relation != Relation::less) row.lower = bound;
  if (relation != Relation::at_least && relation != Relation::greater) row.upper = bound;
  if (factor.sign() < 0) std::swap(row.lower, row.upper);
  if (!row.sum.empty()) {
    rows_.push_back(std::move(row));
  } else if ((row.lower && bound.sign() > 0) || (row.upper && bound.sign() < 0)) {
    context_.add_clause({~condition});
  }
}

void RealRows::add_unequal(Lit condition, const LinearForm<Unknown>& sum, const Number& right_side) {
  const Lit below = context_.new_lit();
  const Lit above = context_.is_true(condition) ? ~below : context_.new_lit();
  if (Proof* proof = context_.proof()) {
    const ProofName name = proof->name(0, terms_in(*proof, sum));
    proof->define(below, condition, ~ProofBound{name, right_side});
    if (above != ~below) proof->define(above, condition, ProofBound{name, right_side, true});
  }
  context_.add_clause({~condition, below, above});
  context_.add_clause({~below, condition});
  context_.add_clause({~above, condition});
  context_.add_clause({~below, ~above});
  add(below, sum, Relation::less, right_side);
  add(above, sum, Relation::greater, right_side);
}

}  // namespace asolve
