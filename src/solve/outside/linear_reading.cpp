#include "solve/outside/linear_reading.hpp"

namespace asolve {
namespace {

theory::Fraction to_fraction(const Number& number) {
  const std::optional<std::int64_t> numerator = number.numerator().to_int64();
  const std::optional<std::int64_t> denominator = number.denominator().to_int64();
  if (!numerator || !denominator) throw InputError("a number exceeds the 64 bits that a plug-in can read");
  return {*numerator, *denominator};
}

template <class Read>
auto naming_atom(const TheoryData& data, std::uint32_t atom, const Read& read) {
  if (atom >= data.atom_count()) throw UsageError("the occurrence does not belong to this program");
  try {
    return read();
  } catch (const InputError& error) {
    throw InputError("in " + data.atom_text(atom) + ": " + error.what());
  }
}

}  // namespace

theory::LinearSum LinearReading::convert(const LinearExpression& expression) {
  theory::LinearSum sum{{}, to_fraction(expression.constant)};
  for (const auto& [coefficient, variable, condition] : expression.summands) {
    sum.summands.push_back({to_fraction(coefficient), std::string(variable.valid() ? variables_.text(variable) : ""),
                            handles_.grant(condition)});
  }
  return sum;
}

theory::LinearConstraint LinearReading::read_constraint(std::uint32_t atom) {
  return naming_atom(data_, atom, [&] {
    const AtomKind kind = kind_of(data_, atom) == AtomKind::diff ? AtomKind::diff : AtomKind::sum;
    const LinearConstraint constraint = reader_.read_linear(atom, kind);
    static_assert(static_cast<int>(Relation::unequal) == static_cast<int>(theory::Relation::unequal));
    return theory::LinearConstraint{convert(constraint.expression), static_cast<theory::Relation>(constraint.relation)};
  });
}

std::vector<theory::LinearCost> LinearReading::read_costs(std::uint32_t atom) {
  return naming_atom(data_, atom, [&] {
    const AtomKind kind = kind_of(data_, atom) == AtomKind::maximize ? AtomKind::maximize : AtomKind::minimize;
    std::vector<theory::LinearCost> costs;
    for (const ObjectiveTerm& term : reader_.read_objective(atom, kind)) {
      costs.push_back({convert(term.cost), term.priority});
    }
    return costs;
  });
}

}  // namespace asolve
