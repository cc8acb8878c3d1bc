#include "theories/language/variables.hpp"

#include <algorithm>
#include <utility>

namespace asolve {
namespace {

constexpr std::size_t kGreatestDegree = 64;

std::string without_blanks(std::string_view text) {
  std::string kept;
  bool quoted = false;
  bool escaped = false;
  for (const char character : text) {
    if (character == '"' && !escaped) quoted = !quoted;
    escaped = character == '\\' && !escaped;
    if (quoted || character != ' ') kept += character;
  }
  return kept;
}

}  // namespace

VariableId Variables::mention(NameId name, VariableUse use, std::uint32_t atom) {
  if (enumerates_all_) use = VariableUse::constraint;
  VariableId& variable = by_name_.grow_to(name);
  if (!variable.valid()) {
    variable = VariableId(size());
    variables_.push_back({name, {}, {}, atom, use, is_real(name)});
    ordered_.push_back(variable);
    changed_.push_back(variable);
    is_ordered_ = false;
  }
  if (use > variables_[variable].use) {
    variables_[variable].use = use;
    changed_.push_back(variable);
  }
  return variable;
}

VariableId Variables::add_quotient(std::uint32_t atom) {
  variables_.push_back({names_.unwritable(), {}, {}, atom, VariableUse::constraint, false, true});
  return VariableId(size() - 1);
}

std::vector<VariableId> Variables::factors(VariableId variable) const {
  std::vector<VariableId> found;
  for (; !variables_[variable].name.valid(); variable = variables_[variable].left) {
    found.push_back(variables_[variable].right);
  }
  found.push_back(variable);
  return found;
}

VariableId Variables::product(VariableId left, VariableId right, std::uint32_t atom) {
  std::vector<VariableId> all = factors(left);
  for (const VariableId factor : factors(right)) all.push_back(factor);
  if (all.size() > kGreatestDegree) throw InputError("a product has more than 64 variables");
  for (const VariableId factor : all) {
    if (!variables_[factor].real || allows_real_products_) continue;
    throw InputError("a product holds the real variable " + std::string(text(factor)) +
                     "; asolve cannot solve that, but --export=smtlib writes it for an SMT solver");
  }
  std::sort(all.begin(), all.end());
  VariableId result = all.front();
  for (const VariableId factor : std::span(all).subspan(1)) {
    const auto [entry, is_new] = products_.try_emplace({result, factor}, size());
    const bool real = variables_[result].real || variables_[factor].real;
    if (is_new) variables_.push_back({{}, result, factor, atom, VariableUse::constraint, real});
    result = entry->second;
    if (is_new) changed_.push_back(result);
  }
  return result;
}

bool Variables::has_real(const LinearExpression& expression) const {
  return may_be_real() && std::any_of(expression.summands.begin(), expression.summands.end(), [&](const Summand& term) {
           return term.variable.valid() && variables_[term.variable].real;
         });
}

bool Variables::changed_sorts() const {
  return std::any_of(ordered_.begin(), ordered_.end(), [&](VariableId variable) {
    return !variables_[variable].real && is_real(variables_[variable].name);
  });
}

bool Variables::is_shown(VariableId variable) {
  if (shows_all_) return true;
  while (is_shown_.size() <= variable.index) {
    const NameId name = variables_[VariableId(size32(is_shown_))].name;
    is_shown_.push_back(name.valid() && shown_.contains(name, names_));
  }
  return is_shown_[variable.index];
}

std::vector<VariableId> Variables::take_changed() {
  std::ranges::sort(changed_);
  changed_.erase(std::unique(changed_.begin(), changed_.end()), changed_.end());
  return std::exchange(changed_, {});
}

std::string_view Variables::text(VariableId variable) {
  if (texts_.size() < size()) texts_.resize(size());
  std::string& known = texts_[variable.index];
  if (!known.empty()) return known;
  for (const VariableId factor : factors(variable)) {
    known.insert(0, names_.text(variables_[factor].name) + (known.empty() ? "" : "*"));
  }
  return known;
}

VariableId Variables::find(std::string_view written) {
  for (; indexed_ < size(); ++indexed_) {
    const VariableId variable(indexed_);
    if (variables_[variable].name.valid()) by_text_.emplace(text(variable), variable);
  }
  const auto found = by_text_.find(without_blanks(written));
  return found == by_text_.end() ? VariableId() : found->second;
}

std::span<const VariableId> Variables::in_order() {
  if (!is_ordered_) {
    std::sort(ordered_.begin(), ordered_.end(),
              [&](VariableId a, VariableId b) { return names_.before(variables_[a].name, variables_[b].name); });
  }
  is_ordered_ = true;
  return ordered_;
}

}  // namespace asolve
