#include "parsers/flatzinc/translation/writer.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "parsers/flatzinc/syntax/ranges.hpp"

namespace asolve::flatzinc {
namespace {

/// A comparison of at most this many switches becomes a clause for each case.
constexpr std::size_t kMostCased = 2;

struct RelationRow {
  std::string_view text;
  Relation opposite;
};
constexpr std::array<RelationRow, 6> kRelationRows{{{"<=", Relation::greater},
                                                    {"<", Relation::at_least},
                                                    {"=", Relation::unequal},
                                                    {"!=", Relation::equal},
                                                    {">=", Relation::less},
                                                    {">", Relation::at_most}}};

const RelationRow& row_of(Relation relation) { return kRelationRows.at(static_cast<std::size_t>(relation)); }

}  // namespace

std::string name_of(const Aliases& aliases, std::uint32_t root) {
  // No name in FlatZinc has a prime.
  return aliases[root].name.empty() ? "v'" + std::to_string(root) : std::string(aliases[root].name);
}

Writer::Writer(ProgramBuilder& builder, Aliases& aliases) : builder_(builder), aliases_(aliases) {
  builder_.rule(HeadKind::disjunction, {&kAlways, 1}, {});
  // The order of the atoms is that of the first decisions, and should follow the model.
  for (std::uint32_t root = 0; root < aliases_.size(); ++root) {
    if (!aliases_.is_root(root)) continue;
    if (aliases_.is_switch(root)) {
      root_at(root);
    } else {
      variable(root);
    }
  }
}

Atom Writer::new_atom() {
  if (is_free_.size() > INT32_MAX) throw InputError("the model needs more than 2^31 atoms");
  is_free_.push_back(true);
  return static_cast<Atom>(is_free_.size() - 1);
}

Writer::Root& Writer::root_at(std::uint32_t root) {
  if (root >= roots_.size()) roots_.resize(aliases_.size());
  if (roots_[root].atom == 0 && aliases_.is_switch(root)) roots_[root].atom = new_atom();
  return roots_[root];
}

Literal Writer::literal(const Affine& value) {
  if (value.is_constant()) return value.offset.sign() > 0 ? kAlways : -kAlways;
  return value.factor.sign() * root_at(value.root).atom;
}

Literal Writer::literal_of(Comparison comparison) {
  const Atom atom = new_atom();
  post({atom, true, true}, std::move(comparison));
  return atom;
}

void Writer::clause(std::vector<Literal> literals) {
  if (std::ranges::find(literals, kAlways) != literals.end()) return;
  std::erase(literals, -kAlways);
  for (Literal& literal : literals) literal = -literal;
  builder_.rule(HeadKind::disjunction, {}, literals);
}

void Writer::any_of(const Tie& tie, std::vector<Literal> literals) {
  for (const Literal literal : literals) {
    if (tie.if_false) clause({-literal, tie.control});
  }
  literals.push_back(-tie.control);
  if (tie.if_true) clause(std::move(literals));
}

void Writer::post_by_cases(const Tie& tie, const Comparison& comparison) {
  for (std::uint32_t chosen = 0; chosen < 1U << comparison.terms.size(); ++chosen) {
    Number sum = comparison.constant;
    std::vector<Literal> others;
    for (const auto& [root, coefficient] : comparison.terms) {
      const bool high = (chosen >> others.size() & 1U) != 0;
      const Range values = *aliases_.bounds({0, 1, root});
      sum += coefficient * (high ? values.upper : values.lower);
      others.push_back(high ? -root_at(root).atom : root_at(root).atom);
    }
    const bool holds = comparison.holds_for(sum);
    others.push_back(holds ? tie.control : -tie.control);
    if (holds ? tie.if_false : tie.if_true) clause(std::move(others));
  }
}

Writer::Ids Writer::summands(const Comparison& comparison) {
  Ids elements;
  Number constant = comparison.constant;
  for (const auto& [root, coefficient] : comparison.terms) {
    if (aliases_.is_switch(root)) {
      const Range values = *aliases_.bounds({0, 1, root});
      constant += coefficient * values.lower;
      elements.push_back(element(number(coefficient * (values.upper - values.lower)), root_at(root).atom));
    } else {
      elements.push_back(element(term({0, coefficient, root})));
    }
  }
  if (!constant.is_zero()) elements.push_back(element(number(constant)));
  return elements;
}

void Writer::post(const Tie& tie, Comparison comparison) {
  comparison.simplify();
  const auto is_switch = [&](const Comparison::Term& term) { return aliases_.is_switch(term.root); };
  if (comparison.terms.size() <= kMostCased && std::ranges::all_of(comparison.terms, is_switch)) {
    return post_by_cases(tie, comparison);
  }
  const bool flips = tie.if_false && (tie.control < 0 || !tie.if_true);
  const Relation relation = flips ? row_of(comparison.relation).opposite : comparison.relation;
  post(flips ? tie.negated() : tie, "sum", summands(comparison), guard(row_of(relation).text, number(0)));
}

Writer::Ids Writer::range_elements(const Ranges& ranges) {
  Ids elements;
  for (const auto& [lower, upper] : ranges) {
    elements.push_back(element(lower == upper ? number(lower) : apply("..", {number(lower), number(upper)})));
  }
  return elements;
}

void Writer::post_membership(const Tie& tie, const Affine& value, const Ranges& ranges) {
  if (!value.is_constant() && !aliases_.is_switch(value.root)) {
    return post(tie, "dom", range_elements(ranges), guard("=", term(value)));
  }
  const Range values = *aliases_.bounds(value);
  const bool low = contains(ranges, values.lower);
  const bool high = contains(ranges, values.upper);
  any_of(tie, {(low == high ? kAlways : literal(value)) * (high ? 1 : -1)});
}

void Writer::post(const Tie& tie, std::string_view name, const Ids& elements, std::optional<TheoryGuard> guard) {
  if (tie.always_holds()) return builder_.theory_atom(0, symbol(name), elements, guard);
  if (tie.control == -kAlways && !tie.if_false) return;
  const bool takes_control = tie.if_true && tie.if_false && tie.control > 0 && is_free_[tie.control];
  const Atom atom = takes_control ? tie.control : new_atom();
  is_free_[atom] = false;
  builder_.theory_atom(atom, symbol(name), elements, guard);
  if (!tie.if_false) {
    builder_.rule(HeadKind::disjunction, {&atom, 1}, {&tie.control, 1});
  } else if (!takes_control) {
    any_of(tie, {atom});
  }
}

TheoryId Writer::number(const Number& value) {
  const std::optional<std::int64_t> word = value.to_int64();
  if (!word) {
    builder_.theory_symbol(++last_id_, '"' + value.to_string() + '"');
    return last_id_;
  }
  TheoryId& id = numbers_[*word];
  if (id == 0) builder_.theory_number(id = ++last_id_, *word);
  return id;
}

TheoryId Writer::symbol(std::string_view text) {
  TheoryId& id = symbols_[text];
  if (id == 0) builder_.theory_symbol(id = ++last_id_, text);
  return id;
}

TheoryId Writer::variable(std::uint32_t root) {
  if (const TheoryId known = root_at(root).term; known != 0) return known;
  const TheoryId name = roots_[root].term = ++last_id_;
  builder_.theory_symbol(name, name_of(aliases_, root));
  const Variable& declared = aliases_[root];
  if (declared.type == Type::real) reals_.push_back(element(name));
  if (!declared.domain) {
    // Only a variable that some constraint mentions gets a value.
    post({}, "sum", {element(name)}, guard("<=", name));
    return name;
  }
  post({}, "dom", range_elements(*declared.domain), guard("=", name));
  if (const Atom atom = roots_[root].atom; atom != 0) {
    post({atom, true, true}, "sum", {element(name)}, guard(">=", number(declared.domain->back().upper)));
  }
  return name;
}

TheoryId Writer::term(const Affine& value) {
  if (value.is_constant()) return number(value.offset);
  TheoryId result = variable(value.root);
  if (value.factor != 1) result = apply("*", {number(value.factor), result});
  return value.offset.is_zero() ? result : apply("+", {result, number(value.offset)});
}

TheoryId Writer::apply(std::string_view name, const Ids& arguments) {
  if (name.empty()) {
    builder_.theory_tuple(++last_id_, TupleKind::parentheses, arguments);
  } else {
    const TheoryId function = symbol(name);
    builder_.theory_function(++last_id_, function, arguments);
  }
  return last_id_;
}

TheoryId Writer::chain(std::initializer_list<TheoryId> terms) {
  TheoryId result = *terms.begin();
  for (const TheoryId next : std::span(terms).subspan(1)) result = apply("@", {result, next});
  return result;
}

TheoryId Writer::element(TheoryId term, Literal condition) {
  builder_.theory_element(++last_id_, {&term, 1}, {&condition, condition == kAlways ? 0U : 1U});
  return last_id_;
}

void Writer::show(const Affine& value) {
  if (value.is_constant() || std::exchange(root_at(value.root).shown, true)) return;
  if (const Atom atom = roots_[value.root].atom; atom != 0) {
    builder_.output(name_of(aliases_, value.root), {&atom, 1});
  } else {
    shown_.push_back(element(variable(value.root)));
  }
}

void Writer::finish() {
  std::vector<Atom> chosen;
  for (std::size_t atom = 0; atom < is_free_.size(); ++atom) {
    if (is_free_[atom]) chosen.push_back(static_cast<Atom>(atom));
  }
  builder_.rule(HeadKind::choice, chosen, {});
  if (!reals_.empty()) directive(symbol("real"), reals_);
  directive(symbol("show"), shown_);
}

}  // namespace asolve::flatzinc
