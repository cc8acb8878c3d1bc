#include "parsers/flatzinc/translation/aliases.hpp"

#include <algorithm>
#include <utility>

#include "parsers/flatzinc/syntax/ranges.hpp"

namespace asolve::flatzinc {

Comparison& Comparison::add(const Number& coefficient, const Affine& value) {
  constant += coefficient * value.offset;
  if (!value.is_constant()) terms.push_back({value.root, coefficient * value.factor});
  return *this;
}

void Comparison::simplify() {
  std::ranges::sort(terms, {}, &Term::root);
  for (std::size_t next = 1; next < terms.size(); ++next) {
    if (terms[next].root != terms[next - 1].root) continue;
    terms[next].coefficient += std::exchange(terms[next - 1].coefficient, 0);
  }
  std::erase_if(terms, [](const Term& term) { return term.coefficient.is_zero(); });
}

bool Comparison::holds_for(const Number& sum) const {
  using enum Relation;
  if (sum.is_zero()) return relation == at_most || relation == equal || relation == at_least;
  const bool wants_below = relation == at_most || relation == less;
  return relation == unequal || (relation != equal && wants_below == (sum.sign() < 0));
}

Comparison compare(const Affine& left, Relation relation, const Affine& right) {
  Comparison comparison{relation};
  comparison.add(1, left).add(-1, right);
  return comparison;
}

Aliases::Aliases(const Model& model) : model_(model), variables_(model.variables) {
  for (std::uint32_t variable = 0; variable < size(); ++variable) {
    parents_.push_back({0, 1, variable});
    if (std::optional<Ranges>& domain = variables_[variable].domain) set_domain(variable, std::move(*domain));
  }
}

Affine Aliases::add_variable(std::optional<Ranges> domain) {
  const std::uint32_t variable = size();
  variables_.push_back({{}, Type::integer, {}});
  parents_.push_back({0, 1, variable});
  if (domain) set_domain(variable, std::move(*domain));
  return parents_.back();
}

void Aliases::set_domain(std::uint32_t root, Ranges domain) {
  failed_ = failed_ || domain.empty();
  if (domain.empty()) domain = {{0, 0}};
  if (domain.front().lower == domain.back().upper) parents_[root] = {domain.front().lower};
  variables_[root].domain = std::move(domain);
}

Affine Aliases::resolve(Scalar scalar) {
  if (!scalar.is_variable) return {model_.number(scalar)};
  const auto variable = static_cast<std::uint32_t>(scalar.value);
  for (std::uint32_t step = variable; !parents_[step].is_constant() && !is_root(step); step = parents_[step].root) {
    path_.push_back(step);
  }
  for (; !path_.empty(); path_.pop_back()) {
    Affine& own = parents_[path_.back()];
    const Affine& parent = parents_[own.root];
    own = {own.at(parent.offset), own.factor * parent.factor, parent.root};
  }
  return parents_[variable];
}

void Aliases::restrict(const Affine& value, const Ranges& ranges) {
  if (value.is_constant()) {
    failed_ = failed_ || !contains(ranges, value.offset);
    return;
  }
  Ranges allowed;
  for (const Range& range : ranges) {
    const auto [lower, upper] =
        std::minmax({(range.lower - value.offset) / value.factor, (range.upper - value.offset) / value.factor});
    allowed.push_back({lower.ceil(), upper.floor()});
  }
  allowed = united(std::move(allowed), true);
  const std::optional<Ranges>& domain = variables_[value.root].domain;
  set_domain(value.root, domain ? intersection(*domain, allowed) : std::move(allowed));
}

void Aliases::learn(const Comparison& equation) {
  const std::vector<Comparison::Term>& terms = equation.terms;
  const auto is_real = [&](const Comparison::Term& term) { return variables_[term.root].type == Type::real; };
  if (terms.size() > 2 || std::ranges::any_of(terms, is_real)) return;
  if (terms.size() == 1) restrict({equation.constant, terms[0].coefficient, terms[0].root}, {{0, 0}});
  if (terms.size() < 2) return;
  for (const std::size_t side : {1, 0}) {
    const auto& [replaced, divisor] = terms[side];
    const Affine value{-equation.constant / divisor, -terms[1 - side].coefficient / divisor, terms[1 - side].root};
    const std::optional<Ranges>& domain = variables_[replaced].domain;
    // Without a domain, a chain of factors could grow without limit.
    if (!value.factor.is_integer() || !value.offset.is_integer() || (!domain && value.factor.abs() != 1)) continue;
    parents_[replaced] = value;
    if (domain) restrict(value, *domain);
    return;
  }
}

std::optional<Range> Aliases::bounds(const Affine& value) const {
  if (value.is_constant()) return Range{value.offset, value.offset};
  const std::optional<Ranges>& domain = variables_[value.root].domain;
  if (!domain) return std::nullopt;
  const auto [lower, upper] = std::minmax({value.at(domain->front().lower), value.at(domain->back().upper)});
  return Range{lower, upper};
}

bool Aliases::is_switch(std::uint32_t root) const {
  if (root == kNoIndex) return false;
  const Variable& variable = variables_[root];
  return variable.type != Type::real && variable.domain && variable.domain->size() <= 2 &&
         cardinality(*variable.domain) == 2;
}

}  // namespace asolve::flatzinc
