// The global constraints that give a term the value of a function: element, extrema and division.
#include <algorithm>

#include "theories/integer/globals/globals.hpp"
#include "theories/integer/propagators/attained_bound.hpp"
#include "theories/integer/propagators/products.hpp"

namespace asolve {
namespace {

/// An operand that the result may equal, while the literal is true.
struct Option {
  Lit possible;
  Operand operand;
};

/// Tries to translate a function of one operand value by value.
template <class Function>
bool require_by_values(Operands& operands, Demands& demands, const Operand& argument, const Operand& result,
                       const Function& function) {
  const TheorySettings& settings = operands.parts().settings;
  if (!demands.enforces() || settings.translate == Translation::none ||
      !operands.has_at_most(argument, settings.translate_limit)) {
    return false;
  }
  std::vector<Image> pairs;
  for (const std::int64_t value : operands.values(argument)) pairs.push_back({value, function(value)});
  require_function(operands, demands.condition(), argument, result, std::move(pairs));
  return true;
}

/// The condition implies that the result is at most some possible option.
void require_attained(Operands& operands, Lit condition, const Operand& result, std::span<const Option> options,
                      bool negated) {
  const Resources::Parts& parts = operands.parts();
  const auto held_view = [&](const Operand& operand) {
    const View view = operands.view(negated ? -operand : operand);
    parts.variables.hold(view.var);
    return view;
  };
  std::vector<AttainedBound::Candidate> candidates;
  for (const Option& option : options) candidates.push_back({held_view(option.operand), option.possible});
  parts.modules.attained_bound().add(condition, held_view(result), candidates, parts.linear.atom());
}

void relax_function(Operands& operands, const Operand& argument, const Operand& result, std::span<const Image> pairs) {
  std::vector<WeightedLit> terms;
  for (const auto [key, value] : pairs) terms.push_back({operands.equals(argument, key), value});
  operands.relax(terms, result);
  for (WeightedLit& term : terms) term.weight = 1;
  operands.relax(terms, operands.constant(1));
}

/// A quotient and a remainder that are functions of the operands. A divisor of 0 is taken for 1.
std::pair<Operand, Operand> divide(Operands& operands, const Operand& dividend, Operand divisor) {
  const Resources::Parts& parts = operands.parts();
  const auto hidden = [&](Wide lower, Wide upper) {
    const auto clamped = [](Wide bound) {
      return static_cast<std::int64_t>(std::clamp<Wide>(bound, -kIntLimit, kIntLimit));
    };
    return Operand{parts.variables.add_hidden(clamped(std::min<Wide>(lower, 0)), clamped(std::max<Wide>(upper, 1)))};
  };
  if (operands.can_be(divisor, 0)) {
    const Operand safe = hidden(operands.lower(divisor), operands.upper(divisor));
    const Lit zero = operands.equals(divisor, 0);
    operands.require(zero, {safe + -1}, Relation::equal);
    operands.require(~zero, {safe, -divisor}, Relation::equal);
    parts.values.add_gap(safe.var, -1, 1);
    divisor = safe;
  }
  const Wide least = operands.lower(dividend);
  const Wide greatest = operands.upper(dividend);
  const bool keeps_sign = operands.lower(divisor) >= 0;
  const Operand quotient =
      hidden(keeps_sign ? least : std::min(least, -greatest), keeps_sign ? greatest : std::max(greatest, -least));
  const Operand remainder = hidden(least, greatest);
  Operand multiple;
  if (const Wide factor = operands.lower(divisor); operands.is_fixed(divisor) && fits_64_bits(factor) && factor != 0) {
    multiple = {quotient.var ^ (factor < 0), static_cast<std::int64_t>(factor < 0 ? -factor : factor)};
  } else {
    multiple = hidden(least, greatest);
    const Products::Product product{quotient.var, operands.variable(divisor), multiple.var, parts.linear.atom()};
    parts.modules.products().add(product);
    for (const IntVar var : {product.left, product.right, product.result}) parts.variables.hold(var);
  }
  operands.require(kTrue, {multiple, remainder, -dividend}, Relation::equal);
  const Lit positive_divisor = operands.literal_of({divisor}, Relation::greater);
  for (const bool negated : {false, true}) {
    const Operand signed_remainder = negated ? -remainder : remainder;
    const Lit sign = operands.literal_of({negated ? -dividend : dividend}, Relation::at_least);
    operands.require(sign, {signed_remainder}, Relation::at_least);
    operands.require(positive_divisor, {signed_remainder, -divisor}, Relation::less);
    operands.require(~positive_divisor, {signed_remainder, divisor}, Relation::less);
  }
  return {quotient, remainder};
}

}  // namespace

void require_function(Operands& operands, Lit condition, const Operand& argument, const Operand& result,
                      std::vector<Image> pairs) {
  Context& context = operands.parts().context;
  std::erase_if(
      pairs, [&](Image pair) { return !operands.can_be(argument, pair.key) || !operands.can_be(result, pair.value); });
  const auto confine = [&](const Operand& operand, std::int64_t Image::*field) {
    std::ranges::stable_sort(pairs, {}, field);
    std::vector<std::int64_t> values;
    for (const Image& pair : pairs) {
      if (values.empty() || values.back() != pair.*field) values.push_back(pair.*field);
    }
    operands.confine(condition, operand, values);
  };
  confine(argument, &Image::key);
  for (const Image& pair : pairs) operands.equals(argument, pair.key);
  confine(result, &Image::value);
  if (context.is_true(condition) && !operands.has_at_most(result, 2)) relax_function(operands, argument, result, pairs);
  std::vector<Lit> sources;
  for (std::size_t next = 0; next < pairs.size();) {
    const std::int64_t value = pairs[next].value;
    for (sources.clear(); next < pairs.size() && pairs[next].value == value; ++next) {
      sources.push_back(operands.equals(argument, pairs[next].key));
    }
    if (sources.size() == 1 && context.is_true(condition)) {
      operands.equals(result, value, sources.front());
      continue;
    }
    const Lit taken = operands.equals(result, value);
    for (const Lit source : sources) context.add_clause({~condition, ~source, taken});
    sources.insert(sources.end(), {~condition, ~taken});
    context.add_clause(sources);
  }
}

void demand_element(Operands& operands, const Global& global, Demands& demands) {
  const Operand& index = global.right_side[0];
  const Operand& result = global.right_side[1];
  std::vector<std::int64_t> keys;
  for (const Global::Row& row : global.rows) keys.push_back(row.keys[0]);
  std::ranges::sort(keys);
  if (!demands.enforces() || global.has_conditions() || std::ranges::adjacent_find(keys) != keys.end()) {
    std::vector<Lit> matches;
    for (const Global::Row& row : global.rows) {
      matches.push_back(operands.all_of({row.condition, operands.equals(index, row.keys[0]),
                                         operands.literal_of({row.terms[0], -result}, Relation::equal)}));
    }
    return demands.clause(std::move(matches));
  }
  const auto is_constant = [&](const Global::Row& row) {
    return operands.has_at_most(row.terms[0], 1) && operands.is_fixed(row.terms[0]);
  };
  if (std::ranges::all_of(global.rows, is_constant)) {
    std::vector<Image> pairs;
    for (const Global::Row& row : global.rows) {
      pairs.push_back({row.keys[0], static_cast<std::int64_t>(operands.lower(row.terms[0]))});
    }
    return require_function(operands, demands.condition(), index, result, std::move(pairs));
  }
  demands.confine(kTrue, index, keys);
  std::vector<Option> options;
  for (const Global::Row& row : global.rows) {
    if (!operands.can_be(index, row.keys[0])) continue;
    options.push_back({operands.equals(index, row.keys[0]), row.terms[0]});
    demands.compare(options.back().possible, {row.terms[0], -result}, Relation::equal);
  }
  for (const bool negated : {false, true}) require_attained(operands, demands.condition(), result, options, negated);
}

void demand_extremum(Operands& operands, const Global& global, Demands& demands) {
  const bool is_minimum = global.kind == GlobalKind::minimum;
  const Operand result = is_minimum ? -global.right_side[0] : global.right_side[0];
  std::vector<Option> options;
  for (const Global::Row& row : global.rows)
    options.push_back({row.condition, is_minimum ? -row.terms[0] : row.terms[0]});
  if (global.kind == GlobalKind::absolute) {
    const Operand argument = options.front().operand;
    if (require_by_values(operands, demands, argument, result, [](std::int64_t value) { return std::abs(value); }))
      return;
    options.push_back({kTrue, -argument});
    demands.compare(kTrue, {result}, Relation::at_least);
  }
  for (const auto& [possible, operand] : options) demands.compare(possible, {operand, -result}, Relation::at_most);
  if (demands.enforces()) return require_attained(operands, demands.condition(), result, options, false);
  std::vector<Lit> attained;
  for (const auto& [possible, operand] : options) {
    attained.push_back(operands.all_of({possible, operands.literal_of({operand, -result}, Relation::at_least)}));
  }
  demands.clause(std::move(attained));
}

void demand_division(Operands& operands, const Global& global, Demands& demands) {
  const Operand& dividend = global.rows.front().terms[0];
  const Operand& divisor = global.rows.front().terms[1];
  const Operand& result = global.right_side[0];
  const bool wants_quotient = global.kind == GlobalKind::quotient;
  demands.compare(kTrue, {divisor}, Relation::unequal);
  if (operands.is_fixed(divisor) && operands.lower(divisor) != 0) {
    const auto function = [&, constant = operands.lower(divisor)](std::int64_t value) {
      return static_cast<std::int64_t>(wants_quotient ? value / constant : value % constant);
    };
    if (require_by_values(operands, demands, dividend, result, function)) return;
  }
  const auto [quotient, remainder] = divide(operands, dividend, divisor);
  demands.compare(kTrue, {wants_quotient ? quotient : remainder, -result}, Relation::equal);
}

}  // namespace asolve
