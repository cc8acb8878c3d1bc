// One test of the fuzzer: a ground program in steps, with the options to solve it under. Numeric constraints are kept
// as polynomials, so the reference never reads the theory terms that the solver gets.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "asolve/program_builder.hpp"

namespace asolve::fuzz {

struct Monomial {
  std::int64_t coefficient = 1;
  /// Indices into Case::variables.
  std::vector<int> variables;
};
using Polynomial = std::vector<Monomial>;

inline Polynomial constant(std::int64_t value) { return {{value, {}}}; }
inline Polynomial scaled(int variable, std::int64_t coefficient = 1) { return {{coefficient, {variable}}}; }

struct Element {
  /// The operands of `@`, or of `..` in a domain.
  std::vector<Polynomial> parts;
  std::vector<Literal> condition;
};

enum class Form { diff, sum, nsum, dom, distinct, disjoint, cumulative, minimize, maximize, show };
enum class Relation { at_most, less, at_least, greater, equal, unequal };

constexpr bool is_objective(Form form) { return form == Form::minimize || form == Form::maximize; }
constexpr bool is_directive(Form form) { return is_objective(form) || form == Form::show; }
constexpr bool has_guard(Form form) { return form <= Form::dom || form == Form::cumulative; }

struct Constraint {
  Form form = Form::sum;
  std::vector<Element> elements;
  Relation relation = Relation::at_most;
  Polynomial right;
  /// Picks among the equivalent ways to write the terms; 0 for the plainest.
  std::uint64_t style = 0;
  /// The variable that this constraint confines to its Variable::values, or -1.
  int confines = -1;
};

enum class Kind { rule, choice, minimize, project, output, external, assume, heuristic, edge, theory };

struct Statement {
  Kind kind = Kind::rule;
  int step = 0;
  /// The head or the subject. A constraint without an atom is a fact or a directive.
  std::vector<Atom> atoms;
  /// The body, the condition or the terms.
  std::vector<WeightedLiteral> body;
  bool weighted = false;
  /// The lower bound, the priority of a cost, the value of a heuristic, or the source of an edge.
  std::int64_t first = 0;
  /// The priority of a heuristic, or the target of an edge.
  std::int32_t second = 0;
  ExternalValue external = ExternalValue::free;
  HeuristicModifier modifier = HeuristicModifier::level;
  std::string text;
  Constraint constraint;
};

struct Variable {
  /// In rising order. Empty if the variable is unbounded, which only programs of differences allow.
  std::vector<std::int64_t> values;
};

using Settings = std::map<std::string, std::string>;

struct Case {
  std::vector<Statement> statements;
  int steps = 1;
  std::vector<Variable> variables;
  Settings options;
  /// By step: the options that change before it is solved.
  std::map<int, Settings> changes;
  /// For a program too large for brute force: other options that must give the same result.
  std::vector<Settings> rivals;
  /// The solver sees atom `a` as `a * stride`.
  Atom stride = 1;
  /// If not 0, the program has a hard part with so many holes, which changes no answer. See emit.cpp.
  int ballast = 0;
  /// Whether the checker and the explainer are under test, in place of the solver.
  bool audit = false;
};

/// The option's value, or `fallback` if it is not set.
inline std::string setting(const Settings& options, const std::string& name, const std::string& fallback = "") {
  const auto found = options.find(name);
  return found == options.end() ? fallback : found->second;
}

/// Calls `visit` on each polynomial of a constraint.
template <class AnyConstraint, class Visitor>
void for_each_polynomial(AnyConstraint& constraint, const Visitor& visit) {
  for (auto& element : constraint.elements) {
    for (auto& part : element.parts) visit(part);
  }
  visit(constraint.right);
}

}  // namespace asolve::fuzz
