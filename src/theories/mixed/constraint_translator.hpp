// Sends each constraint to the integers or to the reals. What neither has a propagator for, such as the opposite of
// &distinct, becomes a formula over linear constraints.
#pragma once

#include <unordered_map>
#include "theories/linear/numeric_base.hpp"

namespace asolve {

/// For an atom that needs a constraint for each pair of its elements.
inline constexpr std::size_t kMostPairedTasks = 2000;

/// Everything happens at level 0, and may throw InputError.
class ConstraintTranslator {
 public:
  explicit ConstraintTranslator(NumericBase& base)
      : base_(base), context_(base.host.context), conjunctions_(base.conjunctions), variables_(base.variables) {}

  /// The condition implies the constraint.
  void require(Lit condition, const LinearConstraint& constraint);
  void require(Lit condition, const DomainConstraint& constraint);
  void require(Lit condition, const ResourceConstraint& constraint);

  /// The literal is true exactly if the constraint holds.
  void define(Lit lit, const LinearConstraint& constraint);
  void define(Lit lit, const DomainConstraint& constraint);
  void define(Lit lit, const ResourceConstraint& constraint);

  /// A literal that is true exactly if the constraint holds. A proof knows it as the formula that its checker builds.
  Lit literal_of(const LinearConstraint& constraint);
  Lit all_of(std::span<const Lit> lits) { return conjunctions_.get(lits); }
  Lit any_of(std::vector<Lit> lits);

 private:
  /// With a proof: the literal of `expression <= 0`, for a simplified one.
  Lit not_positive(const LinearExpression& expression);
  Lit literal_of(const DomainConstraint& constraint);
  Lit literal_of(const ResourceConstraint& constraint);
  /// The ranges of the variable itself, if the constraint has one integer variable and no conditions.
  [[nodiscard]] std::optional<std::vector<NumberRange>> plain_ranges(const DomainConstraint& constraint) const;
  /// Whether the task counts and takes time.
  Lit is_active(const Task& task);
  Lit ends_by(const Task& task, const LinearExpression& time);
  Lit never_overloaded(const ResourceConstraint& constraint, const std::vector<Lit>& active);

  NumericBase& base_;
  Context& context_;
  Conjunctions& conjunctions_;
  const Variables& variables_;
  /// By the text of the expression.
  std::unordered_map<std::string, Lit> inequalities_;
};

}  // namespace asolve
