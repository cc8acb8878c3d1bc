// Sends each constraint to the integers or to the reals. What neither has a propagator for, such as the opposite of
// &distinct, becomes a formula over linear constraints.
#pragma once

#include "asp/conjunctions.hpp"
#include "theories/integer/integer_theory.hpp"
#include "theories/language/atom_reader.hpp"
#include "theories/real/real_theory.hpp"

namespace asolve {

/// Everything happens at level 0, and may throw InputError.
class ConstraintTranslator {
 public:
  ConstraintTranslator(Engine& engine, Conjunctions& conjunctions, const Variables& variables, IntegerTheory& integers,
                       RealTheory& reals)
      : engine_(engine), conjunctions_(conjunctions), variables_(variables), integers_(integers), reals_(reals) {}

  /// The condition implies the constraint.
  void require(Lit condition, const LinearConstraint& constraint);
  void require(Lit condition, const DomainConstraint& constraint);
  void require(Lit condition, const ResourceConstraint& constraint);

  /// The literal is true exactly if the constraint holds.
  void define(Lit lit, const LinearConstraint& constraint);
  template <class Constraint>
  void define(Lit lit, const Constraint& constraint) {
    require(lit, constraint);
    if (!engine_.is_true(lit)) engine_.add_clause({lit, ~literal_of(constraint)});
  }

  /// Introduces the variables to the reals.
  void declare_to_reals(const LinearExpression& expression);

 private:
  Lit literal_of(const LinearConstraint& constraint);
  Lit literal_of(const DomainConstraint& constraint);
  Lit literal_of(const ResourceConstraint& constraint);
  Lit any_of(std::vector<Lit> lits);
  /// Whether the task counts and takes time.
  Lit is_active(const Task& task);
  Lit ends_by(const Task& task, const LinearExpression& time);
  Lit never_overloaded(const ResourceConstraint& constraint, const std::vector<Lit>& active);

  Engine& engine_;
  Conjunctions& conjunctions_;
  const Variables& variables_;
  IntegerTheory& integers_;
  RealTheory& reals_;
};

}  // namespace asolve
