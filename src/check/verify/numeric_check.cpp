#include "check/verify/numeric_check.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "check/verify/global_check.hpp"

namespace asolve::check {
namespace {

/// The values of the operands of an element; those that it lacks are 1.
using Row = std::array<Number, 3>;

std::optional<bool> relates(const Number& left, std::string_view relation, const Number& right) {
  if (relation == "<=") return left <= right;
  if (relation == "<") return left < right;
  if (relation == ">=") return left >= right;
  if (relation == ">") return left > right;
  if (relation == "=") return left == right;
  if (relation == "!=") return left != right;
  return std::nullopt;
}

bool all_differ(std::vector<Row> rows) {
  std::ranges::sort(rows);
  return std::ranges::adjacent_find(rows) == rows.end();
}

/// Each row is a start, a duration and a use.
Number peak_load(const std::vector<Row>& tasks) {
  std::map<Number, Number> changes;
  for (const auto& [start, duration, use] : tasks) {
    if (duration.sign() <= 0 || use.sign() <= 0) continue;
    changes[start] += use;
    changes[start + duration] -= use;
  }
  Number load;
  Number peak;
  for (const auto& change : changes) peak = std::max(peak, load += change.second);
  return peak;
}

}  // namespace

NumericCheck::NumericCheck(const Reading& reading)
    : reading_(reading), data_(reading.program.theory()), terms_(reading) {
  read_real_variables();
  read_objective();
}

void NumericCheck::read_objective() {
  std::map<Number, std::vector<CostTerm>, std::greater<>> levels;
  for (const MinimizeTerm& term : reading_.program.minimize_terms()) {
    std::vector<CostTerm>& level = levels[term.priority];
    if (term.literal.valid()) level.push_back({term.weight, {}, {&term.literal, 1}});
  }
  for (std::uint32_t atom = 0; atom < data_.atom_count(); ++atom) {
    const Form form = reading_.form(atom);
    if (form != Form::minimize && form != Form::maximize) continue;
    for (const ElementId element : data_.elements(atom)) {
      if (data_.terms(element).empty()) continue;
      const std::vector<TermId> parts = operands(data_, data_.terms(element)[0], "@");
      const Number priority = parts.size() > 1 ? terms_.constant(parts[1]).value_or(0) : 0;
      levels[priority].push_back({form == Form::minimize ? 1 : -1, parts[0], data_.condition(element), exact_[atom]});
    }
  }
  if (const TermId variable = read_minimized_variable(); variable.valid()) levels[0].push_back({1, variable, {}});
  for (auto& level : levels) objective_.push_back(std::move(level.second));
}

TermId NumericCheck::read_minimized_variable() {
  if (reading_.meaning.minimize_variable.empty()) return {};
  std::string name;
  bool quoted = false;
  for (const char letter : reading_.meaning.minimize_variable) {
    quoted = quoted != (letter == '"' && !name.ends_with('\\'));
    if (quoted || letter != ' ') name += letter;
  }
  if (const std::size_t comma = name.rfind(','); comma != std::string::npos) {
    minimized_limit_ = parse_printed_number(name.substr(comma + 1));
    if (minimized_limit_) name.resize(comma);
  }
  if (const auto found = terms_.variables().find(name); found != terms_.variables().end()) minimized_ = found->second;
  return minimized_;
}

void NumericCheck::read_real_variables() {
  // Names, and signatures such as `f/2`.
  std::set<std::string> declared;
  for (std::uint32_t atom = 0; atom < data_.atom_count(); ++atom) {
    if (reading_.form(atom) != Form::real) continue;
    for (const ElementId element : data_.elements(atom)) {
      if (data_.terms(element).empty()) continue;
      const std::vector<TermId> parts = operands(data_, data_.terms(element)[0], "/");
      declared.insert(terms_.name(parts[0]) + (parts.size() > 1 ? "/" + terms_.name(parts[1]) : ""));
    }
  }
  for (const auto& [name, term] : terms_.variables()) {
    const std::string signature = std::string(data_.name(term)) + "/" + std::to_string(data_.arguments(term).size());
    if (reading_.meaning.reals || declared.contains(name) || declared.contains(signature)) reals_.insert(name);
  }
  const std::vector<bool> has_real = terms_.terms_with(reals_);
  for (std::uint32_t atom = 0; atom < data_.atom_count(); ++atom) {
    exact_.push_back(reading_.meaning.reals || std::ranges::any_of(counted_terms(data_, atom),
                                                                   [&](TermId term) { return has_real[term.index]; }));
  }
}

std::optional<bool> NumericCheck::satisfied(std::uint32_t atom, const Interpretation& model,
                                            const TermResults& results) const {
  const Form form = reading_.form(atom);
  if (form == Form::global) return global_holds(data_, atom, model, results);
  std::vector<Row> rows;
  for (const ElementId element : data_.elements(atom)) {
    if (!model.all_hold(data_.condition(element))) continue;
    if (data_.terms(element).empty()) return std::nullopt;
    const std::vector<TermId> parts = operands(data_, data_.terms(element)[0], form == Form::dom ? ".." : "@");
    Row& row = rows.emplace_back(Row{1, 1, 1});
    for (std::size_t i = 0; i < parts.size(); ++i) {
      if (i >= row.size() || !results[parts[i]]) return std::nullopt;
      row[i] = *results[parts[i]];
    }
    if (form == Form::dom && parts.size() == 1) row[1] = row[0];
  }
  if (form == Form::distinct) return all_differ(std::move(rows));
  if (form == Form::disjoint) return peak_load(rows) <= 1;
  const TheoryAtom& written = data_.atom(atom);
  if (!written.right_side.valid() || !results[written.right_side]) return std::nullopt;
  const Number& right = *results[written.right_side];
  if (form == Form::dom)
    return std::ranges::any_of(rows, [&](const Row& row) { return row[0] <= right && right <= row[1]; });
  if (form == Form::cumulative) return peak_load(rows) <= right;
  Number sum;
  for (const Row& row : rows) sum += row[0];
  return relates(sum, data_.name(written.relation), right);
}

Fault NumericCheck::check_constraint(std::uint32_t atom, const Interpretation& model, const TermResults& results,
                                     const Assignment& values) const {
  const TheoryAtom& written = data_.atom(atom);
  bool must_hold = !written.atom.valid();
  bool must_fail = false;
  const auto demand = [&](bool truth, bool strict) {
    must_hold = must_hold || truth;
    must_fail = must_fail || (!truth && strict);
  };
  if (written.atom.valid()) {
    const AtomId id = written.atom;
    if (reading_.program.has_rules(id)) demand(model.in_heads[id.index], reading_.meaning.strict_heads);
    if (reading_.is_read(id)) demand(model.in_bodies[id.index], reading_.meaning.strict_bodies);
  }
  if (!must_hold && !must_fail) return std::nullopt;
  const std::optional<bool> holds = satisfied(atom, model, results);
  if (holds && !(*holds ? must_fail : must_hold)) return std::nullopt;
  const char* complaint = !holds   ? " cannot be evaluated"
                          : *holds ? " is false, but its constraint holds"
                                   : " is violated";
  const std::vector<std::string_view> names = terms_.variables_of(atom);
  const std::string assigned = listed(names.size(), ", ", [&](std::size_t i) {
    const auto found = values.find(names[i]);
    return std::string(names[i]) + (found == values.end() ? " without a value" : "=" + found->second.to_string());
  });
  return data_.atom_text(atom) + complaint + (assigned.empty() ? "" : " with " + assigned);
}

Fault NumericCheck::check_costs(const Interpretation& model, const std::array<TermResults, 2>& by_exactness,
                                std::span<const Number> costs) const {
  std::vector<Number> actual;
  for (const std::vector<CostTerm>& level : objective_) {
    Number& sum = actual.emplace_back();
    for (const auto& [weight, term, condition, exact] : level) {
      const TermResults& results = by_exactness.at(exact ? 1 : 0);
      if (!model.all_hold(condition)) continue;
      if (term.valid() && !results[term]) return "the cost " + data_.term_text(term) + " cannot be evaluated";
      sum += term.valid() ? *results[term] * weight : Number(weight);
    }
  }
  if (std::ranges::equal(actual, costs)) return std::nullopt;
  const auto text = [](std::span<const Number> numbers) {
    return listed(numbers.size(), " ", [&](std::size_t i) { return numbers[i].to_string(); });
  };
  if (actual.empty()) return "it has the cost " + text(costs) + ", but the program has no objective";
  return "its cost is " + text(actual) + ", not " + text(costs);
}

std::array<TermResults, 2> NumericCheck::evaluate(const Assignment& values) const {
  const bool any_exact = reading_.meaning.reals || !reals_.empty();
  return {terms_.evaluate(values, false), any_exact ? terms_.evaluate(values, true) : TermResults()};
}

Fault NumericCheck::check(const Interpretation& model, const Assignment& values, std::span<const Number> costs) const {
  for (const auto& [name, value] : values) {
    const Meaning& meaning = reading_.meaning;
    const bool fits = value.is_integer() && value >= meaning.least_integer.value_or(value) &&
                      value <= meaning.greatest_integer.value_or(value);
    if (fits || reals_.contains(name) || !terms_.variables().contains(std::string(name))) continue;
    return "the integer variable " + std::string(name) + " has the value " + value.to_string() +
           (value.is_integer() ? ", which is outside its range" : "");
  }
  const std::array<TermResults, 2> results = evaluate(values);
  if (minimized_.valid() && minimized_limit_ && results[0][minimized_] > minimized_limit_) {
    return terms_.name(minimized_) + " exceeds its initial bound " + minimized_limit_->to_string();
  }
  for (std::uint32_t atom = 0; atom < data_.atom_count(); ++atom) {
    if (reading_.form(atom) >= Form::minimize) continue;
    if (Fault fault = check_constraint(atom, model, results.at(exact_[atom] ? 1 : 0), values)) return fault;
  }
  return costs.empty() ? std::nullopt : check_costs(model, results, costs);
}

}  // namespace asolve::check
