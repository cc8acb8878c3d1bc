// The global constraints that asolve's MiniZinc library passes on whole.
#include <array>
#include <utility>

#include "parsers/flatzinc/syntax/ranges.hpp"
#include "parsers/flatzinc/translation/call.hpp"

namespace asolve::flatzinc {
namespace {

/// The states that all transitions of one automaton together may lead to, and that may accept.
constexpr std::int64_t kMostStates = 100'000'000;

/// Adds `tag(value)` for each value of the argument, or the bare value if the tag is empty.
void add_items(Call& call, Writer& writer, std::size_t argument, std::string_view tag, Writer::Ids& elements) {
  for (const Affine& value : call.values(argument)) {
    const TheoryId term = writer.term(value);
    elements.push_back(writer.element(tag.empty() ? term : writer.apply(tag, {term})));
  }
}

/// Adds `tag(index, value)` for each value of the argument.
void add_indexed(Call& call, Writer& writer, std::size_t argument, Number index, std::string_view tag,
                 Writer::Ids& elements) {
  for (const Affine& value : call.values(argument)) {
    elements.push_back(writer.element(writer.apply(tag, {writer.number(index), writer.term(value)})));
    index += 1;
  }
}

void all_different(Call& call, Writer& writer, const Tie& tie) {
  Writer::Ids elements;
  add_items(call, writer, 0, {}, elements);
  writer.post(tie, "distinct", elements);
}

/// An amount that is 0 or one other number makes its task optional.
TheoryId amount_term(Call& call, Writer& writer, const Affine& amount, Literal& present) {
  if (present == kAlways && call.aliases().is_switch(amount.root)) {
    if (const auto [low, high] = *call.aliases().bounds(amount); low.is_zero()) {
      present = writer.literal(amount);
      return writer.number(high);
    }
  }
  return writer.term(amount);
}

void require_not_negative(Call& call, Writer& writer, std::size_t argument) {
  for (const Affine& value : call.values(argument)) {
    const std::optional<Range> bounds = call.aliases().bounds(value);
    if (!bounds || bounds->lower < 0) writer.post({}, compare(value, Relation::at_least, {0}));
  }
}

void disjunctive(Call& call, Writer& writer, const Tie& tie) {
  require_not_negative(call, writer, 1);
  const std::vector<Affine> starts = call.values(0);
  const std::vector<Affine> durations = call.values(1);
  Writer::Ids elements(call.common_size({0, 1}));
  for (std::size_t task = 0; task < elements.size(); ++task) {
    Literal present = kAlways;
    const TheoryId duration = amount_term(call, writer, durations[task], present);
    elements[task] = writer.element(writer.chain({writer.term(starts[task]), duration}), present);
  }
  writer.post(tie, "disjoint", elements);
}

void cumulative(Call& call, Writer& writer, const Tie& tie) {
  for (const std::size_t argument : {1, 2}) require_not_negative(call, writer, argument);
  const std::vector<Affine> starts = call.values(0);
  const std::vector<Affine> durations = call.values(1);
  const std::vector<Affine> uses = call.values(2);
  Writer::Ids elements(call.common_size({0, 1, 2}));
  if (elements.empty()) return;
  for (std::size_t task = 0; task < elements.size(); ++task) {
    if (uses[task].is_constant() && uses[task].offset < 0) return;
    Literal present = kAlways;
    const TheoryId use = amount_term(call, writer, uses[task], present);
    const TheoryId duration = amount_term(call, writer, durations[task], present);
    elements[task] = writer.element(writer.chain({writer.term(starts[task]), duration, use}), present);
  }
  writer.post(tie, "cumulative", elements, writer.guard("<=", writer.term(call.value(3))));
}

void rectangles(Call& call, Writer& writer, const Tie& tie) {
  Writer::Ids elements(call.common_size({0, 1, 2, 3}));
  for (std::size_t box = 0; box < elements.size(); ++box) {
    const auto part = [&](std::size_t argument) {
      return writer.term(call.aliases().resolve(call.scalars(argument)[box]));
    };
    elements[box] = writer.element(writer.chain({part(0), part(1), part(2), part(3)}));
  }
  writer.post(tie, "diffn", elements);
}

void circuit(Call& call, Writer& writer, const Tie& tie) {
  Writer::Ids elements;
  add_indexed(call, writer, 0, call.integer(1), "@", elements);
  writer.post(tie, call.predicate().name == "asolve_circuit" ? "circuit" : "subcircuit", elements);
}

void inverse(Call& call, Writer& writer, const Tie& tie) {
  Writer::Ids elements;
  add_indexed(call, writer, 0, call.integer(1), "forward", elements);
  add_indexed(call, writer, 2, call.integer(3), "backward", elements);
  writer.post(tie, "inverse", elements);
}

void table(Call& call, Writer& writer, const Tie& tie) {
  Writer::Ids columns;
  for (const Affine& value : call.values(0)) columns.push_back(writer.term(value));
  const std::span<const Scalar> cells = call.scalars(1);
  if (columns.empty() || cells.size() % columns.size() != 0) call.fail("the cells do not fill whole rows");
  Writer::Ids rows;
  Writer::Ids row;
  for (const Scalar cell : cells) {
    if (cell.is_variable) call.fail("the cells must be constants");
    row.push_back(writer.number(cell.value));
    if (row.size() == columns.size()) rows.push_back(writer.element(writer.apply({}, std::exchange(row, {}))));
  }
  writer.post(tie, "table", rows, writer.guard("=", writer.apply({}, columns)));
}

/// The arguments are the word, the first symbol, the number of symbols, the next states, the start and the final
/// states. States count from 1.
void regular(Call& call, Writer& writer, const Tie& tie) {
  const std::span<const Scalar> targets = call.scalars(3);
  const std::int64_t symbols = call.integer(2);
  if (symbols < 1 || std::ssize(targets) % symbols != 0) call.fail("the transitions do not fill whole rows");
  const Ranges states = united({{1, std::ssize(targets) / symbols}}, true);
  Writer::Ids elements{writer.element(writer.apply("start", {writer.number(call.integer(4))}))};
  const auto for_each_state = [&](const Ranges& set, const auto& add) {
    for (const auto& [lower, upper] : intersection(set, states)) {
      if (upper - lower + elements.size() > kMostStates) call.fail("the automaton has more than 10^8 transitions");
      for (Number state = lower; state <= upper; state += 1) elements.push_back(writer.element(add(state)));
    }
  };
  add_indexed(call, writer, 0, 1, "at", elements);
  for_each_state(call.set(5), [&](const Number& state) { return writer.apply("final", {writer.number(state)}); });
  for (std::int64_t cell = 0; cell < std::ssize(targets); ++cell) {
    const Scalar target = targets[static_cast<std::size_t>(cell)];
    const TheoryId from = writer.number(cell / symbols + 1);
    const TheoryId symbol = writer.number(Number(call.integer(1)) + cell % symbols);
    for_each_state(
        target.type == Type::set ? call.set(3, static_cast<std::size_t>(cell)) : Ranges{{target.value, target.value}},
        [&](const Number& state) {
          return writer.apply("move", {from, symbol, writer.number(state)});
        });
  }
  writer.post(tie, "regular", elements);
}

void count(Call& call, Writer& writer, const Tie& tie) {
  Writer::Ids elements;
  add_items(call, writer, 0, {}, elements);
  writer.post(tie, "occurrences", elements,
              writer.guard("=", writer.chain({writer.term(call.value(1)), writer.term(call.value(2))})));
}

/// The arguments after the items and the values are the counts, or their lower and upper limits.
void global_cardinality(Call& call, Writer& writer, const Tie& tie) {
  const std::size_t last = call.predicate().signature.size() - 1;
  Writer::Ids elements(call.common_size({1, 2, last}));
  for (std::size_t index = 0; index < elements.size(); ++index) {
    Writer::Ids parts;
    for (std::size_t argument = 1; argument <= last; ++argument) {
      parts.push_back(writer.term(call.aliases().resolve(call.scalars(argument)[index])));
    }
    elements[index] = writer.element(writer.apply("count", parts));
  }
  add_items(call, writer, 0, "item", elements);
  writer.post(tie, "cardinality", elements);
}

/// The arguments are the loads, the number of the first bin, and the bins and weights of the items.
void bin_packing(Call& call, Writer& writer, const Tie& /*tie*/) {
  const std::vector<Affine> loads = call.values(0);
  const std::vector<Affine> bins = call.values(2);
  const Number first = call.integer(1);
  Comparison total{Relation::equal};
  std::vector<Comparison> contents;
  for (const Affine& load : loads) {
    contents.push_back(compare({0}, Relation::equal, load));
    total.add(-1, load);
  }
  const Ranges all = united({{first, first + loads.size() - 1}}, true);
  for (std::size_t item = 0; item < call.common_size({2, 3}); ++item) {
    const Number weight = call.scalars(3)[item].value;
    total.constant += weight;
    writer.post_membership({}, bins[item], all);
    const std::optional<Range> bounds = call.aliases().bounds(bins[item]);
    for (std::size_t bin = 0; bin < loads.size(); ++bin) {
      if (bounds && !contains({*bounds}, first + bin)) continue;
      const Affine inside = call.aliases().add_variable(Ranges{{0, 1}});
      writer.post({writer.literal(inside), true, true}, compare(bins[item], Relation::equal, {first + bin}));
      contents[bin].add(weight, inside);
    }
  }
  for (Comparison& content : contents) writer.post({}, std::move(content));
  writer.post({}, std::move(total));
}

constexpr auto kGlobalPredicates = std::to_array<Predicate>({
    {"fzn_all_different_int", "I", nullptr, all_different},
    {"fzn_disjunctive", "II", nullptr, disjunctive, Predicate::Reification::never},
    {"fzn_cumulative", "IIIi", nullptr, cumulative, Predicate::Reification::never},
    {"fzn_diffn", "IIII", nullptr, rectangles},
    {"fzn_count_eq", "Iii", nullptr, count},
    {"fzn_global_cardinality", "INI", nullptr, global_cardinality},
    {"fzn_global_cardinality_low_up", "INNN", nullptr, global_cardinality},
    {"asolve_bin_packing_load", "InIN", nullptr, bin_packing, Predicate::Reification::never},
    {"asolve_circuit", "In", nullptr, circuit},
    {"asolve_subcircuit", "In", nullptr, circuit},
    {"asolve_inverse", "InIn", nullptr, inverse},
    {"asolve_table_int", "IN", nullptr, table},
    {"asolve_table_bool", "BB", nullptr, table},
    {"asolve_regular", "InnNns", nullptr, regular},
    {"asolve_regular_nfa", "InnSns", nullptr, regular},
});

}  // namespace

std::span<const Predicate> global_predicates() { return kGlobalPredicates; }

}  // namespace asolve::flatzinc
