#include "logic/definitions.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace proof_checker {

Sum Sum::of(Var var) {
  Sum sum;
  sum.add(1, lit_of(var));
  return sum;
}

void Sum::add(const Exact& factor, Lit lit) {
  if (is_negated(lit)) constant += factor;
  if (var_of(lit) == 0) return void(constant += is_negated(lit) ? -factor : factor);
  terms.push_back({var_of(lit), is_negated(lit) ? -factor : factor});
}

void Sum::add(const Exact& factor, const Sum& other) {
  for (const Multiple& term : other.terms) terms.push_back({term.var, term.factor * factor});
  constant += other.constant * factor;
}

void Sum::merge() {
  std::ranges::sort(terms, {}, &Multiple::var);
  for (std::size_t next = 1; next < terms.size(); ++next) {
    if (terms[next].var == terms[next - 1].var) terms[next].factor += std::exchange(terms[next - 1].factor, 0);
  }
  std::erase_if(terms, [](const Multiple& term) { return term.factor.sign() == 0; });
}

void Definitions::enter(Var var, Definition definition) {
  table_.resize(std::size_t{var} + 1);
  table_[var] = definition;
}

Var Definitions::find(Kind kind, std::span<const Index> wanted) const {
  for (auto [next, end] = by_parts_.equal_range(hash_of(wanted)); next != end; ++next) {
    if (table_[next->second].kind == kind && std::ranges::equal(parts(next->second), wanted)) return next->second;
  }
  return kNone;
}

Var Definitions::add(Kind kind, std::span<const Index> given, Var var) {
  enter(var, {kind, size_of(parts_), size_of(given)});
  parts_.insert(parts_.end(), given.begin(), given.end());
  by_parts_.emplace(hash_of(given), var);
  return var;
}

Lit Definitions::all_of(std::vector<Lit> lits, bool may_add) {
  std::erase(lits, kTrue);
  if (tidy(lits) || (!lits.empty() && lits[0] == kFalse)) return kFalse;
  if (lits.size() < 2) return lits.empty() ? kTrue : lits[0];
  if (const Var known = find(Kind::conjunction, lits); known != kNone) return lit_of(known);
  if (!may_add) return kNone;
  const Lit all = lit_of(add(Kind::conjunction, lits, knowledge_.add_boolean()));
  for (Lit& lit : lits) knowledge_.add_clause({all ^ 1, std::exchange(lit, lit ^ 1)});
  lits.push_back(all);
  knowledge_.add_clause(std::move(lits));
  return all;
}

Lit Definitions::any_of(std::vector<Lit> lits) {
  for (Lit& lit : lits) lit ^= 1;
  return all_of(std::move(lits)) ^ 1;
}

Sum Definitions::single(Sum sum) {
  sum.merge();
  if (sum.terms.size() < 2) return sum;
  Exact factor;
  for (const Multiple& term : sum.terms) factor = common_divisor(factor, term.factor);
  factor = factor * sum.terms[0].factor.sign();
  for (Multiple& term : sum.terms) term.factor = term.factor / factor;
  const auto [place, is_new] = by_terms_.try_emplace(sum.terms);
  if (is_new) {
    const auto is_integer = [&](const Multiple& term) { return knowledge_.is_integer(term.var); };
    place->second = knowledge_.add_number(std::ranges::all_of(sum.terms, is_integer));
    enter(place->second, {Kind::sum, size_of(sums_)});
    sums_.emplace_back().sum.terms = sum.terms;
    list_weights(sums_.back());
  }
  sum.terms = {{place->second, factor}};
  return sum;
}

Bound Definitions::not_negative(Sum sum, bool strict) {
  sum = single(std::move(sum));
  if (sum.terms.empty()) return {kTrue, {1 - sum.constant, strict}};
  const auto& [var, factor] = sum.terms[0];
  return {lit_of(var, factor.sign() < 0), {-sum.constant / factor.abs(), strict}};
}

Var Definitions::conditional(Lit condition, Var var) {
  const std::array given{condition, var};
  if (const Var known = find(Kind::conditional, given); known != kNone) return known;
  const Var result = add(Kind::conditional, given, knowledge_.add_number(knowledge_.is_integer(var)));
  for (const auto& [when, value] : {std::pair(condition, Sum::of(var)), std::pair(condition ^ 1, Sum())}) {
    knowledge_.add_clause({when ^ 1, at_most(Sum::of(result), value)});
    knowledge_.add_clause({when ^ 1, at_most(value, Sum::of(result))});
  }
  return result;
}

Sum Definitions::only_if(Lit condition, const Sum& sum) {
  if (var_of(condition) == 0) return condition == kTrue ? sum : Sum();
  Sum result;
  result.add(sum.constant, condition);
  for (const auto& [var, factor] : sum.terms) result.terms.push_back({conditional(condition, var), factor});
  return result;
}

Var Definitions::monomial(Var left, Var right) {
  std::vector<Var> factors;
  for (const Var var : {left, right}) {
    if (!knowledge_.is_integer(var)) throw Rejection("a product has a real factor");
    if (definition(var).kind != Kind::product) factors.push_back(var);
    if (definition(var).kind == Kind::product) factors.insert(factors.end(), parts(var).begin(), parts(var).end());
  }
  if (factors.size() > 64) throw Rejection("a product has more than 64 factors");
  std::ranges::sort(factors);
  const Var known = find(Kind::product, factors);
  return known != kNone ? known : add(Kind::product, factors, knowledge_.add_number(true));
}

Sum Definitions::product(const Sum& left, const Sum& right) {
  Sum result;
  result.add(right.constant, left);
  for (const Multiple& second : right.terms) {
    result.terms.push_back({second.var, second.factor * left.constant});
    for (const Multiple& first : left.terms) {
      result.terms.push_back({monomial(first.var, second.var), first.factor * second.factor});
    }
  }
  result.merge();
  return result;
}

Lit Definitions::divides(const Sum& dividend, const Sum& divisor, const Sum& quotient) {
  const Sum rest = dividend - product(quotient, divisor);
  const auto is_below = [&](const Sum& limit) {
    return all_of({at_most(limit, rest) ^ 1, at_most(limit, Sum() - rest) ^ 1});
  };
  return all_of({any_of({is_below(divisor), is_below(Sum() - divisor)}),
                 any_of({at_most(rest, {}), at_most({}, dividend)}),
                 any_of({at_most({}, rest), at_most(dividend, {})})});
}

Sum Definitions::quotient(const Sum& dividend, const Sum& divisor) {
  const Var var = knowledge_.add_number(true);
  enter(var, {Kind::quotient, size_of(sums_)});
  sums_.insert(sums_.end(), {{dividend}, {divisor}});
  Sum result = Sum::of(var);
  knowledge_.add_clause({divides(dividend, divisor, result), all_of({equal(divisor, {}), equal(result, {})})});
  return result;
}

Exact Definitions::value_of(const Sum& sum, const std::vector<Exact>& values) {
  Exact total = sum.constant;
  for (const auto& [var, factor] : sum.terms) total += factor * values[var];
  return total;
}

std::vector<Exact> Definitions::evaluate(std::vector<Exact> values) const {
  const auto holds = [&](Lit lit) { return values[var_of(lit)] == (is_negated(lit) ? 0 : 1); };
  values[0] = 1;
  for (Var var = 1; var < values.size(); ++var) {
    const auto [kind, first, size] = definition(var);
    if (const Bound* bound = knowledge_.bound_of(var)) {
      values[var] = Limit{values[var_of(bound->side)] * (is_negated(bound->side) ? -1 : 1)} >= bound->limit ? 1 : 0;
    } else if (kind == Kind::conjunction) {
      values[var] = std::ranges::all_of(parts(var), holds) ? 1 : 0;
    } else if (kind == Kind::sum) {
      values[var] = value_of(sums_[first].sum, values);
    } else if (kind == Kind::conditional) {
      values[var] = holds(parts(var)[0]) ? values[parts(var)[1]] : 0;
    } else if (kind == Kind::product) {
      values[var] = 1;
      for (const Var factor : parts(var)) values[var] = values[var] * values[factor];
    } else if (kind == Kind::quotient) {
      const Exact divisor = value_of(sums_[first + 1].sum, values);
      values[var] = divisor == 0 ? 0 : (value_of(sums_[first].sum, values) / divisor).truncated();
    }
  }
  return values;
}

}  // namespace proof_checker
