// The built-in predicates that are comparisons of sums, clauses or memberships.
#include <algorithm>
#include <array>
#include <utility>

#include "parsers/flatzinc/syntax/ranges.hpp"
#include "parsers/flatzinc/translation/call.hpp"

namespace asolve::flatzinc {
namespace {

template <Relation relation>
Comparison binary(Call& call) {
  return compare(call.value(0), relation, call.value(1));
}

template <Relation relation>
Comparison linear(Call& call) {
  Comparison comparison{relation};
  const std::size_t size = call.common_size({0, 1});
  comparison.terms.reserve(size + 1);
  Aliases& aliases = call.aliases();
  for (std::size_t index = 0; index < size; ++index) {
    comparison.add(aliases.resolve(call.scalars(0)[index]).offset, aliases.resolve(call.scalars(1)[index]));
  }
  comparison.add(-1, call.value(2));
  return comparison;
}

Comparison plus(Call& call) { return compare(call.value(0), Relation::equal, call.value(2)).add(1, call.value(1)); }

/// As an equation, so that it can become an alias.
Comparison differ(Call& call) { return compare(call.value(0), Relation::equal, {1}).add(1, call.value(1)); }

Comparison float_product(Call& call) {
  Affine factor = call.value(0);
  Affine other = call.value(1);
  if (!factor.is_constant()) std::swap(factor, other);
  if (!factor.is_constant()) call.fail("asolve supports only linear constraints on floats, and both factors vary");
  return Comparison{Relation::equal}.add(factor.offset, other).add(-1, call.value(2));
}

Comparison float_quotient(Call& call) {
  const Affine divisor = call.value(1);
  if (!divisor.is_constant()) call.fail("asolve supports only linear constraints on floats, and the divisor varies");
  if (divisor.offset.is_zero()) return {Relation::unequal};
  return Comparison{Relation::equal}.add(divisor.offset, call.value(2)).add(-1, call.value(0));
}

/// The literals of all arguments but the control.
std::vector<Literal> literals_of(Call& call, Writer& writer, int sign) {
  std::vector<Literal> literals;
  for (std::size_t argument = 0; argument < call.predicate().signature.size(); ++argument) {
    for (const Affine& value : call.values(argument)) literals.push_back(sign * writer.literal(value));
  }
  return literals;
}

void disjunction(Call& call, Writer& writer, const Tie& tie) { writer.any_of(tie, literals_of(call, writer, 1)); }

void conjunction(Call& call, Writer& writer, const Tie& tie) {
  writer.any_of(tie.negated(), literals_of(call, writer, -1));
}

void signed_clause(Call& call, Writer& writer, const Tie& tie) {
  std::vector<Literal> literals = literals_of(call, writer, 1);
  for (Literal& literal : std::span(literals).subspan(call.scalars(0).size())) literal = -literal;
  writer.any_of(tie, std::move(literals));
}

void parity(Call& call, Writer& writer, const Tie& tie) {
  Literal odd = -kAlways;
  for (const Literal next : literals_of(call, writer, 1)) {
    const Literal before = std::exchange(odd, odd == -kAlways ? next : writer.new_atom());
    if (before == -kAlways) continue;
    for (const int first : {1, -1}) {
      for (const int second : {1, -1}) writer.clause({first * before, second * next, -first * second * odd});
    }
  }
  writer.any_of(tie, {odd});
}

void membership(Call& call, Writer& writer, const Tie& tie) { writer.post_membership(tie, call.value(0), call.set(1)); }

/// The arguments after the first list the ends of ranges.
void float_membership(Call& call, Writer& writer, const Tie& tie) {
  std::vector<Affine> ends = call.values(1);
  if (call.predicate().signature.size() == 3) ends.push_back(call.value(2));
  if (ends.size() % 2 != 0) call.fail("a range lacks its upper end");
  Ranges ranges;
  for (std::size_t index = 0; index < ends.size(); index += 2) {
    ranges.push_back({ends[index].offset, ends[index + 1].offset});
  }
  writer.post_membership(tie, call.value(0), united(std::move(ranges), false));
}

using enum Relation;
constexpr auto kByArgument = Predicate::Reification::by_argument;

constexpr auto kLinearPredicates = std::to_array<Predicate>({
    {"int_eq", "ii", binary<equal>},
    {"int_ne", "ii", binary<unequal>},
    {"int_le", "ii", binary<at_most>},
    {"int_lt", "ii", binary<less>},
    {"int_ge", "ii", binary<at_least>},
    {"int_gt", "ii", binary<greater>},
    {"int_plus", "iii", plus},
    {"int_lin_eq", "NIi", linear<equal>},
    {"int_lin_ne", "NIi", linear<unequal>},
    {"int_lin_le", "NIi", linear<at_most>},
    {"int_lin_lt", "NIi", linear<less>},
    {"set_in", "is", nullptr, membership},

    {"bool2int", "bi", binary<equal>},
    {"bool_eq", "bb", binary<equal>},
    {"bool_le", "bb", binary<at_most>},
    {"bool_lt", "bb", binary<less>},
    {"bool_ne", "bb", differ},
    {"bool_not", "bb", differ},
    {"bool_xor", "bb", differ, nullptr, kByArgument},
    {"bool_lin_eq", "NBi", linear<equal>},
    {"bool_lin_ne", "NBi", linear<unequal>},
    {"bool_lin_le", "NBi", linear<at_most>},
    {"bool_and", "bb", nullptr, conjunction, kByArgument},
    {"bool_or", "bb", nullptr, disjunction, kByArgument},
    {"array_bool_and", "B", nullptr, conjunction, kByArgument},
    {"array_bool_or", "B", nullptr, disjunction, kByArgument},
    {"array_bool_xor", "B", nullptr, parity},
    {"bool_clause", "BB", nullptr, signed_clause},

    {"int2float", "if", binary<equal>},
    {"float_eq", "ff", binary<equal>},
    {"float_ne", "ff", binary<unequal>},
    {"float_le", "ff", binary<at_most>},
    {"float_lt", "ff", binary<less>},
    {"float_plus", "fff", plus},
    {"float_times", "fff", float_product},
    {"float_div", "fff", float_quotient},
    {"float_lin_eq", "CFf", linear<equal>},
    {"float_lin_ne", "CFf", linear<unequal>},
    {"float_lin_le", "CFf", linear<at_most>},
    {"float_lin_lt", "CFf", linear<less>},
    {"float_in", "fcc", nullptr, float_membership},
    {"float_dom", "fC", nullptr, float_membership},
});

}  // namespace

std::span<const Predicate> linear_predicates() { return kLinearPredicates; }

}  // namespace asolve::flatzinc
