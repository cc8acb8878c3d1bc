// Evaluates theory terms to linear expressions, without recursion.
#pragma once

#include <optional>
#include <vector>

#include "theories/language/arithmetic.hpp"
#include "theories/language/variables.hpp"

namespace asolve {

class TermReader {
 public:
  /// What the atom around a term decides.
  struct Surroundings {
    std::uint32_t atom = kNoIndex;
    VariableUse use = VariableUse::constraint;
    Division division = Division::truncating;
    bool allows_products = false;
  };

  TermReader(const TheoryData& data, Variables& variables) : data_(data), variables_(variables) {}

  /// The result is not simplified, and is valid until the next call. Throws InputError.
  const LinearExpression& read(TermId term, const Surroundings& around);
  bool mentions_real(TermId term);

 private:
  /// Its summands are those of `result_` from `first` up to the next operand's.
  struct Operand {
    std::size_t first;
    Number constant;
  };
  struct Visit {
    TermId term;
    bool operands_done;
  };

  [[nodiscard]] std::optional<Number> as_number(TermId term) const;
  void count_steps(std::size_t steps);
  void push(const LinearExpression& expression);
  LinearExpression pop();
  void scale_top(const Number& factor);
  void apply(TermId term, const Surroundings& around);
  void apply_to_variables(TermId term, Operator operation, const Surroundings& around);
  LinearExpression multiply(const LinearExpression& left, const LinearExpression& right, const Surroundings& around);

  const TheoryData& data_;
  Variables& variables_;
  LinearExpression result_;
  std::vector<Operand> operands_;
  std::vector<Visit> visits_;
  std::size_t steps_ = 0;
};

}  // namespace asolve
