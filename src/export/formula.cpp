#include "export/formula.hpp"

#include <algorithm>
#include <utility>

#include "support/rational.hpp"
#include "theories/language/expressions.hpp"

namespace asolve::exporting {
namespace {

void round_to_integers(Row& row) {
  switch (row.relation) {
    case Relation::less:
      row.bound = row.bound.ceil() - 1;
      row.relation = Relation::at_most;
      break;
    case Relation::greater:
      row.bound = row.bound.floor() + 1;
      row.relation = Relation::at_least;
      break;
    case Relation::at_most:
      row.bound = row.bound.floor();
      break;
    case Relation::at_least:
      row.bound = row.bound.ceil();
      break;
    default:
      if (!row.bound.is_integer()) row.truth = row.relation == Relation::unequal;
  }
}

}  // namespace

Number common_divisor(const LinearExpression& expression) {
  Number divisor;
  for (const Summand& summand : expression.summands) divisor = gcd(divisor, summand.coefficient);
  return divisor;
}

Formula::Formula() { add_free(); }

Lit Formula::add_node(Node::Kind kind, std::uint32_t index) {
  if (nodes_.size() >= INT32_MAX) throw InputError("the export needs more than 2^31 Boolean variables");
  const Lit lit{Var(size32(nodes_))};
  nodes_.push_back({kind, index});
  stands_for_.push_back(lit);
  return lit;
}

void Formula::define(Lit free, Lit meaning) {
  nodes_[free.var()] = {Node::Kind::conjunction, conjunctions_.add({&meaning, 1})};
}

VariableId Formula::add_column(Column column) {
  columns_.push_back(std::move(column));
  return VariableId(size32(columns_) - 1);
}

Lit Formula::all_of(std::vector<Lit> lits) {
  std::erase(lits, kTrue);
  std::ranges::sort(lits);
  lits.erase(std::unique(lits.begin(), lits.end()), lits.end());
  if (lits.size() <= 1) return lits.empty() ? kTrue : lits[0];
  if (lits[0] == kFalse || std::ranges::adjacent_find(lits, {}, &Lit::var) != lits.end()) return kFalse;
  return add_node(Node::Kind::conjunction, conjunctions_.add(lits));
}

Lit Formula::any_of(std::vector<Lit> lits) {
  for (Lit& lit : lits) lit = ~lit;
  return ~all_of(std::move(lits));
}

Lit Formula::holds(LinearConstraint constraint) {
  simplify(constraint.expression);
  if (constraint.expression.summands.empty()) {
    return kTrue ^ !satisfies(constraint.expression.constant.sign(), constraint.relation);
  }
  comparisons_.push_back(std::move(constraint));
  origins_.push_back(origin_);
  return add_node(Node::Kind::comparison, size32(comparisons_) - 1);
}

Lit Formula::all_different(std::vector<LinearExpression> terms) {
  if (terms.size() < 2) return kTrue;
  term_lists_.push_back(std::move(terms));
  return add_node(Node::Kind::all_different, size32(term_lists_) - 1);
}

LinearExpression Formula::select(Lit condition, LinearExpression chosen, LinearExpression otherwise) {
  const bool alike = chosen.summands.empty() && otherwise.summands.empty() && chosen.constant == otherwise.constant;
  if (condition == kTrue || alike) return chosen;
  if (condition == kFalse) return otherwise;
  return expression_of(add_selection({condition, std::move(chosen), std::move(otherwise)}));
}

VariableId Formula::add_selection(Selection selection) {
  const Sort sort = is_integral(selection.chosen) && is_integral(selection.otherwise) ? Sort::whole : Sort::real;
  selections_.push_back(std::move(selection));
  return add_column({.kind = Column::Kind::selection, .sort = sort, .index = size32(selections_) - 1});
}

void Formula::require_equal(Lit left, Lit right) {
  require({~left, right});
  require({left, ~right});
}

LinearExpression Formula::resolve(LinearExpression expression) const {
  for (Summand& summand : expression.summands) summand.condition = resolve(summand.condition);
  simplify(expression);
  return expression;
}

Row Formula::row(Lit lit) const {
  const LinearConstraint& constraint = comparisons_[nodes_[lit.var()].index];
  return row({constraint.expression, lit.negative() ? opposite(constraint.relation) : constraint.relation});
}

Row Formula::row(LinearConstraint constraint) const {
  Row row{resolve(std::move(constraint.expression)), constraint.relation, 0, std::nullopt};
  if (row.sum.summands.empty()) {
    row.truth = satisfies(row.sum.constant.sign(), row.relation);
    return row;
  }
  const Number divisor = common_divisor(row.sum) * row.sum.summands[0].coefficient.sign();
  if (divisor.sign() < 0) row.relation = mirrored(row.relation);
  for (Summand& summand : row.sum.summands) summand.coefficient /= divisor;
  row.bound = -std::exchange(row.sum.constant, 0) / divisor;
  if (!has_sort(row.sum, Sort::real)) round_to_integers(row);
  return row;
}

bool Formula::has_sort(const LinearExpression& expression, Sort sort) const {
  return std::ranges::any_of(expression.summands, [&](const Summand& summand) {
    return summand.variable.valid() && columns_[summand.variable].sort == sort;
  });
}

bool Formula::is_integral(const LinearExpression& expression) const {
  return !has_sort(expression, Sort::real) && expression.constant.is_integer() &&
         common_divisor(expression).is_integer();
}

}  // namespace asolve::exporting
