#include "theories/mixed/constraint_translator.hpp"

#include <algorithm>

#include "theories/language/expressions.hpp"
#include "theories/linear/rows/row_proofs.hpp"

namespace asolve {

void ConstraintTranslator::require(Lit condition, const LinearConstraint& constraint) {
  if (variables_.has_real(constraint.expression)) {
    base_.declare_to_reals(constraint.expression);
    base_.real_rows.add(condition, base_.real_rows.sum_for(constraint.expression), constraint.relation,
                        -constraint.expression.constant);
  } else {
    base_.linear.require(condition, constraint);
  }
}

void ConstraintTranslator::define(Lit lit, const LinearConstraint& constraint) {
  if (variables_.has_real(constraint.expression)) {
    require(lit, constraint);
    require(~lit, LinearConstraint{constraint.expression, opposite(constraint.relation)});
  } else {
    base_.linear.define(lit, constraint, {});
  }
}

Lit ConstraintTranslator::not_positive(const LinearExpression& expression) {
  if (expression.summands.empty()) return kTrue ^ (expression.constant > 0);
  Proof& proof = *context_.proof();
  ProofText terms = proof.text();
  Number constant = expression.constant;
  if (variables_.has_real(expression)) {
    base_.declare_to_reals(expression);
    terms = base_.real_rows.terms_in(proof, base_.real_rows.sum_for(expression));
  } else {
    const IntegerSum sum = base_.linear.lower(expression);
    for (const auto& [var, coefficient] : sum.form()) terms.times(coefficient, var);
    constant = sum.constant;
  }
  const auto [known, is_new] = inequalities_.try_emplace(constant.to_string() + terms.text);
  if (!is_new) return known->second;
  const Lit lit = known->second = context_.new_lit();
  proof.define(lit, ProofBound::at_most(proof.name(constant, terms), 0));
  define(lit, LinearConstraint{expression, Relation::at_most});
  return lit;
}

Lit ConstraintTranslator::literal_of(const LinearConstraint& constraint) {
  if (context_.proof() != nullptr) {
    using enum Relation;
    const Relation relation = constraint.relation;
    const auto side = [&](int sign) {
      LinearExpression scaled;
      add_multiple(scaled, constraint.expression, sign);
      simplify(scaled);
      return not_positive(scaled);
    };
    if (relation == at_most || relation == greater) return side(1) ^ (relation == greater);
    if (relation == at_least || relation == less) return side(-1) ^ (relation == less);
    return conjunctions_.get({side(1), side(-1)}) ^ (relation == unequal);
  }
  if (!variables_.has_real(constraint.expression)) return base_.linear.literal_of(constraint);
  const Lit lit = context_.new_lit();
  define(lit, constraint);
  return lit;
}

Lit ConstraintTranslator::any_of(std::vector<Lit> lits) {
  for (Lit& lit : lits) lit = ~lit;
  return ~conjunctions_.get(lits);
}

std::optional<std::vector<NumberRange>> ConstraintTranslator::plain_ranges(const DomainConstraint& constraint) const {
  const LinearExpression& term = constraint.term;
  if (term.summands.size() != 1 || variables_.has_real(term)) return std::nullopt;
  const Number& coefficient = term.summands.front().coefficient;
  std::vector<NumberRange> ranges;
  for (const auto& [range, counts] : constraint.elements) {
    if (counts != kTrue) return std::nullopt;
    const auto [lower, upper] =
        std::minmax({(range.lower - term.constant) / coefficient, (range.upper - term.constant) / coefficient});
    ranges.push_back({lower, upper});
  }
  return ranges;
}

void ConstraintTranslator::require(Lit condition, const DomainConstraint& constraint) {
  auto ranges = plain_ranges(constraint);
  if (ranges && base_.linear.restrict(condition, constraint.term.summands.front().variable, std::move(*ranges))) return;
  if (!context_.is_false(condition)) context_.add_clause({~condition, literal_of(constraint)});
}

void ConstraintTranslator::define(Lit lit, const DomainConstraint& constraint) {
  require(lit, constraint);
  if (context_.is_true(lit)) return;
  auto ranges = plain_ranges(constraint);
  if (ranges && base_.linear.exclude(~lit, constraint.term.summands.front().variable, std::move(*ranges))) return;
  context_.add_clause({lit, ~literal_of(constraint)});
}

void ConstraintTranslator::define(Lit lit, const ResourceConstraint& constraint) {
  require(lit, constraint);
  if (!context_.is_true(lit)) context_.add_clause({lit, ~literal_of(constraint)});
}

Lit ConstraintTranslator::literal_of(const DomainConstraint& constraint) {
  std::vector<Lit> choices;
  for (const auto& [range, counts] : constraint.elements) {
    const Lit from = literal_of(compare(constraint.term, Relation::at_least, constant_expression(range.lower)));
    const Lit to = literal_of(compare(constraint.term, Relation::at_most, constant_expression(range.upper)));
    choices.push_back(conjunctions_.get({counts, from, to}));
  }
  return any_of(std::move(choices));
}

void ConstraintTranslator::require(Lit condition, const ResourceConstraint& constraint) {
  const bool has_real = std::any_of(constraint.tasks.begin(), constraint.tasks.end(),
                                    [&](const Task& task) { return variables_.has_real(task.start); });
  const bool has_propagator = !has_real && context_.proof() == nullptr;
  if (context_.is_false(condition) ||
      (has_propagator && base_.solvers.needed_integers().require(condition, constraint)))
    return;
  context_.add_clause({~condition, literal_of(constraint)});
}

Lit ConstraintTranslator::is_active(const Task& task) {
  return conjunctions_.get({task.condition, literal_of(LinearConstraint{task.duration, Relation::greater}),
                            literal_of(LinearConstraint{task.whole_use(), Relation::greater})});
}

Lit ConstraintTranslator::ends_by(const Task& task, const LinearExpression& time) {
  LinearExpression end = task.start;
  add_multiple(end, task.duration, 1);
  return literal_of(compare(std::move(end), Relation::at_most, time));
}

/// The use peaks where a task starts.
Lit ConstraintTranslator::never_overloaded(const ResourceConstraint& constraint, const std::vector<Lit>& active) {
  std::vector<Lit> checks{literal_of(LinearConstraint{constraint.capacity, Relation::at_least})};
  for (std::size_t own = 0; own < active.size(); ++own) {
    const LinearExpression& time = constraint.tasks[own].start;
    LinearExpression use = constraint.tasks[own].whole_use();
    for (std::size_t other = 0; other < active.size(); ++other) {
      if (other == own) continue;
      const Task& task = constraint.tasks[other];
      const Lit started = literal_of(compare(task.start, Relation::at_most, time));
      add_multiple(use, task.whole_use(), 1, conjunctions_.get({active[other], started, ~ends_by(task, time)}));
    }
    checks.push_back(any_of({~active[own], literal_of(compare(use, Relation::at_most, constraint.capacity))}));
  }
  return conjunctions_.get(checks);
}

Lit ConstraintTranslator::literal_of(const ResourceConstraint& constraint) {
  const std::vector<Task>& tasks = constraint.tasks;
  if (tasks.size() > kMostPairedTasks) {
    throw InputError("it needs a constraint for each pair of its elements, and has more than " +
                     std::to_string(kMostPairedTasks));
  }
  std::vector<Lit> active;
  for (const Task& task : tasks) active.push_back(is_active(task));
  if (constraint.kind == AtomKind::cumulative) return never_overloaded(constraint, active);
  const auto precedes = [&](const Task& first, const Task& second) {
    return constraint.kind == AtomKind::disjoint ? ends_by(first, second.start)
                                                 : literal_of(compare(first.start, Relation::less, second.start));
  };
  std::vector<Lit> apart;
  for (std::size_t second = 0; second < tasks.size(); ++second) {
    for (std::size_t first = 0; first < second; ++first) {
      apart.push_back(any_of({~active[first], ~active[second], precedes(tasks[first], tasks[second]),
                              precedes(tasks[second], tasks[first])}));
    }
  }
  return conjunctions_.get(apart);
}

}  // namespace asolve
