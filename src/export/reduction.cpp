// Unit propagation on the formula. It makes the text shorter, and it shows which constraints hold in every answer,
// from which the LP writer proves its bounds.
#include <algorithm>
#include <utility>

#include "export/formula.hpp"

namespace asolve::exporting {

Lists<Lit> Formula::clauses_with_conjunctions() const {
  Lists<Lit> all = clauses_;
  for (Var var(0); var.index < nodes_.size(); ++var.index) {
    const Lit gate(var);
    if (kind(gate) != Node::Kind::conjunction) continue;
    for (const Lit input : inputs(gate)) all.add(std::initializer_list<Lit>{~gate, input});
    for (const Lit input : inputs(gate)) all.push(~input);
    all.push(gate);
    all.close();
  }
  return all;
}

void Formula::propagate() {
  const Lists<Lit> all = clauses_with_conjunctions();
  const auto occurrences = Lists<std::uint32_t>::collect(2 * size32(nodes_), [&](const auto& add) {
    for (std::uint32_t clause = 0; clause < all.size(); ++clause) {
      for (const Lit lit : all[clause]) add(lit.index, clause);
    }
  });
  for (Var var(0); var.index < nodes_.size(); ++var.index) stands_for_[var] = Lit(var);
  std::vector<Lit> pending{kTrue};
  const auto assign_last = [&](std::span<const Lit> clause) {
    const auto last = std::ranges::find_if(clause, [&](Lit lit) { return resolve(lit) != kFalse; });
    if (last == clause.end()) inconsistent_ = true;
    if (last == clause.end() || resolve(*last) == kTrue) return;
    stands_for_[last->var()] = kTrue ^ last->negative();
    pending.push_back(*last);
  };
  std::vector<std::uint32_t> open(all.size());
  for (std::uint32_t clause = 0; clause < all.size(); ++clause) {
    open[clause] = size32(all[clause]);
    if (open[clause] <= 1) assign_last(all[clause]);
  }
  while (!pending.empty()) {
    const Lit falsified = ~pending.back();
    pending.pop_back();
    for (const std::uint32_t clause : occurrences[falsified.index]) {
      if (--open[clause] <= 1) assign_last(all[clause]);
    }
  }
}

void Formula::skip_single_inputs() {
  const auto is_open = [&](Lit lit) { return resolve(lit).var() != kTrue.var(); };
  for (Var var(0); var.index < nodes_.size(); ++var.index) {
    const Lit gate(var);
    if (kind(gate) != Node::Kind::conjunction || !is_open(gate)) continue;
    if (std::ranges::count_if(inputs(gate), is_open) == 1)
      stands_for_[var] = *std::ranges::find_if(inputs(gate), is_open);
  }
  for (Var var(0); var.index < nodes_.size(); ++var.index) {
    Lit end(var);
    while (resolve(end) != end) end = resolve(end);
    for (Lit step(var); step != end;) {
      step = std::exchange(stands_for_[step.var()], end ^ step.negative()) ^ step.negative();
    }
  }
}

void Formula::reduce() {
  propagate();
  if (inconsistent_) {
    clauses_ = {};
    uses_.resize(nodes_.size());
    return;
  }
  skip_single_inputs();
  Lists<Lit> clauses;
  const auto keep = [&](std::span<const Lit> lits, bool negated) {
    if (std::ranges::any_of(lits, [&](Lit lit) { return resolve(lit ^ negated) == kTrue; })) return;
    for (const Lit lit : lits) {
      if (resolve(lit ^ negated) != kFalse) clauses.push(resolve(lit ^ negated));
    }
    clauses.close();
  };
  for (std::uint32_t clause = 0; clause < clauses_.size(); ++clause) keep(clauses_[clause], false);
  Lists<Lit> conjunctions;
  for (Var var(1); var.index < nodes_.size(); ++var.index) {
    const Lit lit(var);
    const Lit value = resolve(lit);
    if (kind(lit) == Node::Kind::conjunction) {
      if (value == kFalse) keep(inputs(lit), true);
      for (const Lit input : value == lit ? inputs(lit) : std::span<const Lit>()) {
        if (resolve(input) != kTrue) conjunctions.push(resolve(input));
      }
      nodes_[var].index = conjunctions.close();
    } else if (is_defined(lit) && value != lit) {
      clauses.push(lit ^ value.negative());
      clauses.close();
    }
  }
  clauses_ = std::move(clauses);
  conjunctions_ = std::move(conjunctions);
  count_uses();
}

void Formula::count_uses() {
  uses_.assign(nodes_.size(), 0);
  for (const Lists<Lit>* lists : {&clauses_, &conjunctions_}) {
    for (std::uint32_t list = 0; list < lists->size(); ++list) {
      for (const Lit lit : (*lists)[list]) ++uses_[lit.var()];
    }
  }
  const auto count_conditions = [&](const LinearExpression& expression) {
    for (const Summand& summand : expression.summands) ++uses_[resolve(summand.condition).var()];
  };
  for (const LinearConstraint& comparison : comparisons_) count_conditions(comparison.expression);
  for (const auto& level : objective_) count_conditions(level.second);
  for (const Selection& selection : selections_) ++uses_[resolve(selection.condition).var()];
}

}  // namespace asolve::exporting
