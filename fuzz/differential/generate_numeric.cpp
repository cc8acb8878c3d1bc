// Random numeric constraints. Their bounds lie near the value at a random point, so that few are trivial.
#include <algorithm>

#include "differential/arithmetic.hpp"
#include "differential/generate.hpp"
#include "differential/reference.hpp"
#include "differential/spelling.hpp"

namespace asolve::fuzz {
namespace {

/// Leaves room for the regular atoms of later steps.
constexpr Atom kLastTheoryAtom = kAtomLimit - 10;

Relation any_relation(Dice& dice) { return static_cast<Relation>(dice.one_of({0, 0, 0, 1, 2, 2, 3, 4, 5})); }

/// Puts the constraint into a fact, a head, a body, an integrity constraint, or several of these.
void place(Draft& draft, Constraint constraint, const std::vector<Atom>& heads) {
  constraint.style = draft.chance(0.5) ? draft.bits() : 0;
  if (draft.chance(0.08) || draft.last_atom >= kLastTheoryAtom) {
    draft.add(Kind::theory).constraint = constraint;
    return;
  }
  const Atom atom = draft.new_atom();
  draft.add(Kind::theory, {atom}).constraint = constraint;
  for (int uses = draft.one_of({1, 1, 1, 2, 3}); uses > 0; --uses) {
    if (draft.chance(0.55)) {
      draft.add(Kind::rule, {atom}, draft.literals(1, 2));
      continue;
    }
    std::vector<Literal> body = draft.literals(0, 1);
    body.push_back(draft.chance(0.3) ? -atom : atom);
    if (heads.empty() || draft.chance(0.3)) {
      draft.add(Kind::rule, {}, body);
    } else {
      const Atom head = draft.pick(heads);
      draft.add(draft.chance(0.15) ? Kind::choice : Kind::rule, {head}, body);
    }
  }
}

void add_show(Draft& draft) {
  Constraint show{Form::show, {}, {}, {}};
  for (int variable = 0; variable < std::ssize(draft.test.variables); ++variable) {
    if (draft.chance(0.5)) show.elements.push_back({{scaled(variable)}, {}});
  }
  draft.add(Kind::theory).constraint = show;
}

class IntegerMaker {
 public:
  explicit IntegerMaker(Draft& draft) : draft_(draft), conditions_(draft.one_of({0.0, 0.0, 0.3})) {}

  void add_variables(int count) {
    const int width = count > 3 ? 4 : draft_.one_of({2, 5, 9});
    const std::int64_t far = draft_.chance(0.07) ? std::int64_t{1} << draft_.between(20, 40) : 0;
    for (; count > 0; --count) {
      std::vector<std::int64_t> values{draft_.between(-3, 2) + far};
      const bool bounds_only = draft_.chance(0.3);
      const double holes = bounds_only ? 0 : draft_.one_of({0.0, 0.3});
      for (int more = draft_.between(draft_.chance(0.1) ? 0 : 1, width); more > 0; --more) {
        values.push_back(values.back() + (draft_.chance(holes) ? draft_.one_of({2, 3, 1000}) : 1));
      }
      if (!bounds_only) {
        add_variable(draft_, values);
        continue;
      }
      const int variable = static_cast<int>(draft_.test.variables.size());
      draft_.test.variables.push_back({values});
      const Form form = draft_.one_of({Form::diff, Form::diff, Form::sum});
      for (const bool upper : {false, true}) {
        Constraint& bound = draft_.add(Kind::theory).constraint;
        bound = difference(form, variable, -1, upper ? Relation::at_most : Relation::at_least,
                           upper ? values.back() : values.front());
        bound.confines = variable;
      }
    }
  }

  Constraint constraint(Form form) {
    point_.clear();
    for (const Variable& variable : draft_.test.variables) point_.push_back(draft_.pick(variable.values));
    if (form == Form::dom) return domain();
    if (form == Form::diff || form == Form::sum || form == Form::nsum) return sum(form);
    Constraint result{form, {}, Relation::at_most, {}};
    for (int count = draft_.between(draft_.chance(0.1) ? 0 : 2, 4); count > 0; --count) {
      Element& element = result.elements.emplace_back(Element{{view()}, condition()});
      if (form == Form::distinct && draft_.chance(0.15)) element.parts[0].push_back(term(1)[0]);
      if (form != Form::distinct) element.parts.push_back(duration());
      if (form == Form::cumulative) element.parts.push_back(constant(draft_.between(0, 3)));
    }
    if (form == Form::cumulative) result.right = draft_.chance(0.15) ? term(1) : constant(draft_.between(0, 4));
    return result;
  }

  Constraint objective() {
    Constraint result{draft_.one_of({Form::minimize, Form::maximize}), {}, {}, {}, draft_.bits()};
    const bool priorities = draft_.chance(0.4);
    for (int count = draft_.between(1, 4); count > 0; --count) {
      Element& element = result.elements.emplace_back(Element{{term(draft_.chance(0.1) ? 0 : 1)}, condition()});
      if (priorities && draft_.chance(0.7)) element.parts.push_back(constant(draft_.between(-1, 2)));
    }
    return result;
  }

 private:
  int variable() { return draft_.between(0, static_cast<int>(draft_.test.variables.size()) - 1); }
  std::vector<Literal> condition() {
    return draft_.chance(conditions_) ? draft_.literals(1, 2) : std::vector<Literal>();
  }

  Polynomial term(int degree) {
    Monomial product{draft_.chance(0.6) ? draft_.one_of({1, -1}) : draft_.between(-5, 5), {}};
    for (; degree > 0; --degree) product.variables.push_back(variable());
    return {product};
  }

  Polynomial view() {
    if (draft_.chance(0.08)) return constant(point_[variable()]);
    Polynomial result = draft_.chance(0.2) ? term(1) : scaled(variable());
    if (draft_.chance(0.25)) result.push_back({draft_.between(-2, 2), {}});
    return result;
  }

  Polynomial duration() {
    if (!draft_.chance(0.1)) return constant(draft_.between(draft_.chance(0.1) ? 0 : 1, 3));
    const int chosen = variable();
    return {{1, {chosen}}, {draft_.between(-1, 1) - draft_.test.variables[chosen].values.front(), {}}};
  }

  std::int64_t near(const Polynomial& terms) {
    return static_cast<std::int64_t>(evaluate(terms, point_)) + draft_.one_of({0, 0, 0, 1, -1, 2, -2});
  }

  Constraint domain() {
    Constraint result{Form::dom, {}, Relation::equal, {}};
    result.right = draft_.chance(0.3) ? scaled(variable(), -2) : scaled(variable());
    if (draft_.chance(0.2)) result.right.push_back({draft_.between(-2, 2), {}});
    for (int count = draft_.between(draft_.chance(0.05) ? 0 : 1, 3); count > 0; --count) {
      const std::int64_t lower = near(result.right);
      Element& element = result.elements.emplace_back(Element{{constant(lower)}, condition()});
      if (draft_.chance(0.6)) element.parts.push_back(constant(lower + draft_.between(-1, 3)));
    }
    return result;
  }

  Constraint sum(Form form) {
    Constraint result{form, {}, any_relation(draft_), {}};
    if (form == Form::diff || draft_.chance(0.2)) {
      const int plus = variable();
      result = difference(form, plus, draft_.chance(0.2) ? -1 : variable(), result.relation, 0);
    } else {
      const bool small = std::ranges::all_of(point_, [](std::int64_t value) { return value < 100'000; });
      for (int count = draft_.between(draft_.chance(0.05) ? 0 : 1, conditions_ > 0 ? 12 : 5); count > 0; --count) {
        const int degree = form == Form::nsum && small ? draft_.one_of({1, 2, 2, 2, 3}) : draft_.chance(0.9);
        result.elements.push_back({{term(degree)}, condition()});
      }
    }
    result.right = form != Form::diff && draft_.chance(0.25) ? term(1) : Polynomial();
    Polynomial gap = result.right;
    for (Monomial& monomial : gap) monomial.coefficient *= -1;
    for (const Element& element : result.elements)
      gap.insert(gap.end(), element.parts[0].begin(), element.parts[0].end());
    result.right.push_back({near(gap), {}});
    return result;
  }

  Draft& draft_;
  double conditions_;
  Values point_;
};

}  // namespace

Constraint difference(Form form, int plus, int minus, Relation relation, std::int64_t bound) {
  Polynomial left = plus < 0 ? constant(0) : scaled(plus);
  left.push_back(minus < 0 ? Monomial{0, {}} : Monomial{-1, {minus}});
  return {form, {{{left}, {}}}, relation, constant(bound)};
}

int add_variable(Draft& draft, const std::vector<std::int64_t>& values) {
  const int variable = static_cast<int>(draft.test.variables.size());
  draft.test.variables.push_back({values});
  Constraint domain{Form::dom, {}, Relation::equal, scaled(variable), 0, variable};
  for (std::size_t begin = 0, end = 1; begin < values.size(); begin = end++) {
    while (end < values.size() && values[end] == values[end - 1] + 1) ++end;
    domain.elements.push_back({{constant(values[begin]), constant(values[end - 1])}, {}});
  }
  draft.add(Kind::theory).constraint = domain;
  return variable;
}

void add_differences(Draft& draft, const std::vector<Atom>& heads, bool with_objective) {
  Case& test = draft.test;
  const int known = static_cast<int>(test.variables.size());
  const int count = known + (known == 0 ? draft.between(1, 5) : draft.between(0, 1));
  test.variables.resize(count);
  const double anchored = draft.one_of({0.0, 0.5, 1.0, 1.0});
  for (int variable = known; variable < count; ++variable) {
    if (draft.chance(anchored)) draft.add(Kind::theory).constraint = difference(Form::diff, -1, variable, {}, 0);
    if (draft.chance(anchored / 3)) draft.add(Kind::theory).constraint = difference(Form::diff, variable, -1, {}, 9);
  }
  const std::int64_t scale = draft.chance(0.05) ? std::int64_t{1} << draft.between(28, 50) : 1;
  const bool edges_only = draft.chance(0.4);
  for (int more = draft.between(1, 12 / test.steps); more > 0; --more) {
    const int plus = draft.between(-1, count - 1);
    const int minus = (plus + 1 + draft.between(draft.chance(0.03) ? 0 : 1, count)) % (count + 1) - 1;
    const Relation relation = edges_only ? Relation::at_most : any_relation(draft);
    Constraint edge = difference(Form::diff, plus, minus, relation, draft.between(-4, 4) * scale);
    const int factor = draft.chance(0.07) ? draft.between(2, 3) : 1;
    for (Monomial& term : edge.elements[0].parts[0]) term.coefficient *= factor;
    place(draft, edge, heads);
  }
  if (draft.chance(0.1)) add_show(draft);
  if (!with_objective || draft.chance(0.2)) return;
  const int variable = draft.between(0, count - 1);
  draft.add(Kind::theory).constraint = difference(Form::diff, variable, -1, any_relation(draft), 0);
  if (draft.chance(0.4)) {
    test.options["minimize-variable"] = variable_name(variable);
    return;
  }
  const Element term{{scaled(variable, draft.one_of({1, 1, 1, 3, -1})), constant(draft.between(0, 1))}, {}};
  draft.add(Kind::theory).constraint = {draft.one_of({Form::minimize, Form::minimize, Form::maximize}), {term}, {}, {}};
}

void add_integer_constraints(Draft& draft, const std::vector<Atom>& heads, bool with_objective) {
  IntegerMaker maker(draft);
  maker.add_variables(draft.test.variables.empty() ? draft.between(1, 4) : draft.chance(0.3));
  std::vector<Form> forms{Form::sum};
  for (int more = 3; more > 0; --more) forms.push_back(static_cast<Form>(draft.between(0, 6)));
  for (int more = draft.between(1, 7 / draft.test.steps); more > 0; --more) {
    place(draft, maker.constraint(draft.pick(forms)), heads);
  }
  if (draft.chance(0.2)) add_show(draft);
  if (!with_objective) return;
  for (int more = draft.one_of({0, 1, 1, 2}); more > 0; --more) draft.add(Kind::theory).constraint = maker.objective();
  if (draft.chance(0.15)) draft.test.options["minimize-variable"] = variable_name(0);
}

}  // namespace asolve::fuzz
