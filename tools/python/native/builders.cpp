// The classes Program and Constraints.
#include <nanobind/stl/variant.h>

#include "asolve/constraint_builder.hpp"
#include "session.hpp"

namespace asolve::python {
namespace {

using Literals = std::vector<Literal>;
using Ids = std::vector<TheoryId>;
using Pairs = std::vector<std::pair<Literal, Weight>>;
using Terms = std::vector<std::variant<std::pair<Number, Text>, std::tuple<Number, Text, Literals>>>;

struct Statements {
  ProgramBuilder* operator->() const { return &session.catalogue(); }
  Session& session;
};

struct Constraints {
  [[nodiscard]] ConstraintBuilder builder() const { return ConstraintBuilder(session.solver()); }
  Session& session;
};

HeadKind head_kind(bool choice) { return choice ? HeadKind::choice : HeadKind::disjunction; }

std::vector<WeightedLiteral> weighted(const Pairs& pairs) {
  std::vector<WeightedLiteral> terms;
  for (const auto& [literal, weight] : pairs) terms.push_back({literal, weight});
  return terms;
}

std::vector<ConstraintBuilder::Term> linear(const Terms& given) {
  std::vector<ConstraintBuilder::Term> terms;
  for (const auto& term : given) {
    if (const auto* plain = std::get_if<0>(&term)) {
      terms.push_back({plain->first, plain->second.bytes});
    } else {
      const auto& [coefficient, variable, condition] = std::get<1>(term);
      terms.push_back({coefficient, variable.bytes, condition});
    }
  }
  return terms;
}

ConstraintBuilder::Relation relation(std::string_view name) {
  return choose<ConstraintBuilder::Relation>(name, {"<", "<=", "=", "!=", ">=", ">"});
}

void bind_statements(nb::class_<Statements>& program) {
  using Self = const Statements&;
  const nb::tuple empty;
  const auto rule = [](Self self, const Literals& head, const Literals& body, bool choice) {
    self->rule(head_kind(choice), head, body);
  };
  const auto weight_rule = [](Self self, const Literals& head, Weight bound, const Pairs& body, bool choice) {
    self->weight_rule(head_kind(choice), head, bound, weighted(body));
  };
  const auto minimize = [](Self self, const Pairs& terms, std::int32_t level) {
    self->minimize(level, weighted(terms));
  };
  const auto project = [](Self self, const Literals& atoms) { self->project(atoms); };
  const auto output = [](Self self, const Text& text, const Literals& when) { self->output(text.bytes, when); };
  const auto external = [](Self self, Atom atom, std::string_view value) {
    self->external(atom, choose<ExternalValue>(value, {"free", "true", "false", "release"}));
  };
  const auto assume = [](Self self, const Literals& literals) { self->assume(literals); };
  const auto heuristic = [](Self self, Atom atom, std::string_view name, std::int32_t value, std::uint32_t priority,
                            const Literals& when) {
    const auto modifier = choose<HeuristicModifier>(name, {"level", "sign", "factor", "init", "true", "false"});
    self->heuristic(atom, modifier, value, priority, when);
  };
  const auto edge = [](Self self, std::int32_t from, std::int32_t to, const Literals& when) {
    self->edge(from, to, when);
  };
  program.def("rule", rule, "head"_a, "body"_a = empty, nb::kw_only(), "choice"_a = false)
      .def("weight_rule", weight_rule, "head"_a, "lower_bound"_a, "body"_a, nb::kw_only(), "choice"_a = false)
      .def("minimize", minimize, "terms"_a, "priority"_a = 0)
      .def("project", project, "atoms"_a)
      .def("output", output, "text"_a, "condition"_a = empty)
      .def("external", external, "atom"_a, "value"_a)
      .def("assume", assume, "literals"_a)
      .def("heuristic", heuristic, "atom"_a, "modifier"_a, "value"_a, "priority"_a = 0, "condition"_a = empty)
      .def("edge", edge, "source"_a, "target"_a, "condition"_a = empty);
}

void bind_theory_statements(nb::class_<Statements>& program) {
  using Self = const Statements&;
  const auto number = [](Self self, TheoryId term, std::int64_t value) { self->theory_number(term, value); };
  const auto symbol = [](Self self, TheoryId term, const Text& text) { self->theory_symbol(term, text.bytes); };
  const auto function = [](Self self, TheoryId term, TheoryId name, const Ids& arguments) {
    self->theory_function(term, name, arguments);
  };
  const auto tuple = [](Self self, TheoryId term, std::string_view brackets, const Ids& arguments) {
    self->theory_tuple(term, choose<TupleKind>(brackets, {"()", "{}", "[]"}), arguments);
  };
  const auto element = [](Self self, TheoryId id, const Ids& terms, const Literals& when) {
    self->theory_element(id, terms, when);
  };
  const auto atom = [](Self self, Atom id, TheoryId name, const Ids& elements,
                       std::optional<std::pair<TheoryId, TheoryId>> guard) {
    self->theory_atom(id, name, elements,
                      guard ? std::optional(TheoryGuard{guard->first, guard->second}) : std::nullopt);
  };
  program.def("theory_number", number, "term"_a, "number"_a)
      .def("theory_symbol", symbol, "term"_a, "text"_a)
      .def("theory_function", function, "term"_a, "name"_a, "arguments"_a)
      .def("theory_tuple", tuple, "term"_a, "brackets"_a, "arguments"_a)
      .def("theory_element", element, "element"_a, "terms"_a, "condition"_a = nb::tuple())
      .def("theory_atom", atom, "atom"_a, "name"_a, "elements"_a, "guard"_a = nb::none());
}

void bind_constraints(nb::module_& module) {
  using Self = const Constraints&;
  const auto difference = [](Self self, const Text& left, const Text& right, std::string_view name,
                             const Number& bound) {
    return self.builder().difference(left.bytes, right.bytes, relation(name), bound);
  };
  const auto sum = [](Self self, const Terms& terms, std::string_view name, const Number& bound) {
    return self.builder().sum(linear(terms), relation(name), bound);
  };
  const auto domain = [](Self self, const Text& variable, const std::vector<std::pair<Number, Number>>& ranges) {
    return self.builder().domain(variable.bytes, ranges);
  };
  const auto distinct = [](Self self, const Terms& terms) { return self.builder().distinct(linear(terms)); };
  const auto require = [](Self self, Atom atom, const Literals& when) { self.builder().require(atom, when); };
  const auto minimize = [](Self self, const Terms& terms, std::int32_t priority) {
    self.builder().minimize(linear(terms), priority);
  };
  const auto real = [](Self self, const Text& variable) { self.builder().real(variable.bytes); };
  nb::class_<Constraints>(module, "Constraints")
      .def("difference", difference, "left"_a, "right"_a, "relation"_a, "bound"_a)
      .def("sum", sum, "terms"_a, "relation"_a, "bound"_a)
      .def("domain", domain, "variable"_a, "ranges"_a)
      .def("distinct", distinct, "terms"_a)
      .def("require", require, "constraint"_a, "condition"_a = nb::tuple())
      .def("minimize", minimize, "terms"_a, "priority"_a = 0)
      .def("real", real, "variable"_a);
}

}  // namespace

void bind_builders(nb::module_& module, nb::class_<Session>& session) {
  nb::class_<Statements> program(module, "Program");
  bind_statements(program);
  bind_theory_statements(program);
  bind_constraints(module);
  const auto statements = [](Session& self) { return Statements{self}; };
  const auto constraints = [](Session& self) { return Constraints{self}; };
  session.def("program", statements, nb::keep_alive<0, 1>()).def("constraints", constraints, nb::keep_alive<0, 1>());
}

}  // namespace asolve::python
