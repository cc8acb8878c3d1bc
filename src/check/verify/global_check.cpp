#include "check/verify/global_check.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace asolve::check {
namespace {

using Fields = std::vector<Number>;
/// The values of the elements that count, by the function that they are written as.
using Groups = std::map<std::string_view, std::vector<Fields>>;

struct GlobalMeaning {
  /// The number of fields in an element, by its function; 0 for any.
  std::map<std::string_view, std::size_t> widths;
  std::size_t right_width;
  bool (*holds)(Groups& groups, const Fields& right);
};

bool has_row(Groups& groups, const Fields& right) { return std::ranges::count(groups[""], right) > 0; }

template <bool greatest>
bool is_extreme(Groups& groups, const Fields& right) {
  return has_row(groups, right) && (greatest ? std::ranges::max(groups[""]) : std::ranges::min(groups[""])) == right;
}

bool is_magnitude(Groups& groups, const Fields& right) {
  return groups[""].size() == 1 && groups[""][0][0].abs() == right[0];
}

template <bool wants_quotient>
bool divides(Groups& groups, const Fields& right) {
  if (groups[""].size() != 1 || groups[""][0][1].is_zero()) return false;
  const Fields& operands = groups[""][0];
  const Number exact = operands[0] / operands[1];
  const Number quotient = exact.sign() < 0 ? exact.ceil() : exact.floor();
  return right[0] == (wants_quotient ? quotient : operands[0] - quotient * operands[1]);
}

bool accepts_word(Groups& groups, const Fields& /*right*/) {
  std::set<Fields> states(groups["start"].begin(), groups["start"].end());
  std::ranges::sort(groups["at"]);
  for (const Fields& letter : groups["at"]) {
    std::set<Fields> next;
    for (const Fields& move : groups["move"]) {
      if (move[1] == letter[1] && states.contains({move[0]})) next.insert({move[2]});
    }
    states = std::move(next);
  }
  return std::ranges::any_of(groups["final"], [&](const Fields& state) { return states.contains(state); });
}

template <bool may_skip>
bool is_one_cycle(Groups& groups, const Fields& /*right*/) {
  std::map<Number, Number> successors;
  for (const Fields& arc : groups[""]) {
    if (successors.emplace(arc[0], arc[1]).first->second != arc[1]) return false;
  }
  if (std::erase_if(successors, [](const auto& arc) { return arc.first == arc.second; }) > 0 && !may_skip) return false;
  if (successors.empty()) return true;
  const Number start = successors.begin()->first;
  Number node = start;
  while (const auto arc = successors.extract(node)) node = arc.mapped();
  return node == start && successors.empty();
}

bool are_inverse(Groups& groups, const Fields& /*right*/) {
  for (Fields& pair : groups["backward"]) std::ranges::reverse(pair);
  const auto as_set = [&](std::string_view name) { return std::set<Fields>(groups[name].begin(), groups[name].end()); };
  return as_set("forward") == as_set("backward");
}

bool occurs_so_often(Groups& groups, const Fields& right) {
  return right[1] == std::ranges::count(groups[""], Fields{right[0]});
}

bool meets_counts(Groups& groups, const Fields& /*right*/) {
  return std::ranges::all_of(groups["count"], [&](const Fields& row) {
    const Number count = std::ranges::count(groups["item"], Fields{row[0]});
    return row.size() > 1 && row[1] <= count && count <= row.back();
  });
}

bool lie_apart(Groups& groups, const Fields& /*right*/) {
  const auto precedes = [](const Fields& a, const Fields& b) { return a[0] + a[2] <= b[0] || a[1] + a[3] <= b[1]; };
  const std::vector<Fields>& boxes = groups[""];
  for (auto one = boxes.begin(); one != boxes.end(); ++one) {
    const auto overlaps = [&](const Fields& other) { return !precedes(*one, other) && !precedes(other, *one); };
    if (std::any_of(boxes.begin(), one, overlaps)) return false;
  }
  return true;
}

const std::map<std::string_view, GlobalMeaning>& global_meanings() {
  static const std::map<std::string_view, GlobalMeaning> meanings{
      {"element", {{{"", 2}}, 2, has_row}},
      {"table", {{{"", 0}}, 0, has_row}},
      {"minimum", {{{"", 1}}, 1, is_extreme<false>}},
      {"maximum", {{{"", 1}}, 1, is_extreme<true>}},
      {"absolute", {{{"", 1}}, 1, is_magnitude}},
      {"quotient", {{{"", 2}}, 1, divides<true>}},
      {"remainder", {{{"", 2}}, 1, divides<false>}},
      {"regular", {{{"at", 2}, {"start", 1}, {"final", 1}, {"move", 3}}, 0, accepts_word}},
      {"circuit", {{{"", 2}}, 0, is_one_cycle<false>}},
      {"subcircuit", {{{"", 2}}, 0, is_one_cycle<true>}},
      {"inverse", {{{"forward", 2}, {"backward", 2}}, 0, are_inverse}},
      {"occurrences", {{{"", 1}}, 2, occurs_so_often}},
      {"cardinality", {{{"item", 1}, {"count", 0}}, 0, meets_counts}},
      {"diffn", {{{"", 4}}, 0, lie_apart}}};
  return meanings;
}

const GlobalMeaning& meaning_of(const TheoryData& data, std::uint32_t atom) {
  return global_meanings().at(data.name(data.atom(atom).name));
}

}  // namespace

bool is_global(const TheoryData& data, TermId name) {
  return data.arguments(name).empty() && global_meanings().contains(data.name(name));
}

std::vector<TermId> fields_of(const TheoryData& data, std::uint32_t atom, TermId term) {
  const bool is_row = data.name(data.atom(atom).name) == "table" && data.kind(term) == TermKind::tuple;
  if (!is_row && meaning_of(data, atom).widths.contains("")) return operands(data, term, "@");
  return {data.arguments(term).begin(), data.arguments(term).end()};
}

std::optional<bool> global_holds(const TheoryData& data, std::uint32_t atom, const Interpretation& model,
                                 const TermResults& results) {
  const GlobalMeaning& meaning = meaning_of(data, atom);
  const auto evaluate = [&](TermId term, std::size_t width) -> std::optional<Fields> {
    Fields values;
    for (const TermId field : term.valid() ? fields_of(data, atom, term) : std::vector<TermId>()) {
      if (!results[field]) return std::nullopt;
      values.push_back(*results[field]);
    }
    return width == 0 || values.size() == width ? std::optional(values) : std::nullopt;
  };
  Groups groups;
  for (const ElementId element : data.elements(atom)) {
    if (!model.all_hold(data.condition(element))) continue;
    if (data.terms(element).empty()) return std::nullopt;
    const TermId term = data.terms(element)[0];
    const auto group = meaning.widths.find(meaning.widths.contains("") ? "" : data.name(term));
    const std::optional<Fields> row = group == meaning.widths.end() ? std::nullopt : evaluate(term, group->second);
    if (!row || (row->empty() && !group->first.empty())) return std::nullopt;
    groups[group->first].push_back(*row);
  }
  const std::optional<Fields> right = evaluate(data.atom(atom).right_side, meaning.right_width);
  return right ? std::optional(meaning.holds(groups, *right)) : std::nullopt;
}

}  // namespace asolve::check
