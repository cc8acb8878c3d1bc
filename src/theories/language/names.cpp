#include "theories/language/names.hpp"

#include <algorithm>
#include <array>
#include <tuple>

#include "theories/language/arithmetic.hpp"

namespace asolve {
namespace {

constexpr std::size_t kLongestName = std::size_t{1} << 24;

bool is_string(const TheoryData& data, TermId term) {
  return data.kind(term) == TermKind::symbol && data.name(term).starts_with('"');
}

/// All that orders a term, apart from its arguments. Takes a leading minus off the term.
auto rank(const TheoryData& data, TermId& term) {
  enum Group { kLeast, kNumber, kConstant, kString, kFunction, kGreatest };
  const bool negated = data.is_operation(term);
  if (negated) term = data.arguments(term).front();
  std::string_view name = data.name(term);
  const std::size_t arity = data.arguments(term).size();
  Group group = arity == 0 ? kConstant : kFunction;
  if (data.kind(term) == TermKind::number) group = kNumber;
  if (name == "#inf") group = kLeast;
  if (name == "#sup") group = kGreatest;
  if (is_string(data, term)) {
    group = kString;
    name.remove_suffix(1);
  }
  const std::int64_t payload = name.empty() ? data.number(term) : 0;
  return std::tuple(group, negated, arity, name, payload);
}

}  // namespace

TermId Names::number(std::int64_t value) {
  std::string key = "n";
  append_to_key(key, value);
  TermId& term = interned_[key];
  if (!term.valid()) term = terms_.add_number(value);
  return term;
}

TermId Names::symbol(std::string_view text) {
  TermId& term = interned_["s" + std::string(text)];
  if (!term.valid()) term = terms_.add_symbol(text);
  return term;
}

TermId Names::compound(std::string_view name, TupleKind brackets, std::span<const TermId> arguments) {
  if (arguments.empty() && !name.empty()) return symbol(name);
  const TermId head = name.empty() ? number(static_cast<std::int64_t>(brackets)) : symbol(name);
  std::string key = "c";
  append_to_key(key, head);
  for (const TermId argument : arguments) append_to_key(key, argument);
  TermId& term = interned_[key];
  if (!term.valid()) term = name.empty() ? terms_.add_tuple(brackets, arguments) : terms_.add_function(head, arguments);
  return term;
}

TermId Names::evaluate_operation(TermId term) {
  const Operator operation = operator_of(source_, term);
  const TermId first = arguments_.front();
  const TermId last = arguments_.back();
  if (terms_.kind(first) == TermKind::number && terms_.kind(last) == TermKind::number) {
    if (operation == Operator::keep) return first;
    const Number right = terms_.number(last);
    const Number result = operation == Operator::negate
                              ? -right
                              : calculate(operation, terms_.number(first), right, Division::truncating);
    if (const std::optional<std::int64_t> value = result.to_int64()) return number(*value);
    throw InputError(source_.term_text(term) + " in the name of a variable does not fit 64 bits");
  }
  if (operation != Operator::negate || is_string(terms_, first)) {
    throw InputError(source_.term_text(term) + " in the name of a variable is not arithmetic on integers");
  }
  return terms_.is_operation(first) ? terms_.arguments(first).front() : compound("-", {}, std::array{first});
}

NameId Names::evaluate(TermId term) {
  evaluated_.resize(source_.term_count());
  for (pending_.assign(1, term); !pending_.empty();) {
    const TermId next = pending_.back();
    if (evaluated_[next].valid()) {
      pending_.pop_back();
      continue;
    }
    arguments_.clear();
    for (const TermId argument : source_.arguments(next)) {
      arguments_.push_back(evaluated_[argument]);
      if (!arguments_.back().valid()) pending_.push_back(argument);
    }
    if (pending_.back() != next) continue;
    const TermKind kind = source_.kind(next);
    if (kind == TermKind::number) {
      evaluated_[next] = number(source_.number(next));
    } else if (kind == TermKind::tuple) {
      evaluated_[next] = compound("", source_.tuple_kind(next), arguments_);
    } else if (source_.is_operation(next)) {
      evaluated_[next] = evaluate_operation(next);
    } else {
      evaluated_[next] = arguments_.empty() ? symbol(source_.name(next)) : compound(source_.name(next), {}, arguments_);
    }
  }
  return NameId(evaluated_[term].index);
}

std::string Names::text(NameId name) const {
  std::string text = terms_.term_text(TermId(name.index), kLongestName);
  if (text.size() > kLongestName) {
    throw InputError("the name of the variable " + terms_.term_text(TermId(name.index)) + " is longer than 16 MiB");
  }
  return text;
}

std::string Names::signature(NameId name) const {
  const TermId term(name.index);
  if (terms_.name(term).empty()) return {};
  return std::string(terms_.name(term)) + "/" + std::to_string(terms_.arguments(term).size());
}

bool Names::before(NameId left_name, NameId right_name) const {
  TermId left(left_name.index);
  TermId right(right_name.index);
  while (left != right) {
    const bool alike = terms_.kind(left) == terms_.kind(right);
    if (alike && terms_.kind(left) == TermKind::number) return terms_.number(left) < terms_.number(right);
    // Interned functions of one name have the same payload, which saves comparing the texts.
    if (!alike || terms_.number(left) != terms_.number(right) ||
        terms_.arguments(left).size() != terms_.arguments(right).size()) {
      const auto left_rank = rank(terms_, left);
      const auto right_rank = rank(terms_, right);
      if (left_rank != right_rank) return left_rank < right_rank;
    }
    const std::span<const TermId> arguments = terms_.arguments(left);
    const auto [first, second] = std::mismatch(arguments.begin(), arguments.end(), terms_.arguments(right).begin());
    if (first == arguments.end()) return left < right;
    left = *first;
    right = *second;
  }
  return false;
}

}  // namespace asolve
