#include "differential/spelling.hpp"

#include <array>
#include <cstdlib>
#include <utility>

#include "support/random.hpp"

namespace asolve::fuzz {
namespace {

using Shape = Term::Shape;

Term number(std::int64_t value) { return {Shape::number, value, {}, {}}; }
Term symbol(std::string text) { return {Shape::symbol, 0, std::move(text), {}}; }
Term apply(const char* name, std::vector<Term> operands) { return {Shape::operation, 0, name, std::move(operands)}; }

class Speller {
 public:
  explicit Speller(std::uint64_t style) : plain_(style == 0), random_(style) {}

  bool sometimes(double probability) { return !plain_ && random_.chance(probability); }

  Term integer(std::int64_t value) {
    if (std::abs(value) > INT32_MAX / 8) return symbol('"' + std::to_string(value) + '"');
    if (value < 0 && sometimes(0.7)) return apply("-", {integer(-value)});
    if (value < 0 || !sometimes(0.1)) return number(value);
    const std::int64_t other = 1 + random_.below(5);
    switch (random_.below(5)) {
      case 0:
        return apply("-", {number(value + other), number(other)});
      case 1:
        return apply("/", {number(value * other), number(other)});
      case 2:
        return apply("\\", {number(2 * value + other), number(value + other)});
      case 3:
        return apply("+", {apply("**", {number(2), number(other)}), number(value - (1 << other))});
      default:
        return apply("+", {number(value)});
    }
  }

  Term variable(int index) {
    const auto argument = [&] { return sometimes(0.2) ? apply("+", {number(index - 1), number(1)}) : number(index); };
    switch (index % 4) {
      case 1:
        return {Shape::function, 0, "v", {argument()}};
      case 2:
        return {Shape::tuple, 0, "", {symbol("job"), argument()}};
      case 3:
        return symbol("\"s" + std::to_string(index) + '"');
      default:
        return symbol("x" + std::to_string(index));
    }
  }

  Term monomial(std::int64_t coefficient, const std::vector<int>& variables) {
    if (variables.empty()) return integer(coefficient);
    Term product = variable(variables[0]);
    for (std::size_t i = 1; i < variables.size(); ++i) product = apply("*", {product, variable(variables[i])});
    if (coefficient == 1 && !sometimes(0.1)) return product;
    if (coefficient == -1 && !sometimes(0.3)) return apply("-", {product});
    if (sometimes(0.05)) {
      return apply("-", {apply("*", {integer(coefficient), apply("+", {product, number(1)})}), integer(coefficient)});
    }
    return sometimes(0.3) ? apply("*", {product, integer(coefficient)}) : apply("*", {integer(coefficient), product});
  }

  Term polynomial(const Polynomial& terms) {
    if (terms.empty()) return number(0);
    Term sum = monomial(terms[0].coefficient, terms[0].variables);
    for (std::size_t i = 1; i < terms.size(); ++i) {
      const bool subtract = (terms[i].coefficient < 0) != sometimes(0.1);
      const std::int64_t coefficient = subtract ? -terms[i].coefficient : terms[i].coefficient;
      sum = apply(subtract ? "-" : "+", {sum, monomial(coefficient, terms[i].variables)});
    }
    return sum;
  }

 private:
  bool plain_;
  Random random_;
};

}  // namespace

std::string variable_name(int variable) { return to_text(Speller(0).variable(variable)); }

SpelledConstraint spell(const Constraint& constraint) {
  constexpr std::array kNames = {"diff",     "sum",        "nsum",     "dom",      "distinct",
                                 "disjoint", "cumulative", "minimize", "maximize", "show"};
  constexpr std::array kRelations = {"<=", "<", ">=", ">", "=", "!="};
  Speller speller(constraint.style);
  SpelledConstraint spelled{kNames.at(static_cast<std::size_t>(constraint.form)), {}, {}, {}};
  const bool show = constraint.form == Form::show;
  const bool adds_up = constraint.form == Form::sum || constraint.form == Form::nsum || is_objective(constraint.form);
  for (const Element& element : constraint.elements) {
    Term term = show ? speller.variable(element.parts[0][0].variables[0]) : speller.polynomial(element.parts[0]);
    for (std::size_t i = 1; i < element.parts.size(); ++i) {
      term = apply(constraint.form == Form::dom ? ".." : "@", {term, speller.polynomial(element.parts[i])});
    }
    spelled.tuples.push_back({term});
    if (adds_up && speller.sometimes(0.3)) spelled.tuples.back().push_back(symbol("tag"));
  }
  if (has_guard(constraint.form)) {
    spelled.relation = kRelations.at(static_cast<std::size_t>(constraint.relation));
    spelled.right = speller.polynomial(constraint.right);
  }
  return spelled;
}

std::string to_text(const Term& term) {
  if (term.shape == Shape::number) return std::to_string(term.number);
  if (term.shape == Shape::symbol) return term.name;
  if (term.shape == Shape::operation) {
    const std::string left = term.arguments.size() == 2 ? to_text(term.arguments[0]) + " " : "";
    return "(" + left + term.name + " " + to_text(term.arguments.back()) + ")";
  }
  std::string text;
  for (const Term& argument : term.arguments) text += (text.empty() ? "" : ",") + to_text(argument);
  return term.name + "(" + text + ")";
}

}  // namespace asolve::fuzz
