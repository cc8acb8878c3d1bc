// The inferences on sums and products.
#include <algorithm>

#include "logic/definitions.hpp"

namespace proof_checker {

void Definitions::list_weights(Terms& terms) const {
  Exact magnitude;
  for (const auto& [var, factor] : terms.sum.terms) {
    magnitude += factor.abs();
    if (!knowledge_.is_boolean(var) || magnitude > INT64_MAX / 4) return;
  }
  for (const auto& [var, factor] : terms.sum.terms) {
    const std::int64_t weight = factor.small().value_or(0);
    terms.weights.emplace_back(std::abs(weight), lit_of(var, weight < 0));
    terms.least += std::min<std::int64_t>(weight, 0);
  }
  std::ranges::sort(terms.weights, std::greater());
}

/// What `propagate_side` does for both sides, many times faster.
void Definitions::propagate_weights(Var var, const Terms& terms) {
  std::int64_t least = terms.least;
  std::int64_t greatest = terms.least;
  for (const auto& [weight, lit] : terms.weights) {
    least += knowledge_.value(lit) > 0 ? weight : 0;
    greatest += knowledge_.value(lit) >= 0 ? weight : 0;
  }
  knowledge_.tighten({lit_of(var), {least}});
  knowledge_.tighten({lit_of(var, true), {-greatest}});
  if (knowledge_.conflicts()) return;
  const Exact may_gain = -knowledge_.lower(lit_of(var, true))->value - least;
  const Exact may_lose = greatest - knowledge_.lower(lit_of(var))->value;
  for (const auto& [weight, lit] : terms.weights) {
    if (weight <= may_gain && weight <= may_lose) break;
    if (knowledge_.value(lit) == 0) knowledge_.assign(weight > may_gain ? lit ^ 1 : lit);
  }
}

/// The sum, or its negative, is `side`. So its terms and the opposite side add up to 0, and the lower bounds of all
/// but one of these give an upper bound on the last.
void Definitions::propagate_side(Lit side, const Sum& sum) {
  struct Part {
    Lit side;
    Exact weight;
    std::optional<Limit> lower;
  };
  std::vector<Part> all{{side ^ 1, 1, knowledge_.lower(side ^ 1)}};
  for (const auto& [var, factor] : sum.terms) {
    const Lit own = lit_of(var, (factor.sign() < 0) != is_negated(side));
    all.push_back({own, factor.abs(), knowledge_.lower(own)});
  }
  Exact least;
  std::size_t open = 0;
  std::size_t strict = 0;
  for (const Part& part : all) {
    open += part.lower ? 0 : 1;
    strict += part.lower && part.lower->strict ? 1 : 0;
    if (part.lower) least += part.weight * part.lower->value;
  }
  for (const Part& part : all) {
    if (open > (part.lower ? 0 : 1)) continue;
    const Limit own = part.lower.value_or(Limit());
    const Exact others = least - part.weight * own.value;
    // Dividing is slow, and most terms keep their bound.
    const std::optional<Limit> known = knowledge_.lower(part.side ^ 1);
    if (known && known->value * part.weight > others) continue;
    knowledge_.tighten({part.side ^ 1, {others / part.weight, strict > (own.strict ? 1 : 0)}});
  }
}

void Definitions::propagate_sum(Var var) {
  if (definition(var).kind != Kind::sum) return;
  const Terms& terms = sums_[table_[var].first];
  if (!terms.weights.empty()) return propagate_weights(var, terms);
  propagate_side(lit_of(var), terms.sum);
  propagate_side(lit_of(var, true), terms.sum);
}

void Definitions::add_up(std::span<const Multiple> premises) {
  Sum excess;
  bool strict = false;
  // A sum has only earlier variables, so the latest is written out first, and once.
  std::map<Var, Exact, std::greater<>> factors;
  for (const auto& [var, factor] : premises) {
    const std::optional<Limit> lower = knowledge_.lower(lit_of(var, factor.sign() < 0));
    if (!lower || factor.sign() == 0) return;
    excess.constant += -factor.abs() * lower->value;
    strict = strict || lower->strict;
    factors[var] += factor;
  }
  for (const auto& [var, factor] : factors) {
    if (definition(var).kind != Kind::sum) {
      excess.terms.push_back({var, factor});
    } else if (factor.sign() != 0) {
      for (const Multiple& term : sums_[table_[var].first].sum.terms) factors[term.var] += factor * term.factor;
    }
  }
  const Bound result = not_negative(std::move(excess), strict);
  knowledge_.tighten(result);
  propagate_sum(var_of(result.side));
}

void Definitions::propagate_product(Var left, Var right, Var result) {
  if (left == right) knowledge_.tighten({lit_of(result), {0}});
  // An end of a range: -1 or 1 for an infinite one, and else 0 with its value.
  using End = std::pair<int, Exact>;
  const auto end_of = [&](Var var, bool upper) {
    const std::optional<Limit> lower = knowledge_.lower(lit_of(var, upper));
    return lower ? End{0, upper ? -lower->value : lower->value} : End{upper ? 1 : -1, 0};
  };
  const auto sign_of = [](const End& end) { return end.first + end.second.sign(); };
  std::vector<End> corners;
  for (const End& a : {end_of(left, false), end_of(left, true)}) {
    for (const End& b : {end_of(right, false), end_of(right, true)}) {
      corners.emplace_back(a.first != 0 || b.first != 0 ? sign_of(a) * sign_of(b) : 0, a.second * b.second);
    }
  }
  const auto [least, greatest] = std::ranges::minmax(corners);
  if (least.first == 0) knowledge_.tighten({lit_of(result), {least.second}});
  if (greatest.first == 0) knowledge_.tighten({lit_of(result, true), {-greatest.second}});
}

}  // namespace proof_checker
