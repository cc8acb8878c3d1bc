// Brings linear constraints over the integers into normal form, and ties them to literals.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "theories/linear/rows/integer_sum.hpp"
#include "theories/linear/rows/row_dispatch.hpp"
#include "theories/linear/rows/value_literals.hpp"

namespace asolve {

/// Which halves of the equivalence between a literal and a constraint are wanted.
struct Directions {
  /// A true literal enforces the constraint.
  bool if_true = true;
  /// A false literal enforces its opposite.
  bool if_false = true;
};

/// Everything happens at level 0, and may throw InputError.
class LinearConstraints {
 public:
  LinearConstraints(Context& context, IntegerVariables& variables, RowDispatch& rows, const TheorySettings& settings)
      : context_(context), variables_(variables), rows_(rows), settings_(settings), values_(context, variables) {}

  KeptRows& kept() { return rows_.kept(); }
  ValueLiterals& values() { return values_; }

  /// The theory atom that the following constraints come from.
  void set_atom(std::uint32_t atom) { atom_ = atom; }
  [[nodiscard]] std::uint32_t atom() const { return atom_; }

  void require(Lit condition, const LinearConstraint& constraint);
  void require(Lit condition, const IntegerSum& sum, Relation relation) { require(condition, range_of(sum, relation)); }
  /// The literal means the constraint, even if it need not be enforced in both directions.
  void define(Lit lit, const LinearConstraint& constraint, Directions directions);
  /// A literal that is true exactly if the constraint holds.
  Lit literal_of(const LinearConstraint& constraint) {
    return literal_of(lower(constraint.expression), constraint.relation);
  }
  Lit literal_of(const IntegerSum& sum, Relation relation) { return tie({}, range_of(sum, relation), {}); }
  /// The condition implies that the variable lies in one of the ranges. Returns false, having added only some of that,
  /// if a gap lies outside the range of integers.
  bool restrict(Lit condition, VariableId variable, std::vector<NumberRange> ranges);
  /// The same for lying in none of them. It also returns false if the variable is not bounded.
  bool exclude(Lit condition, VariableId variable, std::vector<NumberRange> ranges);

  /// Replaces fixed and equal variables, and gives each conditional term a variable.
  IntegerSum lower(const LinearExpression& expression);
  /// A pinned variable that equals the terms of the sum times its factor, which is an integer.
  IntVar variable_for(const IntegerSum& sum);
  /// The equations of more than two variables that always hold.
  [[nodiscard]] const std::vector<IntegerSum>& equations() const { return equations_; }
  /// Bounds the variables of conditional terms by the present domains.
  void bound_conditional_terms();
  /// Ends a step. Where other constraints reason about the values of a variable, its new (dis)equations with one other
  /// variable pass on each removed value, and not only the bounds.
  void channel_equations();

 private:
  /// The terms are at most `upper` and at least `lower`, or, if `inverted`, they are not.
  struct Range {
    std::vector<RowTerm> terms;
    std::optional<Wide> lower;
    std::optional<Wide> upper;
    bool inverted = false;
  };
  /// A literal that means that some terms are at most `bound`.
  struct Threshold {
    Wide bound;
    Lit lit;
    Directions enforced;
  };

  /// The condition implies that the two terms add up to the total or, if `inverted`, that they do not.
  struct Equation {
    Lit condition;
    std::array<RowTerm, 2> terms;
    Wide total;
    bool inverted = false;
  };

  /// Whether the range is one value, or all others, of a sum of so many variables whose values can have literals.
  [[nodiscard]] bool is_point(const Range& range, std::size_t variables) const;
  [[nodiscard]] bool has_few_values(IntVar var) const;
  /// The literal that says that the other term completes the value of one side to the total.
  Lit partner(const Equation& equation, std::size_t side, std::int64_t value);
  /// Adds a clause for each value of one side, and returns their number.
  std::int64_t add_value_clauses(const Equation& equation, std::size_t side);
  /// Returns false unless the range is a disequation of two variables that is best enforced by their values alone.
  bool separate_values(Lit condition, const Range& range);
  static Range range_of(const IntegerSum& sum, Relation relation);
  void require(Lit condition, const Range& range);
  void note_equation(const IntegerSum& sum);
  /// Uses `proposed`, if it is valid, for a threshold that has no literal yet.
  Lit threshold(const std::vector<RowTerm>& terms, Wide bound, Lit proposed, Directions directions);
  Lit tie(Lit proposed, const Range& range, Directions directions);
  IntVar conditional_term(IntVar var, Lit condition);

  Context& context_;
  IntegerVariables& variables_;
  RowDispatch& rows_;
  const TheorySettings& settings_;
  ValueLiterals values_;
  std::vector<Equation> unchannelled_;
  /// The values for which disequations have got clauses.
  std::int64_t separated_values_ = 0;
  std::uint32_t atom_ = kNoIndex;
  /// By the bytes of the terms; each list is sorted.
  std::unordered_map<std::string, std::vector<Threshold>> thresholds_;
  std::map<std::pair<IntVar, Lit>, IntVar> conditional_terms_;
  std::vector<IntegerSum> equations_;
};

}  // namespace asolve
