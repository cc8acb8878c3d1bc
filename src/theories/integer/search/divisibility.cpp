#include "theories/integer/search/divisibility.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "support/rational.hpp"
#include "theories/linear/rows/linear_form.hpp"

#include "engine/audit/hypothesis.hpp"
#include "engine/proof/proof.hpp"

namespace asolve {
namespace {

constexpr std::uint64_t kWorkLimit = 2'000'000;

/// The terms and the constant add up to a value from 0 to `room`.
struct Equation {
  std::map<UnsignedVar, Number> terms;
  Number constant;
  Number room;
  std::set<Lit> conditions;
  /// The variables whose values went into the constant.
  std::set<UnsignedVar> fixed;
  /// With a proof: the multiples of bounded sums that add up to the terms.
  std::map<LinearForm<UnsignedVar>, Number> origin = {};
};

std::vector<Equation> find_equations(const Context& context, std::span<const IntegerRow> rows) {
  struct RowBound {
    std::optional<Number> bound;
    Lit condition;
  };
  std::map<LinearForm<UnsignedVar>, std::pair<RowBound, RowBound>> by_form;
  for (const IntegerRow& row : rows) {
    LinearForm<UnsignedVar> form;
    for (const RowTerm& term : row.terms) {
      form.push_back({term.var.var(), term.var.negative() ? -term.coefficient : term.coefficient});
    }
    const Number factor = normalise(form);
    auto& [upper, negated_lower] = by_form[form];
    RowBound& side = factor.sign() > 0 ? upper : negated_lower;
    const Number bound = (to_number(row.bound) / factor.abs()).floor();
    if (!side.bound || bound < *side.bound) side = {bound, row.condition};
  }
  std::vector<Equation> equations;
  std::set<UnsignedVar> vars;
  for (const auto& [form, sides] : by_form) {
    const auto& [upper, negated_lower] = sides;
    if (!upper.bound || !negated_lower.bound) continue;
    Equation& equation = equations.emplace_back();
    equation.constant = *negated_lower.bound;
    equation.room = *upper.bound + *negated_lower.bound;
    equation.conditions = {upper.condition, negated_lower.condition};
    if (context.proof() != nullptr) equation.origin[form] = 1;
    for (const auto& term : form) {
      equation.terms.emplace(term.variable, term.coefficient);
      vars.insert(term.variable);
    }
  }
  for (const UnsignedVar var : vars) {
    const std::int64_t lower = context.bounds().root_lower(IntVar(var));
    const std::int64_t upper = -context.bounds().root_lower(~IntVar(var));
    if (lower == -kIntLimit || upper == kIntLimit) continue;
    equations.push_back({{{var, 1}}, -lower, upper - lower, {}, {}});
    if (context.proof() != nullptr) equations.back().origin[{{var, 1}}] = 1;
  }
  // They are taken from the back, and only the exact ones are solved for a variable.
  std::stable_partition(equations.begin(), equations.end(), [](const Equation& one) { return !one.room.is_zero(); });
  return equations;
}

void insert_values(const Context& context, Equation& equation, bool root_only) {
  std::erase_if(equation.terms, [&](const auto& term) {
    const IntVar var(term.first);
    const bool at_root = context.bounds().root_lower(var) == -context.bounds().root_lower(~var);
    if (!(root_only ? at_root : context.is_fixed(var))) return false;
    equation.constant += term.second * context.lower(var);
    equation.fixed.insert(term.first);
    if (context.proof() != nullptr) equation.origin[{{term.first, 1}}] -= term.second;
    return true;
  });
}

/// Divides by the common divisor of the coefficients. Returns false if none of its multiples fits.
bool cancel(Equation& equation) {
  Number divisor;
  for (const auto& term : equation.terms) divisor = gcd(divisor, term.second);
  if (divisor.is_zero()) return equation.constant >= 0 && equation.constant <= equation.room;
  for (auto& term : equation.terms) term.second /= divisor;
  for (auto& [form, multiple] : equation.origin) multiple /= divisor;
  const Number greatest = ((equation.room - equation.constant) / divisor).floor();
  equation.constant = (equation.constant / divisor).floor();
  equation.room = greatest + equation.constant;
  return equation.room >= 0;
}

/// Replaces `pivot` by itself plus `shift`, in place.
void substitute(Equation& equation, UnsignedVar pivot, const Equation& shift) {
  const Number factor = equation.terms.at(pivot);
  for (const auto& [var, coefficient] : shift.terms) {
    if ((equation.terms[var] += factor * coefficient).is_zero()) equation.terms.erase(var);
  }
  equation.constant += factor * shift.constant;
  for (const auto& [form, multiple] : shift.origin) equation.origin[form] += factor * multiple;
  equation.conditions.insert(shift.conditions.begin(), shift.conditions.end());
  equation.fixed.insert(shift.fixed.begin(), shift.fixed.end());
}

/// With a unit coefficient, the shift removes the pivot and depends on the equation. Otherwise it is a mere change of
/// variables that leaves only remainders in the equation.
Equation shift_for(const Equation& equation, UnsignedVar pivot) {
  const Number& divisor = equation.terms.at(pivot);
  const bool unit = divisor.abs() == 1;
  Equation shift = unit ? equation : Equation{};
  shift.constant *= -divisor;
  for (auto& [form, multiple] : shift.origin) multiple *= -divisor;
  for (const auto& [var, coefficient] : equation.terms) {
    if (unit || var != pivot) shift.terms[var] = -(coefficient / divisor).floor();
  }
  return shift;
}

/// The sum has a lower and an upper bound, which cross once they are rounded.
std::string cite_origin(Proof& proof, const Equation& equation) {
  ProofText from_below = proof.text("s");
  ProofText from_above = proof.text("s");
  for (const auto& [form, multiple] : equation.origin) {
    if (multiple.is_zero()) continue;
    ProofText terms = proof.text();
    for (const auto& [var, coefficient] : form) terms.times(coefficient, IntVar(var));
    const ProofName sum = proof.name(0, terms);
    from_below << multiple << sum;
    from_above << -multiple << sum;
  }
  return proof.text(from_below, ";", from_above, ";").text;
}

std::optional<Equation> find_unsolvable(std::vector<Equation> equations, std::uint64_t& work) {
  while (!equations.empty() && work < kWorkLimit) {
    Equation& last = equations.back();
    if (!cancel(last)) return last;
    if (last.terms.empty() || last.room > 0) {
      equations.pop_back();
      continue;
    }
    const auto smaller = [](const auto& a, const auto& b) { return a.second.abs() < b.second.abs(); };
    const UnsignedVar pivot = std::min_element(last.terms.begin(), last.terms.end(), smaller)->first;
    const Equation shift = shift_for(last, pivot);
    for (Equation& equation : equations) {
      ++work;
      if (!equation.terms.contains(pivot)) continue;
      work += shift.terms.size() + shift.conditions.size() + shift.fixed.size();
      substitute(equation, pivot, shift);
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<RelaxedBound> refute_equations(Context& context, std::span<const IntegerRow> rows) {
  std::vector<Equation> equations = find_equations(context, rows);
  // A proof without the values that the search has tried rules out all other values too.
  for (const bool root_only : {true, false}) {
    for (Equation& equation : equations) insert_values(context, equation, root_only);
    std::uint64_t work = 0;
    const std::optional<Equation> unsolvable = find_unsolvable(equations, work);
    context.add_ticks(4 * work);
    if (!unsolvable) continue;
    Explanation clash{{unsolvable->conditions.begin(), unsolvable->conditions.end()}, {}};
    for (const UnsignedVar fixed : unsolvable->fixed) {
      for (const IntVar var : {IntVar(fixed), ~IntVar(fixed)}) clash.add(at_least(var, context.lower(var)));
    }
    return RelaxedBound{true, 0, clash, context.proof() == nullptr ? "" : cite_origin(*context.proof(), *unsolvable)};
  }
  return std::nullopt;
}

bool refutes_equations(const Context& context, std::span<const IntegerRow> rows, const Hypothesis& facts) {
  std::vector<Equation> equations = find_equations(context, rows);
  for (Equation& equation : equations) {
    std::erase_if(equation.terms, [&](const auto& term) {
      const IntVar var(term.first);
      if (facts.lower(var) == facts.upper(var)) equation.constant += term.second * facts.lower(var);
      return facts.lower(var) == facts.upper(var);
    });
  }
  std::uint64_t work = 0;
  return find_unsolvable(std::move(equations), work).has_value();
}

}  // namespace asolve
