// What options add to a program: the range of its integers, and the variable to minimise.
#pragma once

#include "theories/mixed/constraint_translator.hpp"

namespace asolve {

class OptionConstraints {
 public:
  OptionConstraints(NumericBase& base, ConstraintTranslator& translator) : base_(base), translator_(translator) {}

  /// At level 0, after the atoms of a step. It also gives each integer variable its variable in the engine.
  void add_step();

 private:
  void add_minimized_variable();
  void require(VariableId variable, Relation relation, const Number& bound);

  NumericBase& base_;
  ConstraintTranslator& translator_;
  bool is_first_step_ = true;
  /// The variables before this one have their range.
  std::uint32_t ranged_ = 0;
};

}  // namespace asolve
