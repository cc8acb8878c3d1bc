#include "theories/language/atom_reader.hpp"

#include <algorithm>
#include <utility>

#include "theories/language/expressions.hpp"

namespace asolve {
namespace {

constexpr std::pair<std::string_view, AtomKind> kKinds[] = {
    {"diff", AtomKind::diff},
    {"__diff_h", AtomKind::diff},
    {"__diff_b", AtomKind::diff},
    {"sum", AtomKind::sum},
    {"__sum_h", AtomKind::sum},
    {"__sum_b", AtomKind::sum},
    {"nsum", AtomKind::nsum},
    {"__nsum_h", AtomKind::nsum},
    {"__nsum_b", AtomKind::nsum},
    {"dom", AtomKind::dom},
    {"distinct", AtomKind::distinct},
    {"disjoint", AtomKind::disjoint},
    {"cumulative", AtomKind::cumulative},
    {"minimize", AtomKind::minimize},
    {"maximize", AtomKind::maximize},
    {"show", AtomKind::show},
    {"real", AtomKind::real},
};

constexpr std::pair<std::string_view, Relation> kRelations[] = {
    {"<=", Relation::at_most}, {"<", Relation::less},  {">=", Relation::at_least},
    {">", Relation::greater},  {"=", Relation::equal}, {"!=", Relation::unequal},
};

/// Whether the variables form `u - v`, `u` or nothing, up to a factor, once all conditions hold.
bool is_difference(LinearExpression expression) {
  for (Summand& summand : expression.summands) summand.condition = kTrue;
  simplify(expression);
  const std::vector<Summand>& terms = expression.summands;
  return terms.size() < 2 || (terms.size() == 2 && terms[0].coefficient == -terms[1].coefficient);
}

}  // namespace

std::optional<AtomKind> kind_of(const TheoryData& data, std::uint32_t atom) {
  const TermId name = data.atom(atom).name;
  if (!data.arguments(name).empty()) return std::nullopt;
  const std::string_view text = data.name(name);
  for (const auto& [known, kind] : kKinds) {
    if (text == known) return kind;
  }
  return std::nullopt;
}

Relation relation_of(const TheoryData& data, std::uint32_t atom) {
  const TermId written = data.atom(atom).relation;
  if (!written.valid()) throw InputError("the relation and the right side are missing");
  for (const auto& [text, relation] : kRelations) {
    if (data.name(written) == text) return relation;
  }
  if (data.name(written) == "=:") throw InputError("=: assigns a founded variable, and needs --dialect=flingo");
  throw InputError(data.term_text(written) + " is not one of the relations <= < >= > = !=");
}

std::string_view founded_name(const TheoryData& data, std::uint32_t atom) {
  const TermId term = data.atom(atom).name;
  const std::string_view name = data.arguments(term).empty() ? data.name(term) : "";
  const bool is_marked = name.size() > 5 && name.starts_with("__f") && (name.ends_with("_h") || name.ends_with("_b"));
  return is_marked ? name.substr(3, name.size() - 5) : name;
}

void refuse_if_founded(const TheoryData& data, std::uint32_t atom) {
  for (const std::string_view name : {"sum", "sus", "min", "max", "in", "df"}) {
    if (founded_name(data, atom) != name) continue;
    throw InputError("the atom " + data.atom_text(atom) + " has founded variables, and needs --dialect=flingo");
  }
}

void AtomReader::begin(std::uint32_t atom, AtomKind kind) {
  around_ = {atom, VariableUse::constraint, Division::truncating, kind == AtomKind::nsum};
  if (kind == AtomKind::diff) around_.use = VariableUse::difference;
  if (kind == AtomKind::minimize || kind == AtomKind::maximize) around_.use = VariableUse::objective;
  if (!variables_.may_be_real()) return;
  const TermId right_side = data_.atom(atom).right_side;
  bool exact = variables_.all_real() || (right_side.valid() && terms_.mentions_real(right_side));
  for (const ElementId element : data_.elements(atom)) exact = exact || terms_.mentions_real(first_term(element));
  if (exact) around_.division = Division::exact;
}

void AtomReader::expect_no_guard() const {
  if (data_.atom(around_.atom).relation.valid()) throw InputError("this atom takes no relation and right side");
}

TermId AtomReader::first_term(ElementId element) const {
  if (data_.terms(element).empty()) throw InputError("an element has no term");
  return data_.terms(element).front();
}

Lit AtomReader::condition(ElementId element) const {
  return data_.condition(element).empty() ? kTrue : encode_(data_.condition(element));
}

bool AtomReader::is_binary(TermId term, std::string_view name) const {
  return data_.arguments(term).size() == 2 && data_.name(term) == name;
}

TermId AtomReader::split_suffix(TermId& term) const {
  if (!is_binary(term, "@")) return {};
  return data_.arguments(std::exchange(term, data_.arguments(term).front())).back();
}

LinearExpression AtomReader::expression(TermId term) {
  LinearExpression result = terms_.read(term, around_);
  simplify(result);
  return result;
}

Number AtomReader::constant(TermId term, const char* role) {
  const LinearExpression& value = terms_.read(term, around_);
  if (!value.summands.empty()) throw InputError(std::string(role) + " " + data_.term_text(term) + " is not a number");
  return value.constant;
}

LinearConstraint AtomReader::read_linear(std::uint32_t atom, AtomKind kind) {
  begin(atom, kind);
  LinearConstraint constraint{{}, relation()};
  LinearExpression& sum = constraint.expression;
  sum.summands.reserve(data_.elements(atom).size() + 1);
  for (const ElementId element : data_.elements(atom)) {
    add_multiple(sum, terms_.read(first_term(element), around_), 1, condition(element));
  }
  add_multiple(sum, terms_.read(data_.atom(atom).right_side, around_), -1);
  if (kind == AtomKind::diff && !is_difference(sum)) {
    throw InputError("it does not reduce to a difference of two variables; use &sum");
  }
  simplify(sum);
  return constraint;
}

DomainConstraint AtomReader::read_domain(std::uint32_t atom) {
  begin(atom, AtomKind::dom);
  if (relation() != Relation::equal) throw InputError("the relation must be =");
  DomainConstraint domain{expression(data_.atom(atom).right_side), {}};
  if (domain.term.summands.size() > 1) throw InputError("the right side has more than one variable");
  for (const ElementId element : data_.elements(atom)) {
    const TermId term = first_term(element);
    const bool is_range = is_binary(term, "..");
    NumberRange range{constant(is_range ? data_.arguments(term).front() : term, "the value"),
                      constant(is_range ? data_.arguments(term).back() : term, "the value")};
    const Lit counts = condition(element);
    if (counts != kFalse && range.lower <= range.upper) domain.elements.push_back({std::move(range), counts});
  }
  return domain;
}

ResourceConstraint AtomReader::read_resource(std::uint32_t atom, AtomKind kind, bool uses_may_vary) {
  begin(atom, kind);
  ResourceConstraint resource{kind, {}, constant_expression(1)};
  if (kind == AtomKind::cumulative) {
    if (relation() != Relation::at_most) throw InputError("the relation must be <=");
    resource.capacity = expression(data_.atom(atom).right_side);
  } else {
    expect_no_guard();
  }
  for (const ElementId element : data_.elements(atom)) {
    TermId term = first_term(element);
    const auto take_suffix = [&] {
      if (const TermId suffix = split_suffix(term); suffix.valid()) return suffix;
      throw InputError("the element " + data_.term_text(first_term(element)) + " is not of the form start@duration" +
                       (kind == AtomKind::cumulative ? "@use" : ""));
    };
    Task task{{}, constant_expression(1), 1, condition(element)};
    if (kind == AtomKind::cumulative) {
      const TermId written = take_suffix();
      LinearExpression use = uses_may_vary ? expression(written) : constant_expression(constant(written, "the use"));
      task.use = std::move(use.constant);
      task.varying_use = std::move(use.summands);
    }
    const bool varies = !task.varying_use.empty();
    if (task.use < 0 && !varies) throw InputError("the use " + task.use.to_string() + " is negative");
    if (kind != AtomKind::distinct) task.duration = expression(take_suffix());
    task.start = expression(term);
    const bool takes_no_time = task.duration.summands.empty() && task.duration.constant <= 0;
    if (task.condition != kFalse && !takes_no_time && (varies || task.use > 0))
      resource.tasks.push_back(std::move(task));
  }
  return resource;
}

std::vector<ObjectiveTerm> AtomReader::read_objective(std::uint32_t atom, AtomKind kind) {
  begin(atom, kind);
  expect_no_guard();
  std::vector<ObjectiveTerm> objective;
  for (const ElementId element : data_.elements(atom)) {
    TermId term = first_term(element);
    const TermId suffix = split_suffix(term);
    const std::optional<std::int64_t> priority = suffix.valid() ? constant(suffix, "the priority").to_int64() : 0;
    if (!priority || !std::in_range<std::int32_t>(*priority)) {
      throw InputError("the priority " + data_.term_text(suffix) + " is not a 32-bit integer");
    }
    objective.push_back({{}, static_cast<std::int32_t>(*priority)});
    const int sign = kind == AtomKind::minimize ? 1 : -1;
    add_multiple(objective.back().cost, terms_.read(term, around_), sign, condition(element));
  }
  return objective;
}

void AtomReader::read_selection(std::uint32_t atom, Selection& selection, bool mentions) {
  around_ = {atom};
  expect_no_guard();
  for (const ElementId element : data_.elements(atom)) {
    const TermId term = first_term(element);
    const Lit counts = condition(element);
    if (counts == kFalse) continue;
    if (counts != kTrue) throw InputError("the condition of " + data_.term_text(term) + " is not a fact");
    const std::span<const TermId> parts = data_.arguments(term);
    if (is_binary(term, "/") && data_.kind(parts.front()) == TermKind::symbol) {
      selection.add(std::string(data_.name(parts.front())) + "/" + constant(parts.back(), "the arity").to_string());
    } else if (data_.is_operation(term) || data_.kind(term) == TermKind::number) {
      throw InputError(data_.term_text(term) + " is neither a variable nor of the form name/arity");
    } else {
      const NameId name = variables_.names().evaluate(term);
      selection.add(name);
      if (mentions) variables_.mention(name, VariableUse::constraint, atom);
    }
  }
}

}  // namespace asolve
