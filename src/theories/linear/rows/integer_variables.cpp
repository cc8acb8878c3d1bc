#include "theories/linear/rows/integer_variables.hpp"

#include <algorithm>
#include <utility>
#include "engine/proof/proof.hpp"

namespace asolve {

IntVar IntegerVariables::declare(VariableId variable) {
  const Variables::Variable& declared = variables_[variable];
  if (!vars_.grow_to(variable).valid()) {
    vars_[variable] = context_.new_int_var();
    Proof* const proof = context_.proof();
    const ProofName name(vars_[variable]);
    if (proof != nullptr && declared.is_quotient) {
      proof->step("q", name, declared.atom);
    } else if (proof != nullptr && declared.name.valid()) {
      proof->step("v", name, variables_.spell(variable));
    } else if (!declared.name.valid()) {
      const IntVar left = declare(declared.left);
      const IntVar right = declare(declared.right);
      if (proof != nullptr) proof->step("*", name, ProofName(left), ProofName(right));
      solvers_.needed_integers().add_product(left, right, vars_[variable], declared.atom);
      for (const IntVar var : {left, right, vars_[variable]}) hold(var);
    }
  }
  if (declared.use != VariableUse::difference) {
    pin(vars_[variable]);
    states_[vars_[variable].var()].scheduled = declared.use == VariableUse::objective;
  }
  return vars_[variable];
}

IntVar IntegerVariables::add_hidden(std::int64_t lower, std::int64_t upper) {
  const IntVar var = context_.new_int_var(lower, upper);
  pin(var);
  return var;
}

IntVar IntegerVariables::indicator(Lit lit) {
  IntVar& var = indicators_[lit];
  if (!var.valid()) {
    var = context_.new_int_var(0, 1);
    if (Proof* proof = context_.proof()) proof->step("n", ProofName(var), 0, 1, lit);
    context_.freeze(lit);
    switches_.emplace(var.var(), Switch{lit, 0, 1});
  }
  return var;
}

Lit IntegerVariables::indicated(IntVar var) const {
  const auto found = switches_.find(var.var());
  return found == switches_.end() || is_pinned(var) ? Lit() : found->second.lit;
}

void IntegerVariables::pin(IntVar var) {
  if (std::exchange(states_.grow_to(var.var()).pinned, true)) return;
  pinned_.emplace_back(var.var());
  if (const auto indicated = switches_.find(var.var()); indicated != switches_.end()) {
    const Lit one = context_.bound_lit(at_least(pinned_.back(), 1));
    context_.add_clause({~one, indicated->second.lit});
    context_.add_clause({one, ~indicated->second.lit});
  }
}

bool IntegerVariables::has_unpinned() const {
  return std::any_of(vars_.begin(), vars_.end(), [&](IntVar var) { return var.valid() && !is_pinned(var); });
}

Lit IntegerVariables::literal(Bound bound) {
  if (bound.var.negative()) return ~literal(~bound);
  if (const auto found = switches_.find(bound.var.var()); found != switches_.end()) {
    const Switch& values = found->second;
    if (bound.value <= values.low) return kTrue;
    return bound.value > values.high ? kFalse : values.lit;
  }
  const Lit lit = context_.bound_lit(bound);
  if (!is_bounded(context_, bound.var)) open_bounds_.emplace_back(lit, bound.var);
  return lit;
}

void IntegerVariables::make_switch(IntVar var) { switches_.try_emplace(var.var(), as_switch(var)); }

IntegerVariables::Switch IntegerVariables::as_switch(IntVar var) {
  const auto found = switches_.find(var.var());
  if (found == switches_.end()) {
    return {context_.bound_lit(at_least(var, context_.upper(var))), context_.lower(var), context_.upper(var)};
  }
  const Switch& values = found->second;
  return var.negative() ? Switch{~values.lit, -values.high, -values.low} : values;
}

IntegerVariables::Shifted IntegerVariables::representative(IntVar var) {
  const auto is_merged = [&](IntVar member) { return states_.covers(member.var()) && states_[member.var()].merged; };
  Shifted root{var, 0};
  while (is_merged(root.var)) {
    const Shifted& parent = parents_.at(root.var);
    root = {parent.var, root.offset + parent.offset};
  }
  for (Shifted left = root; is_merged(var);) {
    const Shifted parent = std::exchange(parents_.at(var), left);
    left.offset -= parent.offset;
    var = parent.var;
  }
  return root;
}

void IntegerVariables::merge(IntVar first, IntVar second, Wide offset) {
  if (first < second) {
    std::swap(first, second);
    offset = -offset;
  }
  if (!is_pinned(first) || !is_pinned(second) || switches_.contains(first.var())) return;
  states_[first.var()].merged = true;
  parents_[first] = {second, offset};
}

void IntegerVariables::hold(IntVar var) {
  pin(var);
  states_[var.var()].held = true;
}

void IntegerVariables::add_ray_limits(std::vector<IntegerRow>& rows) const {
  const auto keep_from_falling = [&](IntVar var) { rows.push_back({kTrue, {{1, ~var}}, 0}); };
  for (const IntVar positive : pinned_) {
    for (const IntVar var : {positive, ~positive}) {
      if (states_[var.var()].held || context_.bounds().root_lower(var) > -kIntLimit) keep_from_falling(var);
    }
  }
  for (const auto& [lit, var] : open_bounds_) keep_from_falling(var ^ context_.is_false(lit));
}

}  // namespace asolve
