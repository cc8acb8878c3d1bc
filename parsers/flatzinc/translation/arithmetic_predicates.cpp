// The built-in functions that are not linear: products, quotients, powers, extrema and array accesses.
#include <algorithm>
#include <array>

#include "parsers/flatzinc/syntax/ranges.hpp"
#include "parsers/flatzinc/translation/call.hpp"

namespace asolve::flatzinc {
namespace {

/// No higher power of 2 lies within the range of integers.
constexpr std::int64_t kHighestExponent = 60;
constexpr std::int64_t kGreatestPower = (std::int64_t{1} << 61) - 1;

/// A product of shifted variables would be multiplied out, and its parts would bound it only loosely.
TheoryId factor_term(Call& call, Writer& writer, const Affine& value) {
  if (value.is_constant() || value.offset.is_zero()) return writer.term(value);
  const std::optional<Range> bounds = call.aliases().bounds(value);
  const Affine copy = call.aliases().add_variable(bounds ? std::optional(Ranges{*bounds}) : std::nullopt);
  writer.post({}, compare(copy, Relation::equal, value));
  return writer.term(copy);
}

/// `result = choice * other`, where `choice` has two values.
void switched_product(Call& call, Writer& writer, const Affine& choice, const Affine& other, const Affine& result) {
  const auto multiple = [&](const Number& factor, Relation relation) {
    return Comparison{relation}.add(factor, other).add(-1, result);
  };
  const auto [low, high] = *call.aliases().bounds(choice);
  const std::optional<Range> bounds = call.aliases().bounds(other);
  const int sign = !bounds ? 0 : bounds->lower >= 0 ? 1 : bounds->upper <= 0 ? -1 : 0;
  for (const bool is_high : {false, true}) {
    const Tie chosen{is_high ? writer.literal(choice) : -writer.literal(choice)};
    // If the sign of the other factor is known, the product lies between its two cases whatever is chosen.
    const int unconditional = is_high ? sign : -sign;
    writer.post(unconditional > 0 ? Tie() : chosen, multiple(is_high ? high : low, Relation::at_least));
    writer.post(unconditional < 0 ? Tie() : chosen, multiple(is_high ? high : low, Relation::at_most));
  }
}

void product(Call& call, Writer& writer, const Tie& tie) {
  Affine left = call.value(0);
  Affine right = call.value(1);
  const Affine result = call.value(2);
  if (!left.is_constant() && (right.is_constant() || call.aliases().is_switch(right.root))) std::swap(left, right);
  if (left.is_constant()) return writer.post(tie, Comparison{Relation::equal}.add(left.offset, right).add(-1, result));
  if (tie.always_holds() && call.aliases().is_switch(left.root)) {
    return switched_product(call, writer, left, right, result);
  }
  const TheoryId first = factor_term(call, writer, left);
  const bool square = left.root == right.root && left.factor == right.factor && left.offset == right.offset;
  const TheoryId second = square ? first : factor_term(call, writer, right);
  const TheoryId element = writer.element(writer.apply("*", {first, second}));
  writer.post(tie, "nsum", {element}, writer.guard("=", writer.term(result)));
}

void division(Call& call, Writer& writer, const Tie& tie) {
  const TheoryId operands = writer.chain({writer.term(call.value(0)), writer.term(call.value(1))});
  writer.post(tie, call.predicate().name == "int_div" ? "quotient" : "remainder", {writer.element(operands)},
              writer.guard("=", writer.term(call.value(2))));
}

/// The greatest integer whose power is at most the limit.
std::int64_t greatest_base(const Number& limit, std::int64_t exponent) {
  std::int64_t base = 0;
  for (std::int64_t step = std::int64_t{1} << (kHighestExponent / exponent); step > 0; step /= 2) {
    Number power = 1;
    for (std::int64_t done = 0; done < exponent; ++done) power *= base + step;
    if (power <= limit) base += step;
  }
  return base;
}

/// Where `when` holds, the constraint holds exactly if `holds` does.
void tie_case(Writer& writer, const Tie& tie, std::vector<Literal> when, Literal holds) {
  for (Literal& literal : when) literal = -literal;
  when.insert(when.end(), {-tie.control, holds});
  if (tie.if_true) writer.clause(when);
  when.resize(when.size() - 2);
  when.insert(when.end(), {tie.control, -holds});
  if (tie.if_false) writer.clause(std::move(when));
}

/// Each exponent gets a base of its own, which is 0 unless it is chosen, so that no power leaves the range.
void power_with_exponent(Call& call, Writer& writer, const Tie& tie, Literal chosen, std::int64_t exponent) {
  const Affine result = call.value(2);
  if (exponent < 2) {
    Comparison equation = compare(result, Relation::equal, exponent == 0 ? Affine{1} : call.value(0));
    if (tie.always_holds()) return writer.post({chosen}, std::move(equation));
    return tie_case(writer, tie, {chosen}, writer.literal_of(std::move(equation)));
  }
  const std::optional<Range> bounds = call.aliases().bounds(result);
  const Number limit = bounds ? std::max(bounds->lower.abs(), bounds->upper.abs()) : Number(INT64_MAX);
  // A power that may be out of range has to show as an error, and must not be ruled out.
  const std::int64_t greatest = greatest_base(limit, exponent);
  const std::optional<Ranges> bases =
      limit > kGreatestPower ? std::nullopt : std::optional(Ranges{{-greatest, greatest}});
  const Affine base = call.aliases().add_variable(bases);
  Literal copied = chosen;
  Tie equation{chosen};
  if (!tie.always_holds()) {
    // A base that is too large for the result makes the constraint false.
    const Literal fits = bases ? writer.new_atom() : kAlways;
    if (bases) writer.post_membership({fits, true, true}, call.value(0), *bases);
    copied = writer.new_atom();
    writer.any_of({-copied, true, true}, {-chosen, -fits});
    equation = {writer.new_atom(), true, true};
    tie_case(writer, tie, {chosen, -fits}, -kAlways);
    tie_case(writer, tie, {copied}, equation.control);
  }
  writer.post({copied}, compare(base, Relation::equal, call.value(0)));
  writer.post({-copied}, compare(base, Relation::equal, {0}));
  const TheoryId power = writer.apply("**", {writer.term(base), writer.number(exponent)});
  writer.post(equation, "nsum", {writer.element(power)}, writer.guard("=", writer.term(result)));
}

/// With a negative exponent it is `1 div base^-exponent`.
void power(Call& call, Writer& writer, const Tie& tie) {
  const Affine base = call.value(0);
  const Affine exponent = call.value(1);
  const Affine result = call.value(2);
  const Range exponents = call.aliases().bounds(exponent).value_or(Range{-1, kHighestExponent + 1});
  const auto is = [&](const Affine& value, Relation relation, const Number& bound) {
    return writer.literal_of(compare(value, relation, {bound}));
  };
  for (std::int64_t fixed = 0; fixed <= kHighestExponent; ++fixed) {
    if (exponents.lower > fixed || exponents.upper < fixed) continue;
    const Literal chosen = exponent.is_constant() ? kAlways : is(exponent, Relation::equal, fixed);
    power_with_exponent(call, writer, tie, chosen, fixed);
  }
  if (exponents.lower >= 0 && exponents.upper <= kHighestExponent) return;
  const Literal negative = is(exponent, Relation::less, 0);
  const Literal huge = is(exponent, Relation::greater, kHighestExponent);
  const Literal zero = is(base, Relation::equal, 0);
  const Literal one = is(base, Relation::equal, 1);
  const Literal minus_one = is(base, Relation::equal, -1);
  const Affine odd = call.aliases().add_variable(Ranges{{0, 1}});
  const Affine half = call.aliases().add_variable(std::nullopt);
  writer.post({}, compare(odd, Relation::equal, exponent).add(2, half));
  for (const Literal outside : {negative, huge}) {
    tie_case(writer, tie, {outside, one}, is(result, Relation::equal, 1));
    tie_case(writer, tie, {outside, minus_one}, writer.literal_of(compare(result, Relation::equal, {1}).add(2, odd)));
  }
  const Literal vanishes = is(result, Relation::equal, 0);
  tie_case(writer, tie, {negative, -zero, -one, -minus_one}, vanishes);
  tie_case(writer, tie, {negative, zero}, -kAlways);
  tie_case(writer, tie, {huge, zero}, vanishes);
  const std::optional<Range> bounds = call.aliases().bounds(result);
  const Range bases = call.aliases().bounds(base).value_or(Range{-2, 2});
  const bool is_in_range = bounds && std::max(-bounds->lower, bounds->upper) <= kGreatestPower;
  if (!is_in_range && exponents.upper > kHighestExponent && std::max(-bases.lower, bases.upper) > 1) {
    call.fail("the power can leave the range of integers, which ends at 2^61; give it or the exponent a domain");
  }
  tie_case(writer, tie, {huge, -zero, -one, -minus_one}, -kAlways);
}

void extremum(Writer& writer, const Tie& tie, bool greatest, const std::vector<Affine>& values, const Affine& result) {
  Writer::Ids elements;
  for (const Affine& value : values) elements.push_back(writer.element(writer.term(value)));
  writer.post(tie, greatest ? "maximum" : "minimum", elements, writer.guard("=", writer.term(result)));
}

void float_extremum(Writer& writer, const Tie&, bool greatest, const std::vector<Affine>& values,
                    const Affine& result) {
  std::vector<Literal> attained;
  for (const Affine& value : values) {
    writer.post({}, compare(value, greatest ? Relation::at_most : Relation::at_least, result));
    attained.push_back(writer.literal_of(compare(value, greatest ? Relation::at_least : Relation::at_most, result)));
  }
  writer.clause(std::move(attained));
}

template <auto write, bool greatest>
void of_pair(Call& call, Writer& writer, const Tie& tie) {
  write(writer, tie, greatest, {call.value(0), call.value(1)}, call.value(2));
}

template <auto write, bool greatest>
void of_array(Call& call, Writer& writer, const Tie& tie) {
  write(writer, tie, greatest, call.values(1), call.value(0));
}

void magnitude(Call& call, Writer& writer, const Tie& tie) {
  const TheoryId argument = writer.element(writer.term(call.value(0)));
  writer.post(tie, "absolute", {argument}, writer.guard("=", writer.term(call.value(1))));
}

void float_magnitude(Call& call, Writer& writer, const Tie& tie) {
  const Affine value = call.value(0);
  float_extremum(writer, tie, true, {value, {-value.offset, -value.factor, value.root}}, call.value(1));
}

/// Calls `visit(position, entry)` for the entries of the array that the index can reach.
template <class Visitor>
void for_each_entry(Call& call, const Visitor& visit) {
  const Affine index = call.value(0);
  const std::span<const Scalar> entries = call.scalars(1);
  Aliases& aliases = call.aliases();
  const Range bounds = aliases.bounds(index).value_or(Range{1, entries.size()});
  for (Number position = std::max<Number>(bounds.lower, 1); position <= bounds.upper && position <= entries.size();
       position += 1) {
    if (!index.is_constant()) {
      const Number root_value = (position - index.offset) / index.factor;
      const std::optional<Ranges>& domain = aliases[index.root].domain;
      if (!root_value.is_integer() || (domain && !contains(*domain, root_value))) continue;
    }
    visit(position, aliases.resolve(entries[static_cast<std::size_t>(position.to_int64().value_or(1) - 1)]));
  }
}

/// With constant entries and a result of two values, the result says whether the index lies in a set.
bool access_as_membership(Call& call, Writer& writer) {
  constexpr std::size_t kMostPositions = 64;
  const Affine result = call.value(2);
  if (!call.aliases().is_switch(result.root)) return false;
  const Range results = *call.aliases().bounds(result);
  Ranges allowed;
  Ranges high;
  bool are_constant = true;
  for_each_entry(call, [&](const Number& position, const Affine& entry) {
    are_constant = are_constant && entry.is_constant();
    if (entry.offset == results.lower || entry.offset == results.upper) allowed.push_back({position, position});
    if (entry.offset == results.upper) high.push_back({position, position});
  });
  if (!are_constant || allowed.size() > kMostPositions) return false;
  writer.post_membership({}, call.value(0), united(std::move(allowed), true));
  writer.post_membership({writer.literal(result), true, true}, call.value(0), united(std::move(high), true));
  return true;
}

void array_access(Call& call, Writer& writer, const Tie& tie) {
  if (tie.always_holds() && access_as_membership(call, writer)) return;
  Writer::Ids elements;
  for_each_entry(call, [&](const Number& position, const Affine& entry) {
    elements.push_back(writer.element(writer.chain({writer.number(position), writer.term(entry)})));
  });
  const TheoryId access = writer.chain({writer.term(call.value(0)), writer.term(call.value(2))});
  writer.post(tie, "element", elements, writer.guard("=", access));
}

void float_access(Call& call, Writer& writer, const Tie& /*tie*/) {
  std::vector<Literal> choices;
  for_each_entry(call, [&](const Number& position, const Affine& entry) {
    choices.push_back(writer.literal_of(compare(call.value(0), Relation::equal, {position})));
    writer.post({choices.back()}, compare(entry, Relation::equal, call.value(2)));
  });
  writer.clause(std::move(choices));
}

constexpr auto kNever = Predicate::Reification::never;

constexpr auto kArithmeticPredicates = std::to_array<Predicate>({
    {"int_times", "iii", nullptr, product},
    {"int_div", "iii", nullptr, division},
    {"int_mod", "iii", nullptr, division},
    {"int_pow", "iii", nullptr, power},
    {"int_pow_fixed", "ini", nullptr, power},
    {"int_abs", "ii", nullptr, magnitude},
    {"int_min", "iii", nullptr, of_pair<extremum, false>},
    {"int_max", "iii", nullptr, of_pair<extremum, true>},
    {"array_int_minimum", "iI", nullptr, of_array<extremum, false>},
    {"array_int_maximum", "iI", nullptr, of_array<extremum, true>},
    {"array_int_element", "iNi", nullptr, array_access},
    {"array_var_int_element", "iIi", nullptr, array_access},
    {"array_bool_element", "iBb", nullptr, array_access},
    {"array_var_bool_element", "iBb", nullptr, array_access},

    {"float_abs", "ff", nullptr, float_magnitude, kNever},
    {"float_min", "fff", nullptr, of_pair<float_extremum, false>, kNever},
    {"float_max", "fff", nullptr, of_pair<float_extremum, true>, kNever},
    {"array_float_minimum", "fF", nullptr, of_array<float_extremum, false>, kNever},
    {"array_float_maximum", "fF", nullptr, of_array<float_extremum, true>, kNever},
    {"array_float_element", "iCf", nullptr, float_access, kNever},
    {"array_var_float_element", "iFf", nullptr, float_access, kNever},
});

}  // namespace

std::span<const Predicate> arithmetic_predicates() { return kArithmeticPredicates; }

}  // namespace asolve::flatzinc
