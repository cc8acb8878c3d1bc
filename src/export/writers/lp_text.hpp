// The syntax of the LP format, and the size of the numbers in it.
#pragma once

#include <string>
#include <vector>

#include "export/writers/bounds.hpp"
#include "export/writers/symbols.hpp"

namespace asolve::exporting {

/// In its sums a summand is a column, or else a Boolean as 0 or 1, but no product of the two. All numbers are integers.
/// Throws InputError for one that is too large.
class LpText {
 public:
  LpText(const Formula& formula, const Bounds& bounds);

  /// `relation` is `at_most`, `at_least` or `equal`.
  void add_row(LinearExpression sum, Relation relation, const Number& bound);
  void set_objective(LinearExpression sum);
  /// Adds a free column with this name, which equals `numerator / denominator`.
  void add_cost(const std::string& name, LinearExpression numerator, const Number& denominator);
  void set_objective(const std::string& cost);

  Exported finish();

 private:
  void write_sum(std::string& text, const LinearExpression& sum);
  void write_term(std::string& text, const Number& coefficient, const std::string& name);
  void write_bounds(std::string& text, VariableId column) const;

  const Formula& formula_;
  const Bounds& bounds_;
  Symbols symbols_;
  std::vector<bool> used_booleans_;
  std::vector<bool> used_columns_;
  std::vector<std::string> costs_;
  std::string objective_;
  std::string rows_;
  std::size_t line_length_ = 0;
  Number greatest_coefficient_;
};

}  // namespace asolve::exporting
