// The calls of the gateway that a propagator may make only in `set_up`.
#include <algorithm>
#include <cstdlib>

#include "solve/outside/gateway.hpp"

namespace asolve {

using theory::Handles;

theory::TheoryAtom Gateway::describe(std::uint32_t index, Lit literal) {
  const TheoryData& data = host_.program.theory();
  const TheoryAtom& written = data.atom(index);
  theory::TheoryAtom atom{handles_.grant(literal),       !written.atom.valid() || host_.program.has_rules(written.atom),
                          view_->term(written.name),     {},
                          view_->term(written.relation), view_->term(written.right_side)};
  for (const ElementId element : data.elements(index)) {
    atom.elements.push_back({view_->terms(data.terms(element)), handles_.grant(encode(data.condition(element)))});
  }
  return atom;
}

std::vector<theory::TheoryAtom> Gateway::atoms() {
  require(Rights::set_up, "atoms");
  const TheoryData& data = host_.program.theory();
  std::vector<theory::TheoryAtom> atoms;
  for (std::uint32_t index = offered_.theory_atoms; index < data.atom_count(); ++index) {
    const std::string_view name = data.name(data.atom(index).name);
    if (!theory_.claims(name) || theory_.separates(name)) continue;
    const AtomLit holds(data.atom(index).atom);
    atoms.push_back(describe(index, data.atom(index).atom.valid() ? encode({&holds, 1}) : kTrue));
  }
  return atoms;
}

std::vector<theory::Shown> Gateway::shown() {
  require(Rights::set_up, "shown");
  std::vector<theory::Shown> shown;
  for (std::uint32_t output = offered_.outputs; output < host_.program.output_count(); ++output) {
    shown.push_back(view_->shown(output));
  }
  return shown;
}

theory::Lit Gateway::condition(std::span<const Literal> literals) {
  require(Rights::set_up, "literal or condition");
  std::vector<AtomLit> condition;
  for (const Literal literal : literals) condition.push_back(view_->find(literal));
  return handles_.grant(encode(condition));
}

std::optional<std::vector<Atom>> Gateway::positive_dependencies(Atom atom) {
  require(Rights::set_up, "positive_dependencies");
  return view_->positive_dependencies(atom);
}

std::optional<theory::Variable> Gateway::variable(std::string_view name) {
  require(Rights::set_up, "variable");
  const IntVar var = host_.theories.share_variable(name);
  return var.valid() ? std::optional(handles_.grant(var)) : std::nullopt;
}

theory::Variable Gateway::new_variable(std::int64_t lower, std::int64_t upper) {
  require(Rights::set_up, "new_variable");
  Handles::check_value(lower);
  Handles::check_value(upper);
  if (lower > upper) throw UsageError("the lower bound of a new variable is above its upper bound");
  return handles_.grant(context_.new_int_var(lower, upper));
}

theory::Lit Gateway::weight_constraint(std::span<const theory::WeightedLit> terms, Weight lower_bound) {
  require(Rights::set_up, "weight_constraint");
  std::vector<WeightedLit> reaching;
  std::vector<WeightedLit> missing;
  Weight magnitude = 0;
  for (const theory::WeightedLit& term : terms) {
    Handles::check_value(term.weight);
    magnitude += std::abs(term.weight);
    Handles::check_value(magnitude);
    reaching.push_back({handles_.inner(term.literal), term.weight});
    missing.push_back({reaching.back().lit, -term.weight});
  }
  const Weight bound = std::clamp(lower_bound, -magnitude, magnitude + 1);
  const theory::Lit result = new_literal();
  host_.weights.add_at_least(handles_.inner(result), std::move(reaching), bound);
  host_.weights.add_at_least(~handles_.inner(result), std::move(missing), 1 - bound);
  return result;
}

std::vector<theory::Occurrence> Gateway::occurrences() {
  require(Rights::set_up, "occurrences");
  const auto grant = [&](Lit lit) { return lit.valid() ? std::optional(handles_.grant(lit)) : std::nullopt; };
  std::vector<theory::Occurrence> occurrences;
  for (const TheoryOccurrence& each : occurrences_) {
    const Lit literal = each.body.valid() ? each.body : each.head.valid() ? each.head : kFalse;
    occurrences.push_back({each.atom, describe(each.atom, literal), grant(each.head), grant(each.body)});
  }
  return occurrences;
}

LinearReading& Gateway::reading(const char* call) {
  require(Rights::set_up, call);
  if (!reading_) {
    reading_.emplace(host_, handles_, [this](std::span<const AtomLit> condition) {
      const Lit lit = encode(condition);
      return context_.is_fact(lit) ? kTrue : context_.is_fact(~lit) ? kFalse : lit;
    });
  }
  return *reading_;
}

theory::LinearConstraint Gateway::read_constraint(const theory::Occurrence& occurrence) {
  return reading("read_constraint").read_constraint(occurrence.id);
}

std::vector<theory::LinearCost> Gateway::read_costs(const theory::Occurrence& occurrence) {
  return reading("read_costs").read_costs(occurrence.id);
}

void Gateway::minimize(theory::Lit literal, Weight weight, std::int32_t priority) {
  require(Rights::set_up, "minimize");
  Handles::check_value(weight);
  host_.objective.add_term(priority, {handles_.inner(literal), weight});
}

void Gateway::minimize(theory::Variable variable, std::int64_t coefficient, std::int32_t priority) {
  require(Rights::set_up, "minimize");
  Handles::check_value(coefficient);
  host_.objective.add_term(priority, handles_.inner(variable), coefficient);
}

void Gateway::enumerate(theory::Variable variable, std::string_view name) {
  require(Rights::set_up, "enumerate");
  const IntVar var = handles_.inner(variable);
  contributions_.enumerated_variables.push_back({contributions_.names.emplace_back(name), var, true});
}

void Gateway::call_at_fixpoints() {
  require(Rights::set_up, "call_at_fixpoints");
  contributions_.wants_fixpoints = true;
}

void Gateway::allow_call_clauses() {
  require(Rights::set_up, "allow_call_clauses");
  if (!std::exchange(contributions_.wants_guard, true)) context_.freeze(contributions_.guard = context_.new_lit());
}

}  // namespace asolve
