#include "theories/language/global_reader.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "theories/language/expressions.hpp"

namespace asolve {
namespace {

using Role = GlobalConstraint::Role;

/// Sums of a few such numbers and a value still fit 64 bits.
constexpr std::int64_t kGreatestKey = std::int64_t{1} << 59;

struct GlobalSyntax {
  std::string_view name;
  /// The number of terms on the right side, joined by `@`; that of a table is a tuple.
  std::size_t right_terms;
  std::string_view form;
};

/// In the order of GlobalKind.
constexpr auto kGlobalSyntax = std::to_array<GlobalSyntax>({
    {"element", 2, "{ key@term; ... } = index@value"},
    {"minimum", 1, "{ term; ... } = term"},
    {"maximum", 1, "{ term; ... } = term"},
    {"absolute", 1, "{ term } = term"},
    {"quotient", 1, "{ dividend@divisor } = term"},
    {"remainder", 1, "{ dividend@divisor } = term"},
    {"table", 1, "{ (number,...); ... } = (term,...)"},
    {"regular", 0, "{ at(position,term); start(state); final(state); move(state,symbol,state); ... }"},
    {"circuit", 0, "{ node@successor; ... }"},
    {"subcircuit", 0, "{ node@successor; ... }"},
    {"inverse", 0, "{ forward(key,term); backward(key,term); ... }"},
    {"occurrences", 2, "{ term; ... } = value@count"},
    {"cardinality", 0, "{ item(term); count(value,term); count(value,least,most); ... }"},
    {"diffn", 0, "{ x@y@width@height; ... }"},
    {"search", 0, "(rank,selection,split){ term@rank; low..high@rank : condition; ... }"},
});

struct RowShape {
  GlobalKind kind;
  Role role;
  /// Empty if the fields are joined by `@`.
  std::string_view function;
  std::size_t keys;
  std::size_t terms;
};

constexpr auto kRowShapes = std::to_array<RowShape>({
    {GlobalKind::element, Role::plain, "", 1, 1},
    {GlobalKind::minimum, Role::plain, "", 0, 1},
    {GlobalKind::maximum, Role::plain, "", 0, 1},
    {GlobalKind::absolute, Role::plain, "", 0, 1},
    {GlobalKind::quotient, Role::plain, "", 0, 2},
    {GlobalKind::remainder, Role::plain, "", 0, 2},
    {GlobalKind::regular, Role::move, "move", 3, 0},
    {GlobalKind::regular, Role::at, "at", 1, 1},
    {GlobalKind::regular, Role::start, "start", 1, 0},
    {GlobalKind::regular, Role::final, "final", 1, 0},
    {GlobalKind::circuit, Role::plain, "", 1, 1},
    {GlobalKind::subcircuit, Role::plain, "", 1, 1},
    {GlobalKind::inverse, Role::forward, "forward", 1, 1},
    {GlobalKind::inverse, Role::backward, "backward", 1, 1},
    {GlobalKind::occurrences, Role::plain, "", 0, 1},
    {GlobalKind::cardinality, Role::item, "item", 0, 1},
    {GlobalKind::cardinality, Role::count, "count", 1, 1},
    {GlobalKind::cardinality, Role::count, "count", 1, 2},
    {GlobalKind::diffn, Role::plain, "", 0, 4},
});

constexpr auto kSelections = std::to_array<std::string_view>(
    {"in_order", "fewest_values", "most_values", "smallest", "largest", "greatest_regret", "most_failures"});
constexpr auto kSplits = std::to_array<std::string_view>(
    {"min", "max", "middle", "median", "random", "lower_half", "upper_half", "not_min", "not_max"});

const GlobalSyntax& syntax_of(GlobalKind kind) { return kGlobalSyntax.at(static_cast<std::size_t>(kind)); }

[[noreturn]] void reject_form(GlobalKind kind, const std::string& subject) {
  const GlobalSyntax& syntax = syntax_of(kind);
  throw InputError(subject + " does not fit the form &" + std::string(syntax.name) + std::string(syntax.form));
}

template <class Choice>
Choice choose_word(std::span<const std::string_view> words, const std::string& word) {
  const auto found = std::ranges::find(words, word);
  if (found != words.end()) return static_cast<Choice>(found - words.begin());
  std::string message = word + " is not one of";
  for (const std::string_view known : words) (message += ' ') += known;
  throw InputError(message);
}

void check_word(const GlobalConstraint& automaton) {
  std::vector<std::int64_t> positions;
  for (const GlobalConstraint::Row& row : automaton.rows) {
    if (row.role == Role::at) positions.push_back(row.keys.front());
  }
  std::ranges::sort(positions);
  if (const auto twice = std::ranges::adjacent_find(positions); twice != positions.end()) {
    throw InputError("the position " + std::to_string(*twice) + " has two terms");
  }
}

}  // namespace

std::optional<GlobalKind> global_kind_of(const TheoryData& data, std::uint32_t atom) {
  const TermId name = data.atom(atom).name;
  const auto* const found = std::ranges::find(kGlobalSyntax, data.name(name), &GlobalSyntax::name);
  if (found == kGlobalSyntax.end()) return std::nullopt;
  const auto kind = static_cast<GlobalKind>(found - kGlobalSyntax.begin());
  return data.arguments(name).size() == (kind == GlobalKind::search ? 3 : 0) ? std::optional(kind) : std::nullopt;
}

std::optional<std::vector<TermId>> GlobalReader::split(TermId term, std::size_t count) const {
  std::vector<TermId> parts(count);
  for (std::size_t part = count; part-- > 1;) {
    parts[part] = atoms_.split_suffix(term);
    if (!parts[part].valid()) return std::nullopt;
  }
  parts.front() = term;
  return atoms_.split_suffix(term).valid() ? std::nullopt : std::optional(parts);
}

std::vector<TermId> GlobalReader::members(TermId tuple) const {
  if (data_.kind(tuple) != TermKind::tuple) return {tuple};
  return {data_.arguments(tuple).begin(), data_.arguments(tuple).end()};
}

std::int64_t GlobalReader::key(TermId term) {
  const Number value = data_.kind(term) == TermKind::number ? data_.number(term) : atoms_.constant(term, "the field");
  if (value.is_integer() && value.abs() <= kGreatestKey) return value.to_int64().value_or(0);
  throw InputError(data_.term_text(term) + " is not an integer between -2^59 and 2^59");
}

LinearExpression GlobalReader::integer_term(TermId term) {
  LinearExpression expression = atoms_.expression(term);
  if (variables_.has_real(expression)) throw InputError(data_.term_text(term) + " has a real variable");
  const auto is_moderate = [](const Number& number) { return number.is_integer() && number.abs() <= kGreatestKey; };
  if (!is_moderate(expression.constant) ||
      !std::ranges::all_of(expression.summands, is_moderate, &Summand::coefficient)) {
    throw InputError(data_.term_text(term) + " has a number that is not an integer between -2^59 and 2^59");
  }
  return expression;
}

void GlobalReader::read_right_side(std::uint32_t atom, GlobalConstraint& constraint) {
  const std::size_t count = syntax_of(constraint.kind).right_terms;
  if (count == 0) return atoms_.expect_no_guard();
  if (atoms_.relation() != Relation::equal) throw InputError("the relation must be =");
  const TermId written = data_.atom(atom).right_side;
  const auto parts = constraint.kind == GlobalKind::table ? members(written) : split(written, count);
  if (!parts) reject_form(constraint.kind, "the right side");
  for (const TermId part : *parts) constraint.right_side.push_back(integer_term(part));
}

GlobalConstraint::Row GlobalReader::read_row(GlobalKind kind, TermId term) {
  for (const RowShape& shape : kRowShapes) {
    if (shape.kind != kind) continue;
    const std::size_t count = shape.keys + shape.terms;
    std::optional<std::vector<TermId>> fields;
    if (shape.function.empty()) {
      fields = split(term, count);
    } else if (const auto arguments = data_.arguments(term);
               arguments.size() == count && data_.name(term) == shape.function) {
      fields.emplace(arguments.begin(), arguments.end());
    }
    if (!fields) continue;
    GlobalConstraint::Row row{shape.role, kTrue, {}, {}};
    for (const TermId field : std::span(*fields).first(shape.keys)) row.keys.push_back(key(field));
    for (const TermId field : std::span(*fields).last(shape.terms)) row.terms.push_back(integer_term(field));
    return row;
  }
  reject_form(kind, "the element " + data_.term_text(term));
}

GlobalConstraint::Row GlobalReader::read_table_row(TermId term, std::size_t columns) {
  GlobalConstraint::Row row{Role::plain, kTrue, {}, {}};
  row.keys.reserve(columns);
  for (const TermId cell : members(term)) row.keys.push_back(key(cell));
  if (row.keys.size() == columns) return row;
  throw InputError("the row " + data_.term_text(term) + " does not have " + std::to_string(columns) + " columns");
}

GlobalConstraint GlobalReader::read(std::uint32_t atom, GlobalKind kind) {
  atoms_.around_ = {atom};
  GlobalConstraint constraint{kind, {}, {}};
  read_right_side(atom, constraint);
  for (const ElementId element : data_.elements(atom)) {
    const TermId term = atoms_.first_term(element);
    GlobalConstraint::Row row =
        kind == GlobalKind::table ? read_table_row(term, constraint.right_side.size()) : read_row(kind, term);
    row.condition = atoms_.condition(element);
    const bool must_be_fact =
        kind == GlobalKind::regular || (kind >= GlobalKind::absolute && kind <= GlobalKind::remainder);
    if (must_be_fact && !data_.condition(element).empty()) {
      throw InputError("the condition of " + data_.term_text(term) + " is not a fact");
    }
    if (row.condition != kFalse) constraint.rows.push_back(std::move(row));
  }
  if (kind >= GlobalKind::absolute && kind <= GlobalKind::remainder && constraint.rows.size() != 1) {
    reject_form(kind, "the number of elements");
  }
  if (kind == GlobalKind::regular) check_word(constraint);
  return constraint;
}

SearchPhase GlobalReader::read_search(std::uint32_t atom) {
  atoms_.around_ = {atom};
  atoms_.expect_no_guard();
  const std::span<const TermId> settings = data_.arguments(data_.atom(atom).name);
  SearchPhase phase{key(settings[0]),
                    choose_word<SearchPhase::Selection>(kSelections, data_.term_text(settings[1])),
                    choose_word<SearchPhase::Split>(kSplits, data_.term_text(settings[2])),
                    {}};
  for (const ElementId element : data_.elements(atom)) {
    const TermId term = atoms_.first_term(element);
    const auto parts = split(term, 2);
    if (!parts) reject_form(GlobalKind::search, "the element " + data_.term_text(term));
    SearchPhase::Item item{key(parts->back()), {}, {}};
    if (atoms_.is_binary(parts->front(), "..")) {
      item.lit = atoms_.condition(element);
      item.low = key(data_.arguments(parts->front()).front());
      item.high = key(data_.arguments(parts->front()).back());
    } else if (data_.condition(element).empty()) {
      item.term = integer_term(parts->front());
    } else {
      throw InputError("the condition of " + data_.term_text(term) + " is not a fact");
    }
    phase.items.push_back(std::move(item));
  }
  std::ranges::stable_sort(phase.items, {}, &SearchPhase::Item::rank);
  return phase;
}

}  // namespace asolve
