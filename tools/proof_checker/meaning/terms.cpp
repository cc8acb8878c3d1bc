#include "meaning/terms.hpp"

#include <algorithm>

namespace proof_checker {
namespace {

bool is_operation(const TheoryTerm& term) {
  return term.kind == TheoryTerm::function && !term.arguments.empty() && term.arguments.size() <= 2 &&
         term.name.find_first_of("/!<=>+-*\\?&@|:;~^.") == 0;
}

Exact calculate(const std::string& operation, const Exact& left, const Exact& right, bool is_exact) {
  if (operation == "+") return left + right;
  if (operation == "-") return left - right;
  if (operation == "*") return left * right;
  if (operation == "\\") return left - right * (left / right).truncated();
  if (operation == "/")
    return is_exact || !left.is_integer() || !right.is_integer() ? left / right : (left / right).truncated();
  if (operation != "**" || !right.abs().small()) throw Rejection("the operator " + operation + " has no meaning here");
  Exact power = 1;
  Exact base = left;
  for (std::int64_t count = right.abs().small().value_or(0); count > 0; count /= 2) {
    if (count % 2 == 1) power = power * base;
    if (count > 1) base = base * base;
  }
  return right.sign() < 0 ? calculate("/", 1, power, is_exact) : power;
}

}  // namespace

bool is_binary(const TheoryTerm& term, std::string_view operation) {
  return term.arguments.size() == 2 && term.name == operation;
}

/// Shared subterms let a short program stand for a term of any size.
void Terms::spend(std::size_t steps) {
  steps_ += steps;
  if (steps_ > 4'000'000 + 16 * steps_per_term_) throw Rejection("a term is too large once it is written out");
}

template <class Value, class Combine>
Value Terms::fold(const TheoryTerm& root, bool into_all, const Combine& combine) {
  std::vector<Value> values;
  for (std::vector<std::pair<const TheoryTerm*, std::size_t>> path{{&root, 0}}; !path.empty(); spend(1)) {
    const auto [term, done] = path.back();
    if ((into_all || is_operation(*term)) && done < term->arguments.size()) {
      ++path.back().second;
      path.emplace_back(term->arguments[done], 0);
      continue;
    }
    Value value = combine(*term, std::span(values).last(done));
    values.resize(values.size() - done);
    values.push_back(std::move(value));
    path.pop_back();
  }
  return std::move(values[0]);
}

Terms::Name Terms::name_of(const TheoryTerm& root) {
  const auto numbered = [](const Exact& number) { return Name{number, number.text()}; };
  return fold<Name>(root, true, [&](const TheoryTerm& term, std::span<Name> parts) -> Name {
    if (term.kind == TheoryTerm::number) return numbered(term.value);
    if (is_operation(term)) {
      const Name& last = parts.back();
      const std::optional<Exact> left = parts.size() == 2 ? parts[0].number : Exact();
      if (left && last.number && (parts.size() == 2 || term.name == "-" || term.name == "+")) {
        return numbered(calculate(term.name, *left, *last.number, false));
      }
      if (parts.size() == 2 || term.name != "-") throw Rejection("the name of a variable has arithmetic on a symbol");
      if (last.text.starts_with('-')) return {{}, last.text.substr(1), last.signature};
      return {{}, "-" + last.text, last.signature};
    }
    Name name{{}, term.name, term.name.empty() ? "" : term.name + "/" + std::to_string(parts.size())};
    if (parts.empty() && term.kind != TheoryTerm::tuple) return name;
    name.text += "({["[term.value];
    for (const Name& part : parts) name.text += (&part == parts.data() ? "" : ",") + part.text;
    if (term.kind == TheoryTerm::tuple && term.value == 0 && parts.size() == 1) name.text += ',';
    name.text += ")}]"[term.value];
    spend(name.text.size() / 64);
    return name;
  });
}

std::optional<Exact> Terms::number_of(const TheoryTerm& term) const {
  if (term.kind == TheoryTerm::number) return term.value;
  const std::string_view text = term.name;
  const bool is_string = term.kind == TheoryTerm::symbol && text.size() > 1 && text[0] == '"' && text.back() == '"';
  return is_string && !flags_.quoted_names ? Exact::parse(text.substr(1, text.size() - 2)) : std::nullopt;
}

void Terms::declare_real(const TheoryTerm& term) {
  steps_ = 0;
  if (is_binary(term, "/") && term.arguments[0]->kind == TheoryTerm::symbol) {
    real_signatures_.insert(term.arguments[0]->name + "/" + name_of(*term.arguments[1]).text);
  } else {
    real_names_.insert(name_of(term).text);
  }
}

bool Terms::is_real(const Name& name) const {
  return flags_.reals || real_names_.contains(name.text) ||
         (!name.text.starts_with('-') && real_signatures_.contains(name.signature));
}

bool Terms::mentions_real(const TheoryTerm& root) {
  if (real_names_.empty() && real_signatures_.empty()) return false;
  steps_ = 0;
  return 0 < fold<int>(root, false, [&](const TheoryTerm& term, std::span<int> parts) {
           if (!parts.empty()) return std::ranges::max(parts);
           return !number_of(term) && is_real(name_of(term)) ? 1 : 0;
         });
}

Var Terms::variable(const TheoryTerm& term) {
  if (const auto known = by_term_.find(&term); known != by_term_.end()) return known->second;
  const Name name = name_of(term);
  const auto [place, is_new] = variables_.try_emplace(name.text);
  if (is_new) place->second = knowledge_.add_number(!is_real(name));
  return by_term_[&term] = place->second;
}

Sum Terms::apply(const std::string& operation, Sum left, Sum right, bool is_exact) {
  if (operation == "+" && left.terms.size() < right.terms.size()) std::swap(left, right);
  if (operation == "+" || operation == "-") {
    spend(right.terms.size());
    left.add(operation == "+" ? 1 : -1, right);
    return left;
  }
  left.merge();
  right.merge();
  const auto multiply = [&](const Sum& a, const Sum& b) {
    spend((a.terms.size() + 1) * (b.terms.size() + 1));
    return definitions_.product(a, b);
  };
  if (left.terms.empty() && right.terms.empty()) return calculate(operation, left.constant, right.constant, is_exact);
  if (operation == "*") return multiply(left, right);
  if (operation == "/" && is_exact && right.terms.empty()) return multiply(left, 1 / right.constant);
  if (operation != "**" || !right.terms.empty() || !right.constant.is_integer() || right.constant < 0) {
    throw Rejection("the operator " + operation + " has no meaning on variables");
  }
  Sum power(1);
  for (Exact done; done < right.constant; done += 1) power = multiply(power, left);
  return power;
}

Sum Terms::sum(const TheoryTerm& root, bool is_exact) {
  steps_ = 0;
  Sum result = fold<Sum>(root, false, [&](const TheoryTerm& term, std::span<Sum> parts) {
    if (parts.size() == 2) return apply(term.name, std::move(parts[0]), std::move(parts[1]), is_exact);
    if (parts.size() == 1 && (term.name == "+" || term.name == "-")) return apply(term.name, {}, parts[0], is_exact);
    if (parts.size() == 1) throw Rejection("the operator " + term.name + " has no meaning here");
    const std::optional<Exact> number = number_of(term);
    return number ? Sum(*number) : Sum::of(variable(term));
  });
  result.merge();
  return result;
}

}  // namespace proof_checker
