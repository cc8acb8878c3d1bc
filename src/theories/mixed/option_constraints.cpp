#include "theories/mixed/option_constraints.hpp"

#include <utility>

#include "theories/language/expressions.hpp"

namespace asolve {

void OptionConstraints::require(VariableId variable, Relation relation, const Number& bound) {
  base_.linear.set_atom(base_.variables[variable].atom);
  translator_.require(kTrue, compare({{{1, variable}}, 0}, relation, constant_expression(bound)));
}

void OptionConstraints::add_minimized_variable() {
  const auto [name, bound] = split_minimized(base_.host.settings.minimize_variable);
  const VariableId variable = base_.variables.find(name);
  if (!variable.valid()) {
    if (base_.host.context.inconsistent()) return;
    throw InputError("--minimize-variable: the program has no variable " + std::string(name));
  }
  base_.variables.mention(base_.variables[variable].name, VariableUse::objective, base_.variables[variable].atom);
  add_multiple(base_.objective[0].cost, {{{1, variable}}, 0}, 1);
  if (bound) require(variable, Relation::at_most, *bound);
}

void OptionConstraints::add_step() {
  const TheorySettings& settings = base_.host.settings;
  if (std::exchange(is_first_step_, false) && !settings.minimize_variable.empty()) add_minimized_variable();
  const std::optional<std::int64_t> least = settings.least_integer();
  const std::optional<std::int64_t> greatest = settings.greatest_integer();
  for (const VariableId variable : base_.variables.take_changed()) {
    if (base_.variables[variable].real) continue;
    base_.integers.declare(variable);
    if (variable.index < ranged_ || !base_.variables[variable].name.valid()) continue;
    if (least) require(variable, Relation::at_least, *least);
    if (greatest) require(variable, Relation::at_most, *greatest);
  }
  ranged_ = base_.variables.size();
}

}  // namespace asolve
