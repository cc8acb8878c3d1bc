#include "theories/integer/divisibility.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "support/rational.hpp"
#include "theories/real/linear_form.hpp"

namespace asolve {
namespace {

constexpr std::uint64_t kWorkLimit = 2'000'000;

/// The terms and the constant add up to 0.
struct Equation {
  std::map<UnsignedVar, Number> terms;
  Number constant;
  std::set<Lit> conditions;
  /// The variables whose values went into the constant.
  std::set<UnsignedVar> fixed;
};

std::vector<Equation> find_equations(std::span<const IntegerRow> rows) {
  struct Limit {
    std::optional<Number> bound;
    Lit condition;
  };
  std::map<LinearForm<UnsignedVar>, std::pair<Limit, Limit>> limits;
  for (const IntegerRow& row : rows) {
    LinearForm<UnsignedVar> form;
    for (const Term& term : row.terms) {
      form.push_back({term.var.var(), term.var.negative() ? -term.coefficient : term.coefficient});
    }
    const Number factor = normalise(form);
    auto& [upper, negated_lower] = limits[form];
    Limit& limit = factor.sign() > 0 ? upper : negated_lower;
    const Number bound = (to_number(row.bound) / factor.abs()).floor();
    if (!limit.bound || bound < *limit.bound) limit = {bound, row.condition};
  }
  std::vector<Equation> equations;
  for (const auto& [form, sides] : limits) {
    const auto& [upper, negated_lower] = sides;
    if (!upper.bound || !negated_lower.bound || *upper.bound != -*negated_lower.bound) continue;
    equations.push_back({{}, *negated_lower.bound, {upper.condition, negated_lower.condition}, {}});
    for (const auto& term : form) equations.back().terms.emplace(term.variable, term.coefficient);
  }
  return equations;
}

void insert_values(const Engine& engine, Equation& equation, bool root_only) {
  std::erase_if(equation.terms, [&](const auto& term) {
    const IntVar var(term.first);
    const bool at_root = engine.bounds().root_lower(var) == -engine.bounds().root_lower(~var);
    if (!(root_only ? at_root : engine.is_fixed(var))) return false;
    equation.constant += term.second * engine.lower(var);
    equation.fixed.insert(term.first);
    return true;
  });
}

/// Returns false if the common divisor of the coefficients does not divide the constant.
bool cancel(Equation& equation) {
  Number divisor;
  for (const auto& term : equation.terms) divisor = gcd(divisor, term.second);
  if (divisor.is_zero()) return equation.constant.is_zero();
  for (auto& term : equation.terms) term.second /= divisor;
  equation.constant /= divisor;
  return equation.constant.is_integer();
}

/// Replaces `pivot` by itself plus `shift`, in place.
void substitute(Equation& equation, UnsignedVar pivot, const Equation& shift) {
  const Number factor = equation.terms.at(pivot);
  for (const auto& [var, coefficient] : shift.terms) {
    if ((equation.terms[var] += factor * coefficient).is_zero()) equation.terms.erase(var);
  }
  equation.constant += factor * shift.constant;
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
  for (const auto& [var, coefficient] : equation.terms) {
    if (unit || var != pivot) shift.terms[var] = -(coefficient / divisor).floor();
  }
  return shift;
}

std::optional<Equation> find_unsolvable(std::vector<Equation> equations, std::uint64_t& work) {
  while (!equations.empty() && work < kWorkLimit) {
    Equation& last = equations.back();
    if (!cancel(last)) return last;
    if (last.terms.empty()) {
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

std::optional<Explanation> refute_equations(Engine& engine, std::span<const IntegerRow> rows) {
  std::vector<Equation> equations = find_equations(rows);
  // A proof without the values that the search has tried rules out all other values too.
  for (const bool root_only : {true, false}) {
    for (Equation& equation : equations) insert_values(engine, equation, root_only);
    std::uint64_t work = 0;
    const std::optional<Equation> unsolvable = find_unsolvable(equations, work);
    engine.add_ticks(4 * work);
    if (!unsolvable) continue;
    Explanation clash{{unsolvable->conditions.begin(), unsolvable->conditions.end()}, {}};
    for (const UnsignedVar fixed : unsolvable->fixed) {
      for (const IntVar var : {IntVar(fixed), ~IntVar(fixed)}) clash.add(at_least(var, engine.lower(var)));
    }
    return clash;
  }
  return std::nullopt;
}

}  // namespace asolve
