#include "parsers/flatzinc/translation/translation.hpp"

#include <algorithm>
#include <array>

#include "parsers/flatzinc/syntax/ranges.hpp"
#include "parsers/flatzinc/translation/call.hpp"

namespace asolve::flatzinc {
namespace {

/// One alias can reveal another; longer chains are left to the solver.
constexpr int kAliasPasses = 2;
/// An equation that asks for domain consistency gets a table, if that has at most this many rows.
constexpr std::int64_t kMostTableRows = 5000;

/// A reified comparison of one switch is that switch, its negation or a constant.
void learn_from_reified(Call& call, const Comparison& comparison) {
  Aliases& aliases = call.aliases();
  if (comparison.terms.size() != 1 || !aliases.is_switch(comparison.terms[0].root)) return;
  const auto& [root, coefficient] = comparison.terms[0];
  const auto [low, high] = *aliases.bounds({0, 1, root});
  const int at_low = comparison.holds_for(coefficient * low + comparison.constant) ? 1 : 0;
  const int at_high = comparison.holds_for(coefficient * high + comparison.constant) ? 1 : 0;
  const Number slope = Number(at_high - at_low) / (high - low);
  Comparison equation = compare(call.control(), Relation::equal, {at_low - slope * low, slope, root});
  equation.simplify();
  aliases.learn(equation);
}

/// The constraint is written all the same, and then mostly vanishes.
void find_aliases(Call& call) {
  const Affine control = call.control();
  const bool holds = control.is_constant() && control.offset == 1;
  if (holds && call.predicate().name == "set_in") call.aliases().restrict(call.value(0), call.set(1));
  if (call.predicate().comparison == nullptr) return;
  Comparison comparison = call.predicate().comparison(call);
  comparison.simplify();
  if (holds && comparison.relation == Relation::equal) call.aliases().learn(comparison);
  if (!holds && !call.is_half()) learn_from_reified(call, comparison);
}

/// MiniZinc computes the index into an array of two dimensions by such an equation, and bounds would lose its holes.
void add_table(const Aliases& aliases, Writer& writer, Comparison equation) {
  equation.simplify();
  std::vector<Comparison::Term>& terms = equation.terms;
  const auto is_finite = [&](const auto& term) {
    return aliases[term.root].type != Type::real && aliases[term.root].domain;
  };
  if (terms.size() != 3 || !std::ranges::all_of(terms, is_finite)) return;
  const auto domain = [&](const Comparison::Term& term) -> const Ranges& { return *aliases[term.root].domain; };
  const auto size = [&](const Comparison::Term& term) { return cardinality(domain(term)); };
  std::ranges::stable_sort(terms, {}, size);
  if (size(terms[0]) * size(terms[1]) > kMostTableRows) return;
  const auto for_each_value = [&](const Comparison::Term& term, const auto& visit) {
    for (const Range& range : domain(term)) {
      for (Number value = range.lower; value <= range.upper; value += 1) visit(value);
    }
  };
  Writer::Ids rows;
  for_each_value(terms[0], [&](const Number& first) {
    for_each_value(terms[1], [&](const Number& second) {
      const Number third =
          -(equation.constant + terms[0].coefficient * first + terms[1].coefficient * second) / terms[2].coefficient;
      if (!third.is_integer() || !contains(domain(terms[2]), third)) return;
      rows.push_back(
          writer.element(writer.apply({}, {writer.number(first), writer.number(second), writer.number(third)})));
    });
  });
  Writer::Ids columns;
  for (const Comparison::Term& term : terms) columns.push_back(writer.term({0, 1, term.root}));
  writer.post({}, "table", rows, writer.guard("=", writer.apply({}, columns)));
}

void write_constraint(Call& call, Writer& writer) {
  const Tie tie{writer.literal(call.control()), true, !call.is_half()};
  if (call.predicate().comparison == nullptr) return call.predicate().write(call, writer, tie);
  Comparison comparison = call.predicate().comparison(call);
  if (call.on_values() && tie.always_holds() && comparison.relation == Relation::equal) {
    add_table(call.aliases(), writer, comparison);
  }
  writer.post(tie, std::move(comparison));
}

using Synonym = std::pair<std::string_view, std::string_view>;

/// The first of each list stands in for the strategies that asolve lacks, as the standard allows.
constexpr auto kVariableChoices = std::to_array<Synonym>({{"input_order", "in_order"},
                                                          {"first_fail", "fewest_values"},
                                                          {"most_constrained", "fewest_values"},
                                                          {"anti_first_fail", "most_values"},
                                                          {"smallest", "smallest"},
                                                          {"largest", "largest"},
                                                          {"max_regret", "greatest_regret"},
                                                          {"dom_w_deg", "most_failures"}});
constexpr auto kValueChoices = std::to_array<Synonym>({{"indomain_min", "min"},
                                                       {"indomain_max", "max"},
                                                       {"indomain_middle", "middle"},
                                                       {"indomain_median", "median"},
                                                       {"indomain_random", "random"},
                                                       {"indomain_split", "lower_half"},
                                                       {"indomain_split_random", "lower_half"},
                                                       {"indomain_interval", "lower_half"},
                                                       {"indomain_reverse_split", "upper_half"},
                                                       {"outdomain_min", "not_min"},
                                                       {"outdomain_max", "not_max"}});

std::string_view own_word(std::span<const Synonym> synonyms, std::string_view word) {
  const auto found = std::ranges::find(synonyms, word, &Synonym::first);
  return (found == synonyms.end() ? synonyms.front() : *found).second;
}

void write_search(const Model& model, Aliases& aliases, Writer& writer) {
  std::int64_t number = 0;
  for (const SearchPhase& phase : model.search) {
    Writer::Ids elements;
    for (const Scalar scalar : model[phase.variables]) {
      const Affine value = aliases.resolve(scalar);
      if (value.is_constant()) continue;
      const bool is_switch = aliases.is_switch(value.root);
      const Range bounds = aliases.bounds(value).value_or(Range());
      const TheoryId term = is_switch ? writer.apply("..", {writer.number(bounds.lower), writer.number(bounds.upper)})
                                      : writer.term(value);
      elements.push_back(writer.element(writer.chain({term, writer.number(elements.size())}),
                                        is_switch ? writer.literal(value) : kAlways));
    }
    writer.directive(writer.apply("search", {writer.number(++number),
                                             writer.symbol(own_word(kVariableChoices, phase.variable_choice)),
                                             writer.symbol(own_word(kValueChoices, phase.value_choice))}),
                     elements);
  }
}

void write_objective(const Model& model, Aliases& aliases, Writer& writer) {
  if (model.goal == FlatZinc::Goal::satisfy) return;
  Comparison cost{Relation::at_most};
  cost.add(model.goal == FlatZinc::Goal::minimize ? 1 : -1, aliases.resolve(model.objective));
  Writer::Ids elements = writer.summands(cost);
  if (elements.empty()) elements.push_back(writer.element(writer.number(0)));
  writer.directive(writer.symbol("minimize"), elements);
}

}  // namespace

std::vector<Atom> translate(const Model& model, Aliases& aliases, ProgramBuilder& builder) {
  std::vector<Call> calls;
  calls.reserve(model.constraints.size());
  for (const Constraint& constraint : model.constraints) calls.emplace_back(model, aliases, constraint);
  for (int pass = 0; pass < kAliasPasses && !aliases.failed(); ++pass) std::ranges::for_each(calls, find_aliases);
  if (aliases.failed()) {
    builder.rule(HeadKind::disjunction, {}, {});
    return {};
  }
  Writer writer(builder, aliases);
  for (Call& call : calls) write_constraint(call, writer);
  write_search(model, aliases, writer);
  write_objective(model, aliases, writer);
  for (const Output& output : model.outputs) {
    for (const Scalar scalar : model[output.values]) {
      if (scalar.is_variable) writer.show(aliases.resolve(scalar));
    }
  }
  writer.finish();
  std::vector<Atom> atoms(aliases.size());
  for (std::uint32_t root = 0; root < aliases.size(); ++root) atoms[root] = writer.atom_of(root);
  return atoms;
}

}  // namespace asolve::flatzinc
