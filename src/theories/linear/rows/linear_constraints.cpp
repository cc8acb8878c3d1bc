#include "theories/linear/rows/linear_constraints.hpp"

#include <algorithm>
#include <utility>

#include "theories/language/expressions.hpp"
#include "theories/linear/rows/row_proofs.hpp"

namespace asolve {
namespace {

/// The equations of a step share this many times `--translate-limit` in clauses between values, as do all disequations.
constexpr std::int64_t kChannelledEquations = 30'000;
constexpr std::int64_t kAlwaysByValues = 12;

/// Sorts the ranges, shrinks them to integers and joins those that touch.
std::vector<NumberRange> integer_ranges(std::vector<NumberRange> ranges) {
  std::sort(ranges.begin(), ranges.end(), [](const auto& a, const auto& b) { return a.lower < b.lower; });
  std::vector<NumberRange> joined;
  for (const NumberRange& written : ranges) {
    NumberRange range{written.lower.ceil(), written.upper.floor()};
    if (range.lower > range.upper) continue;
    if (!joined.empty() && range.lower <= joined.back().upper + 1) {
      joined.back().upper = std::max(joined.back().upper, range.upper);
    } else {
      joined.push_back(std::move(range));
    }
  }
  return joined;
}

}  // namespace

IntVar LinearConstraints::conditional_term(IntVar var, Lit condition) {
  IntVar& term = conditional_terms_[{var, condition}];
  if (term.valid()) return term;
  variables_.pin(var);
  term = variables_.add_hidden(std::min<std::int64_t>(0, context_.lower(var)),
                               std::max<std::int64_t>(0, context_.upper(var)));
  if (Proof* proof = context_.proof()) {
    proof->step("w", ProofName(term), condition, ProofName(var));
    const Citation citation = cite_sum(context_, std::array<RowTerm, 2>{{{1, var}, {1, ~term}}});
    for (const IntVar side : {term, ~term}) {
      if (context_.has_lower(side)) proof->lemma(proof->text(at_least(side, context_.lower(side))));
    }
  }
  require(condition, Range{{{1, var}, {1, ~term}}, 0, 0});
  require(~condition, Range{{{1, term}}, 0, 0});
  return term;
}

void LinearConstraints::bound_conditional_terms() {
  for (const auto& [source, term] : conditional_terms_) {
    const Citation citation = cite_sum(context_, std::array<RowTerm, 2>{{{1, source.first}, {1, ~term}}});
    for (const bool upper : {false, true}) {
      context_.add_bound(term ^ upper, std::min<std::int64_t>(0, context_.lower(source.first ^ upper)));
    }
  }
}

IntegerSum LinearConstraints::lower(const LinearExpression& expression) {
  LinearForm<IntVar> form;
  form.reserve(expression.summands.size());
  Number constant = expression.constant;
  for (const auto& [coefficient, variable, condition] : expression.summands) {
    IntegerVariables::Shifted value{{}, 1};
    if (variable.valid()) value = variables_.representative(variables_.declare(variable));
    // In a proof, a sum without its fixed terms would be another one.
    if (variable.valid() && variables_.is_pinned(value.var) && width(context_, value.var) == 0 &&
        context_.proof() == nullptr) {
      value = {{}, value.offset + context_.lower(value.var)};
    }
    if (value.var.valid()) {
      form.push_back({condition == kTrue ? value.var : conditional_term(value.var, condition), coefficient});
    }
    if (value.offset == 0) continue;
    const Number amount = coefficient * to_number(value.offset);
    if (condition == kTrue || condition.negative()) constant += amount;
    if (condition != kTrue) {
      form.push_back({variables_.indicator(Lit(condition.var())), condition.negative() ? -amount : amount});
    }
  }
  return IntegerSum::from(std::move(form), std::move(constant));
}

IntVar LinearConstraints::variable_for(const IntegerSum& sum) {
  if (sum.terms.empty()) return variables_.add_hidden(0, 0);
  if (sum.terms.size() == 1 && sum.factor.abs() == 1) {
    variables_.pin(sum.terms.front().var);
    return sum.terms.front().var ^ (sum.factor.sign() < 0);
  }
  const IntVar var = variables_.add_hidden();
  LinearForm<IntVar> form = sum.form();
  form.push_back({var, -1});
  require(kTrue, range_of(IntegerSum::from(std::move(form), 0), Relation::equal));
  return var;
}

LinearConstraints::Range LinearConstraints::range_of(const IntegerSum& sum, Relation relation) {
  if (sum.factor.sign() < 0) relation = mirrored(relation);
  Range range{sum.terms, {}, {}, relation == Relation::unequal || !satisfies(0, relation)};
  if (range.inverted) relation = opposite(relation);
  const Number limit = -sum.constant / sum.factor;
  if (relation == Relation::equal && !limit.is_integer()) return {{}, {}, -1, range.inverted};
  if (relation != Relation::at_least) range.upper = clamp_to_wide(limit.floor());
  if (relation != Relation::at_most) range.lower = clamp_to_wide(limit.ceil());
  return range;
}

bool LinearConstraints::is_point(const Range& range, std::size_t variables) const {
  const auto is_concrete = [&](const RowTerm& term) { return variables_.is_concrete(term.var); };
  return range.terms.size() == variables && range.lower && range.lower == range.upper &&
         *range.lower > -kIntLimit / 2 && *range.lower < kIntLimit / 2 && std::ranges::all_of(range.terms, is_concrete);
}

bool LinearConstraints::has_few_values(IntVar var) const {
  return settings_.translate != Translation::none && is_bounded(context_, var) &&
         values_.count(var) <= settings_.translate_limit;
}

Lit LinearConstraints::partner(const Equation& equation, std::size_t side, std::int64_t value) {
  const auto [coefficient, var] = equation.terms.at(1 - side);
  const Wide rest = equation.total - Wide{equation.terms.at(side).coefficient} * value;
  const Wide other = floor_divide(rest, coefficient);
  if (other * coefficient != rest || !values_.can_be(var, other)) return kFalse;
  return values_.equals(var, static_cast<std::int64_t>(other));
}

std::int64_t LinearConstraints::add_value_clauses(const Equation& equation, std::size_t side) {
  const IntVar var = equation.terms.at(side).var;
  const std::vector<std::int64_t> values = values_.values(var);
  const Citation citation = cite_sum(context_, equation.terms);
  for (const std::int64_t value : values) {
    const Lit other = partner(equation, side, value) ^ equation.inverted;
    if (other != kTrue) context_.add_clause({~equation.condition, ~values_.equals(var, value), other});
  }
  return std::ssize(values);
}

bool LinearConstraints::separate_values(Lit condition, const Range& range) {
  const auto suits = [&](const RowTerm& term) {
    // Many conditional ones over the same variables would need far more clauses than their two edges cost.
    return has_few_values(term.var) && (context_.is_true(condition) || values_.count(term.var) <= kAlwaysByValues);
  };
  if (!range.inverted || !is_point(range, 2) || !std::ranges::all_of(range.terms, suits) ||
      separated_values_ > kChannelledEquations * settings_.translate_limit) {
    return false;
  }
  separated_values_ += add_value_clauses({condition, {range.terms[0], range.terms[1]}, *range.lower, true}, 0);
  return true;
}

void LinearConstraints::channel_equations() {
  std::int64_t budget = kChannelledEquations * settings_.translate_limit;
  for (const Equation& equation : std::exchange(unchannelled_, {})) {
    const std::array vars{equation.terms[0].var, equation.terms[1].var};
    const auto is_valued = [&](IntVar var) { return values_.is_valued(var); };
    const auto is_cheap = [&](IntVar var) { return has_few_values(var) || is_valued(var); };
    if (budget <= 0 || context_.is_false(equation.condition) || settings_.translate == Translation::none ||
        !std::ranges::all_of(vars, is_cheap) || std::ranges::none_of(vars, is_valued)) {
      continue;
    }
    budget -= add_value_clauses(equation, 0);
    if (!equation.inverted) budget -= add_value_clauses(equation, 1);
  }
}

void LinearConstraints::require(Lit condition, const Range& range) {
  if (context_.is_false(condition) || separate_values(condition, range)) return;
  if (is_point(range, 1) && (range.inverted || !context_.is_true(condition))) {
    const auto value = static_cast<std::int64_t>(*range.lower);
    if (context_.is_true(condition)) return values_.add_gap(range.terms[0].var, value - 1, value + 1);
    context_.add_clause({~condition, values_.equals(range.terms[0].var, value) ^ range.inverted});
    return;
  }
  if (is_point(range, 2)) {
    unchannelled_.push_back({condition, {range.terms[0], range.terms[1]}, *range.lower, range.inverted});
  }
  // The range is left by meeting one of these rows.
  std::vector<IntegerRow> exits;
  if (range.lower) exits.push_back({condition, range.terms, *range.lower - 1});
  if (range.upper) exits.push_back(negated({condition, range.terms, *range.upper}));
  if (!range.inverted || exits.size() == 1) {
    for (IntegerRow& row : exits) rows_.add(range.inverted ? std::move(row) : negated(std::move(row)), atom_);
    return;
  }
  std::vector<Lit> clause{~condition};
  for (const IntegerRow& row : exits) clause.push_back(rows_.known_literal(row));
  for (std::size_t side = 0; side < exits.size(); ++side) {
    Lit& taken = clause[side + 1];
    if (taken.valid()) continue;
    if (const Lit other = clause[2 - side]; other == kTrue) return;
    const bool is_last = side == 1 && context_.is_true(condition);
    taken = is_last ? ~clause[1] : context_.new_lit();
    Proof* const proof = context_.proof();
    if (proof != nullptr && !is_last) proof->define(taken, condition, bound_in(*proof, exits[side]));
    context_.add_clause({~taken, condition});
    exits[side].condition = taken;
    rows_.add(exits[side], atom_);
  }
  context_.add_clause(clause);
}

void LinearConstraints::note_equation(const IntegerSum& sum) {
  const std::vector<RowTerm>& terms = sum.terms;
  const Number offset = -sum.constant / sum.factor;
  if (terms.size() == 2 && terms[0].coefficient == terms[1].coefficient && terms[1].var.negative()) {
    if (offset.to_int64()) variables_.merge(terms[0].var, ~terms[1].var, *offset.to_int64());
  } else if (terms.size() > 1) {
    equations_.push_back(sum);
  }
}

void LinearConstraints::require(Lit condition, const LinearConstraint& constraint) {
  const IntegerSum sum = lower(constraint.expression);
  require(condition, range_of(sum, constraint.relation));
  if (constraint.relation == Relation::equal && context_.is_true(condition) && settings_.simplify_constraints &&
      context_.proof() == nullptr) {
    note_equation(sum);
  }
}

Lit LinearConstraints::threshold(const std::vector<RowTerm>& terms, Wide bound, Lit proposed, Directions directions) {
  IntegerRow row{kTrue, terms, bound};
  if (const Lit known = rows_.known_literal(row); known.valid()) return known;
  std::string key;
  for (const RowTerm& term : terms) {
    append_to_key(key, term.var);
    if (term.coefficient == 1) continue;
    append_to_key(key, IntVar());
    append_to_key(key, term.coefficient);
  }
  std::vector<Threshold> unshared;
  std::vector<Threshold>& known = settings_.simplify_constraints ? thresholds_[key] : unshared;
  auto entry = std::partition_point(known.begin(), known.end(), [&](const auto& one) { return one.bound < bound; });
  if (entry == known.end() || entry->bound != bound) {
    const Lit lit = proposed.valid() ? proposed : context_.new_lit();
    context_.freeze(lit);
    if (Proof* proof = context_.proof(); proof != nullptr && !proposed.valid())
      proof->define(lit, bound_in(*proof, row));
    if (entry != known.end()) context_.add_clause({~lit, entry->lit});
    if (entry != known.begin()) context_.add_clause({~std::prev(entry)->lit, lit});
    entry = known.insert(entry, {bound, lit, {false, false}});
  }
  row.condition = entry->lit;
  if (directions.if_true && !std::exchange(entry->enforced.if_true, true)) rows_.add(row, atom_);
  row.condition = ~entry->lit;
  if (directions.if_false && !std::exchange(entry->enforced.if_false, true)) rows_.add(negated(row), atom_);
  return entry->lit;
}

Lit LinearConstraints::tie(Lit proposed, const Range& range, Directions directions) {
  if (!range.lower || !range.upper) {
    const bool flipped = range.inverted != range.lower.has_value();
    if (flipped) std::swap(directions.if_true, directions.if_false);
    const Wide bound = range.upper ? *range.upper : *range.lower - 1;
    const Lit lit = threshold(range.terms, bound, proposed.valid() ? proposed ^ flipped : Lit(), directions) ^ flipped;
    if (proposed.valid()) make_equivalent(context_, proposed, lit);
    return lit;
  }
  const Lit wanted = proposed.valid() ? proposed ^ range.inverted : Lit();
  if (is_point(range, 1)) {
    return values_.equals(range.terms[0].var, static_cast<std::int64_t>(*range.lower), wanted) ^ range.inverted;
  }
  const Lit inside = wanted.valid() ? wanted : context_.new_lit();
  if (separate_values(~inside, {range.terms, range.lower, range.upper, true})) {
    require(inside, {range.terms, range.lower, range.upper, false});
    return inside ^ range.inverted;
  }
  for (const bool inverted : {false, true}) {
    if (is_point(range, 2))
      unchannelled_.push_back({inside ^ inverted, {range.terms[0], range.terms[1]}, *range.lower, inverted});
  }
  const Lit below = threshold(range.terms, *range.lower - 1, {}, {});
  const Lit above = ~threshold(range.terms, *range.upper, {}, {});
  context_.add_clause({~inside, ~below});
  context_.add_clause({~inside, ~above});
  context_.add_clause({inside, below, above});
  return inside ^ range.inverted;
}

void LinearConstraints::define(Lit lit, const LinearConstraint& constraint, Directions directions) {
  Range range = range_of(lower(constraint.expression), constraint.relation);
  const bool half_equation =
      range.lower && range.upper && range.terms.size() > 1 && directions.if_true != directions.if_false;
  if (!context_.is_assigned(lit) && !half_equation) {
    tie(lit, range, directions);
    return;
  }
  if (directions.if_true) require(lit, range);
  range.inverted = !range.inverted;
  if (directions.if_false) require(~lit, range);
}

bool LinearConstraints::exclude(Lit condition, VariableId variable, std::vector<NumberRange> ranges) {
  const IntVar var = variables_.declare(variable);
  if (!is_bounded(context_, var)) return false;
  std::vector<NumberRange> rest{{context_.lower(var), context_.upper(var)}};
  for (const auto& [lower, upper] : integer_ranges(std::move(ranges))) {
    const Number end = rest.back().upper;
    rest.back().upper = std::min(end, lower - 1);
    rest.push_back({std::max(rest.back().lower, upper + 1), end});
  }
  return restrict(condition, variable, std::move(rest));
}

bool LinearConstraints::restrict(Lit condition, VariableId variable, std::vector<NumberRange> ranges) {
  const IntVar var = variables_.declare(variable);
  ranges = integer_ranges(std::move(ranges));
  if (ranges.empty()) {
    context_.add_clause({~condition});
    return true;
  }
  require(condition, Range{{{1, var}}, clamp_to_wide(ranges.front().lower), clamp_to_wide(ranges.back().upper)});
  for (std::size_t next = 1; next < ranges.size(); ++next) {
    const Lit before = rows_.known_literal({kTrue, {{1, var}}, clamp_to_wide(ranges[next - 1].upper)});
    const Lit after = rows_.known_literal({kTrue, {{1, ~var}}, -clamp_to_wide(ranges[next].lower)});
    if (!before.valid() || !after.valid()) return false;
    const Wide last = clamp_to_wide(ranges[next - 1].upper);
    const Wide first = clamp_to_wide(ranges[next].lower);
    if (context_.is_true(condition) && last > -kIntLimit / 2 && first < kIntLimit / 2) {
      values_.add_gap(var, static_cast<std::int64_t>(last), static_cast<std::int64_t>(first));
      continue;
    }
    context_.add_clause({~condition, before, after});
  }
  if (!context_.is_assigned(condition) && ranges.size() > 1 && has_few_values(var)) {
    std::vector<Lit> clause{~condition};
    for (const std::int64_t value : values_.values(var)) {
      const auto range = std::ranges::lower_bound(ranges, Number(value), {}, &NumberRange::upper);
      const Lit taken = values_.equals(var, value);
      if (range != ranges.end() && range->lower <= value) {
        clause.push_back(taken);
      } else {
        context_.add_clause({~condition, ~taken});
      }
    }
    context_.add_clause(clause);
  }
  if (context_.is_true(condition) && ranges.size() == 2 && ranges[0].upper == context_.lower(var) &&
      ranges[1].lower == context_.upper(var)) {
    variables_.make_switch(var);
  }
  return true;
}

}  // namespace asolve
