// The constraints with reals, rewritten as rows: a conditional term becomes an unknown, and `!=` a choice of two rows.
#pragma once

#include <deque>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "engine/core/context.hpp"
#include "engine/proof/proof_text.hpp"
#include "theories/language/constraint.hpp"
#include "theories/linear/rational/real_row.hpp"

namespace asolve {

class RealRows {
 public:
  explicit RealRows(Context& context) : context_(context) {}

  /// Comes before the variable's first use, and may be repeated. An invalid `integer` declares a real.
  void declare(VariableId variable, IntVar integer);
  Multiple<Unknown> term_for(IntVar var);
  /// The summands of an expression, without its constant.
  LinearForm<Unknown> sum_for(const LinearExpression& expression);
  /// The same for a total assignment: the summands with a variable and a true condition.
  [[nodiscard]] LinearForm<Unknown> active_sum(const LinearExpression& expression) const;
  /// `condition` implies `sum relation right_side`.
  void add(Lit condition, LinearForm<Unknown> sum, Relation relation, const Number& right_side,
           bool bounds_cost = false);

  [[nodiscard]] const UnknownIntegers& integers() const { return integers_; }
  [[nodiscard]] std::uint32_t variable_count() const { return size32(variables_); }
  /// Invalid unless the variable is real.
  [[nodiscard]] Unknown real_for(VariableId variable) const;
  /// With a proof. The caller of `declare` defines the name of a real.
  [[nodiscard]] ProofName name_of(Unknown unknown) const { return names_[unknown]; }
  [[nodiscard]] ProofText terms_in(const Proof& proof, const LinearForm<Unknown>& sum) const;
  /// They keep their addresses.
  [[nodiscard]] const std::deque<RealRow>& rows() const { return rows_; }

 private:
  Unknown add_unknown(IntVar integer);
  Unknown conditional(VariableId variable, Lit condition);
  void add_unequal(Lit condition, const LinearForm<Unknown>& sum, const Number& right_side);

  Context& context_;
  UnknownIntegers integers_;
  IndexedVector<Unknown, ProofName> names_;
  /// Each variable as an unknown or its negative.
  IndexedVector<VariableId, Multiple<Unknown>> variables_;
  IndexedVector<IntVar, Unknown> integer_unknowns_;
  std::map<std::pair<VariableId, Lit>, Unknown> conditionals_;
  std::deque<RealRow> rows_;
};

}  // namespace asolve
