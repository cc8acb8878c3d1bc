// The terms of global constraints over the engine's variables, and the literals and constraints that speak of them.
#pragma once

#include <initializer_list>
#include <span>
#include <vector>

#include "theories/integer/translation/resources.hpp"

namespace asolve {

/// `factor * var + offset`, with a positive factor. A constant has a fixed variable.
struct Operand {
  IntVar var;
  std::int64_t factor = 1;
  std::int64_t offset = 0;

  Operand operator-() const { return {~var, factor, -offset}; }
  Operand operator+(std::int64_t shift) const { return {var, factor, offset + shift}; }
  [[nodiscard]] Wide at(std::int64_t value) const { return Wide{factor} * value + offset; }
};

/// Everything happens at level 0, and may throw InputError.
class Operands {
 public:
  using Sum = std::span<const Operand>;

  explicit Operands(const Resources::Parts& parts) : parts_(parts), context_(parts.context) {}

  /// The expression has only integers, and no conditions.
  Operand get(const LinearExpression& expression);
  Operand constant(std::int64_t value);
  /// 1 if the literal is true, else 0. It can only stand in sums.
  Operand indicator(Lit lit);
  /// The same value without a factor.
  View view(const Operand& operand);
  /// The same value without a factor or an offset.
  IntVar variable(const Operand& operand);

  [[nodiscard]] bool is_fixed(const Operand& operand) const { return width(context_, operand.var) == 0; }
  /// Far below all values if there is no bound.
  [[nodiscard]] Wide lower(const Operand& operand) const {
    return context_.has_lower(operand.var) ? operand.at(context_.lower(operand.var)) : kNoMinimum / 4;
  }
  [[nodiscard]] Wide upper(const Operand& operand) const { return -lower(-operand); }
  /// Whether it has at most so many values, all well within the range of integers.
  [[nodiscard]] bool has_at_most(const Operand& operand, std::int64_t values) const;
  /// Rising; for an operand that `has_at_most` some.
  [[nodiscard]] std::vector<std::int64_t> values(const Operand& operand) const;
  [[nodiscard]] bool can_be(const Operand& operand, std::int64_t value) const;
  /// As ValueLiterals::equals.
  Lit equals(const Operand& operand, std::int64_t value, Lit proposed = {});
  /// The condition implies that the operand has one of the values, which rise.
  void confine(Lit condition, const Operand& operand, std::span<const std::int64_t> values);

  /// The condition implies `sum relation 0`.
  void require(Lit condition, Sum sum, Relation relation) { parts_.linear.require(condition, lowered(sum), relation); }
  void require(Lit condition, std::initializer_list<Operand> sum, Relation relation) {
    require(condition, Sum(sum.begin(), sum.size()), relation);
  }
  Lit literal_of(Sum sum, Relation relation) { return parts_.linear.literal_of(lowered(sum), relation); }
  Lit literal_of(std::initializer_list<Operand> sum, Relation relation) {
    return literal_of(Sum(sum.begin(), sum.size()), relation);
  }
  /// Tells the linear relaxation that the weights of the true literals add up to the total.
  void relax(std::span<const WeightedLit> terms, const Operand& total);
  Lit all_of(std::span<const Lit> lits) { return parts_.conjunctions.get(lits); }
  Lit all_of(std::initializer_list<Lit> lits) { return parts_.conjunctions.get(lits); }
  Lit any_of(std::vector<Lit> lits);

  [[nodiscard]] const Resources::Parts& parts() const { return parts_; }

 private:
  [[nodiscard]] IntegerSum lowered(Sum sum) const;
  IntVar hidden_variable(const IntegerSum& sum);

  Resources::Parts parts_;
  Context& context_;
  IntVar zero_;
};

/// Takes the parts of a constraint. They are enforced under a condition or, if that is invalid, gathered into a literal
/// that is true exactly if all of them hold.
class Demands {
 public:
  Demands(Operands& operands, Lit condition) : operands_(operands), condition_(condition) {}

  [[nodiscard]] bool enforces() const { return condition_.valid(); }
  [[nodiscard]] Lit condition() const { return condition_; }

  void clause(std::vector<Lit> lits);
  /// `when` implies `sum relation 0`.
  void compare(Lit when, Operands::Sum sum, Relation relation);
  void compare(Lit when, std::initializer_list<Operand> sum, Relation relation) {
    compare(when, Operands::Sum(sum.begin(), sum.size()), relation);
  }
  void at_most_one(std::span<const Lit> lits);
  /// `when` implies that the operand has one of the values, which rise.
  void confine(Lit when, const Operand& operand, std::span<const std::int64_t> values);

  Lit literal() { return operands_.all_of(gathered_); }

 private:
  Operands& operands_;
  Lit condition_;
  std::vector<Lit> gathered_;
};

}  // namespace asolve
