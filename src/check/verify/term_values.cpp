#include "check/verify/term_values.hpp"

#include <algorithm>
#include <set>
#include <utility>
#include <variant>

#include "asolve/error.hpp"
#include "check/verify/global_check.hpp"

namespace asolve::check {
namespace {

/// Terms share their arguments, so a short program can spell a huge name or number.
constexpr std::size_t kNameLimit = std::size_t{1} << 26;
constexpr std::size_t kDigitLimit = 200'000;

Number truncated(const Number& number) { return number.sign() < 0 ? number.ceil() : number.floor(); }

bool is_huge(const Number& number) { return !number.numerator().to_int64() && number.to_string().size() > kDigitLimit; }

std::optional<Number> power(Number base, const Number& exponent, bool exact) {
  const std::optional<std::int64_t> times = exponent.abs().to_int64();
  if (!times || (base.is_zero() && exponent.sign() < 0)) return std::nullopt;
  Number result = 1;
  for (std::int64_t rest = *times; rest > 0; rest /= 2, base *= base) {
    if (is_huge(base)) return std::nullopt;
    if (rest % 2 == 1) result *= base;
  }
  if (exponent.sign() >= 0) return result;
  return exact ? 1 / result : truncated(1 / result);
}

}  // namespace

std::optional<Number> parse_printed_number(std::string_view text) {
  const bool quoted = text.size() >= 2 && text.front() == '"' && text.back() == '"';
  return Number::parse(quoted ? text.substr(1, text.size() - 2) : text);
}

std::vector<TermId> operands(const TheoryData& data, TermId term, std::string_view separator) {
  std::vector<TermId> found;
  for (; data.name(term) == separator && data.arguments(term).size() == 2; term = data.arguments(term)[0]) {
    found.push_back(data.arguments(term)[1]);
  }
  found.push_back(term);
  std::ranges::reverse(found);
  return found;
}

std::vector<TermId> counted_terms(const TheoryData& data, std::uint32_t atom) {
  std::vector<TermId> terms;
  if (data.atom(atom).right_side.valid()) terms.push_back(data.atom(atom).right_side);
  for (const ElementId element : data.elements(atom)) {
    if (!data.terms(element).empty()) terms.push_back(data.terms(element)[0]);
  }
  if (!is_global(data, data.atom(atom).name)) return terms;
  std::vector<TermId> fields;
  for (const TermId term : terms) std::ranges::copy(fields_of(data, atom, term), std::back_inserter(fields));
  return fields;
}

TermValues::TermValues(const Reading& reading)
    : data_(reading.program.theory()),
      integers_(data_.term_count()),
      constants_(data_.term_count()),
      exact_constants_(data_.term_count()),
      variable_names_(data_.term_count()) {
  for (TermId term(0); term.index < data_.term_count(); ++term.index) {
    if (data_.kind(term) == TermKind::number) {
      integers_[term] = constants_[term] = exact_constants_[term] = data_.number(term);
    } else if (data_.is_operation(term)) {
      integers_[term] = operate(term, integers_, false);
      constants_[term] = operate(term, constants_, false);
      exact_constants_[term] = operate(term, exact_constants_, true);
    } else if (data_.kind(term) == TermKind::symbol && reading.meaning.quoted_numbers &&
               data_.name(term).starts_with('"')) {
      constants_[term] = exact_constants_[term] = parse_printed_number(data_.name(term));
    }
  }
  find_variables(reading);
}

void TermValues::find_variables(const Reading& reading) {
  std::vector<bool> needed(data_.term_count());
  for (std::uint32_t atom = 0; atom < data_.atom_count(); ++atom) {
    if (reading.form(atom) > Form::maximize) continue;
    for (const TermId term : counted_terms(data_, atom)) needed[term.index] = true;
  }
  for (TermId term(data_.term_count()); term.index-- > 0;) {
    if (!needed[term.index] || constants_[term]) continue;
    open_terms_.push_back(term);
    if (!data_.is_operation(term)) {
      variable_names_[term] = variables_.emplace(name(term), term).first->first;
      continue;
    }
    for (const TermId argument : data_.arguments(term)) needed[argument.index] = true;
  }
  std::ranges::reverse(open_terms_);
}

std::optional<Number> TermValues::operate(TermId term, const TermResults& results, bool exact) const {
  const std::span<const TermId> arguments = data_.arguments(term);
  const std::string_view operation = data_.name(term);
  if (!results[arguments.front()] || !results[arguments.back()]) return std::nullopt;
  const Number left = arguments.size() == 2 ? *results[arguments[0]] : Number();
  const Number& right = *results[arguments.back()];
  if (operation == "+") return left + right;
  if (operation == "-") return left - right;
  if (arguments.size() == 1 || is_huge(left) || is_huge(right)) return std::nullopt;
  exact = exact || !left.is_integer() || !right.is_integer();
  if (operation == "*") return left * right;
  if (operation == "**") return power(left, right, exact);
  if (right.is_zero()) return std::nullopt;
  if (operation == "/") return exact ? left / right : truncated(left / right);
  if (operation == "\\") return left - right * truncated(left / right);
  return std::nullopt;
}

TermResults TermValues::evaluate(const Assignment& values, bool exact) const {
  TermResults results = exact ? exact_constants_ : constants_;
  for (const TermId term : open_terms_) {
    if (data_.is_operation(term)) {
      results[term] = operate(term, results, true);
    } else {
      const auto found = values.find(variable_names_[term]);
      results[term] = found == values.end() ? 0 : found->second;
    }
  }
  return results;
}

std::vector<bool> TermValues::terms_with(const std::set<std::string_view>& names) const {
  std::vector<bool> found(data_.term_count());
  for (const TermId term : open_terms_) {
    const std::span<const TermId> arguments = data_.arguments(term);
    found[term.index] = data_.is_operation(term) ? found[arguments.front().index] || found[arguments.back().index]
                                                 : names.contains(variable_names_[term]);
  }
  return found;
}

std::string TermValues::name(TermId term) const {
  std::string text;
  for (std::vector<std::variant<TermId, std::string_view>> pending{term}; !pending.empty();) {
    const auto next = pending.back();
    pending.pop_back();
    if (text.size() > kNameLimit) throw InputError("this name is too long to check: " + data_.term_text(term));
    const TermId* current = std::get_if<TermId>(&next);
    if (current == nullptr) {
      text += std::get<std::string_view>(next);
      continue;
    }
    if (integers_[*current]) {
      text += integers_[*current]->to_string();
      continue;
    }
    const std::span<const TermId> parts = data_.arguments(*current);
    const std::string_view function = data_.name(*current);
    if (data_.is_operation(*current) && parts.size() == 1) {
      // Classical negation, of which two cancel.
      if (function == "-") text.ends_with('-') ? text.pop_back() : text.push_back('-');
      pending.emplace_back(parts[0]);
      continue;
    }
    text += function;
    const bool tuple = data_.kind(*current) == TermKind::tuple;
    if (!tuple && parts.empty()) continue;
    const TupleKind kind = tuple ? data_.tuple_kind(*current) : TupleKind::parentheses;
    const std::string_view brackets = kind == TupleKind::braces ? "{}" : kind == TupleKind::brackets ? "[]" : "()";
    text += brackets.front();
    pending.emplace_back(brackets.substr(1));
    if (tuple && kind == TupleKind::parentheses && parts.size() == 1) pending.emplace_back(",");
    for (std::size_t i = parts.size(); i-- > 0;) {
      pending.emplace_back(parts[i]);
      if (i > 0) pending.emplace_back(",");
    }
  }
  return text;
}

std::vector<std::string_view> TermValues::variables_of(std::uint32_t atom) const {
  std::vector<TermId> terms = counted_terms(data_, atom);
  std::set<TermId> seen;
  std::set<std::string_view> names;
  while (!terms.empty()) {
    const TermId term = terms.back();
    terms.pop_back();
    if (!seen.insert(term).second) continue;
    if (!variable_names_[term].empty()) names.insert(variable_names_[term]);
    if (data_.is_operation(term)) terms.insert(terms.end(), data_.arguments(term).begin(), data_.arguments(term).end());
  }
  return {names.begin(), names.end()};
}

}  // namespace asolve::check
