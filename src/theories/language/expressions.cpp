#include "theories/language/expressions.hpp"

#include <algorithm>
#include <utility>

namespace asolve {

void simplify(LinearExpression& expression) {
  std::vector<Summand>& summands = expression.summands;
  const auto key = [](const Summand& summand) { return std::pair(summand.variable, summand.condition); };
  std::sort(summands.begin(), summands.end(), [&](const Summand& a, const Summand& b) { return key(a) < key(b); });
  for (std::size_t index = 0; index < summands.size(); ++index) {
    Summand& summand = summands[index];
    if (!summand.variable.valid() && summand.condition == kTrue) {
      expression.constant += std::exchange(summand.coefficient, 0);
    } else if (index + 1 < summands.size() && key(summands[index + 1]) == key(summand)) {
      summands[index + 1].coefficient += std::exchange(summand.coefficient, 0);
    }
  }
  std::erase_if(summands, [](const Summand& term) { return term.coefficient.is_zero() || term.condition == kFalse; });
}

void add_multiple(LinearExpression& sum, const LinearExpression& addend, const Number& factor, Lit condition) {
  for (const Summand& summand : addend.summands) {
    sum.summands.push_back(
        {summand.coefficient * factor, summand.variable, condition == kTrue ? summand.condition : condition});
  }
  if (condition == kTrue) {
    sum.constant += addend.constant * factor;
  } else {
    sum.summands.push_back({addend.constant * factor, {}, condition});
  }
}

LinearConstraint compare(LinearExpression left, Relation relation, const LinearExpression& right) {
  add_multiple(left, right, -1);
  simplify(left);
  return {std::move(left), relation};
}

bool satisfies(int sign, Relation relation) {
  if (sign == 0) return relation == Relation::at_most || relation == Relation::at_least || relation == Relation::equal;
  if (sign > 0) relation = mirrored(relation);
  return relation == Relation::at_most || relation == Relation::less || relation == Relation::unequal;
}

Relation mirrored(Relation relation) {
  switch (relation) {
    case Relation::at_most:
      return Relation::at_least;
    case Relation::less:
      return Relation::greater;
    case Relation::at_least:
      return Relation::at_most;
    case Relation::greater:
      return Relation::less;
    default:
      return relation;
  }
}

}  // namespace asolve
