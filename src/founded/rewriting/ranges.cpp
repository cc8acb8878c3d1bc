#include "founded/rewriting/ranges.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "support/components.hpp"
#include "theories/language/expressions.hpp"

namespace asolve::founded {
namespace {

NumberRange hull(const NumberRange& first, const NumberRange& second) {
  return {std::min(first.lower, second.lower), std::max(first.upper, second.upper)};
}

NumberRange scaled(const NumberRange& range, const Number& factor) {
  return hull({range.lower * factor, range.lower * factor}, {range.upper * factor, range.upper * factor});
}

void add_to(NumberRange& sum, const NumberRange& addend) {
  sum.lower += addend.lower;
  sum.upper += addend.upper;
}

class Inference {
 public:
  Inference(const Settings& settings, Ranges& ranges) : all_{settings.least, settings.greatest}, ranges_(ranges) {}

  void allow(VariableId variable, const NumberRange& range) {
    const NumberRange kept{std::max(range.lower.ceil(), all_.lower), std::min(range.upper.floor(), all_.upper)};
    std::optional<NumberRange>& known = ranges_[variable];
    if (kept.lower <= kept.upper) known = known ? hull(*known, kept) : kept;
  }

  void allow_all(VariableId variable) { allow(variable, all_); }

  /// A relation founds its variables at once, so it tells the range only of a variable that is alone in it.
  void add_relation(const FoundedAtom& atom) {
    const std::vector<VariableId> founded = founded_by(atom);
    const auto is_certain = [](const Operand& element) { return element.condition.empty(); };
    const bool is_alone = std::ranges::adjacent_find(founded, std::not_equal_to()) == founded.end();
    LinearExpression sum;
    if (is_alone && atom.kind <= Kind::sus && !atom.has_products && std::ranges::all_of(atom.elements, is_certain)) {
      for (const Operand& element : atom.elements) add_multiple(sum, *element.value, 1);
      sum = compare(std::move(sum), atom.relation, *atom.right.value).expression;
    }
    if (sum.summands.empty()) {
      for (const VariableId variable : founded) allow_all(variable);
      return;
    }
    const Number& coefficient = sum.summands[0].coefficient;
    const Number root = -sum.constant / coefficient;
    const Relation relation = coefficient.sign() < 0 ? mirrored(atom.relation) : atom.relation;
    allow(founded[0], {satisfies(-1, relation) ? all_.lower : root, satisfies(1, relation) ? all_.upper : root});
  }

  /// The ranges of the variables in its elements are final.
  void add_assignment(const FoundedAtom& atom) {
    const VariableId variable = atom.right.variables[0];
    if (atom.has_products || atom.right.value->summands.empty()) return allow_all(variable);
    NumberRange left = atom.kind <= Kind::sus ? range_of_sum(atom) : range_of_any(atom);
    add_to(left, {-atom.right.value->constant, -atom.right.value->constant});
    allow(variable, scaled(left, 1 / atom.right.value->summands[0].coefficient));
  }

 private:
  [[nodiscard]] NumberRange range_of(const Operand& operand) const {
    NumberRange sum{operand.value->constant, operand.value->constant};
    for (const Summand& summand : operand.value->summands) {
      if (ranges_[summand.variable]) add_to(sum, scaled(*ranges_[summand.variable], summand.coefficient));
    }
    return sum;
  }

  [[nodiscard]] NumberRange range_of_sum(const FoundedAtom& atom) const {
    NumberRange sum;
    for (const Operand& element : atom.elements) {
      const bool counts = element.condition.empty() && (atom.kind == Kind::sus || element.variables.empty());
      add_to(sum, counts ? range_of(element) : hull(range_of(element), {}));
    }
    return sum;
  }

  [[nodiscard]] NumberRange range_of_any(const FoundedAtom& atom) const {
    std::optional<NumberRange> any;
    bool one_counts = atom.kind == Kind::in;
    for (const Operand& element : atom.elements) {
      any = hull(any.value_or(range_of(element)), range_of(element));
      one_counts = one_counts || (element.condition.empty() && element.variables.empty());
    }
    const Number neutral = atom.kind == Kind::min ? kGreatest : -kGreatest;
    if (!any) return {neutral, neutral};
    return one_counts ? *any : hull(*any, {neutral, neutral});
  }

  NumberRange all_;
  Ranges& ranges_;
};

}  // namespace

std::vector<VariableId> founded_by(const FoundedAtom& atom) {
  if (atom.kind >= Kind::df) return {};
  std::vector<VariableId> founded = atom.right.variables;
  if (atom.assigns || atom.kind > Kind::sus) return founded;
  for (const Operand& element : atom.elements) {
    founded.insert(founded.end(), element.variables.begin(), element.variables.end());
  }
  return founded;
}

void infer_ranges(std::span<const FoundedAtom* const> heads, std::uint32_t count, const Settings& settings,
                  Ranges& ranges) {
  const std::uint32_t first = size32(ranges);
  ranges.resize(count);
  Inference inference(settings, ranges);
  std::vector<const FoundedAtom*> assignments;
  for (const FoundedAtom* atom : heads) {
    if (settings.purpose == Purpose::explaining) {
      for (const VariableId variable : founded_by(*atom)) inference.allow_all(variable);
    } else if (atom->assigns) {
      assignments.push_back(atom);
    } else {
      inference.add_relation(*atom);
    }
  }
  const auto node_of = [&](const FoundedAtom* atom) { return atom->right.variables[0].index - first; };
  const Components components = find_components(Lists<std::uint32_t>::collect(count - first, [&](const auto& add) {
    for (const FoundedAtom* atom : assignments) {
      for (const Operand& element : atom->elements) {
        for (const VariableId source : element.variables) {
          if (source.index >= first) add(node_of(atom), source.index - first);
        }
      }
    }
  }));
  const auto component_of = [&](const FoundedAtom* atom) { return components.of_node[node_of(atom)]; };
  std::ranges::stable_sort(assignments, {}, component_of);
  for (const FoundedAtom* atom : assignments) {
    if (components.cyclic[component_of(atom)]) {
      inference.allow_all(atom->right.variables[0]);
    } else {
      inference.add_assignment(*atom);
    }
  }
}

}  // namespace asolve::founded
