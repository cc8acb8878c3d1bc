#include "parsers/flatzinc/translation/call.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

#include "parsers/flatzinc/syntax/lexer.hpp"

namespace asolve::flatzinc {
namespace {

struct ArgumentKind {
  char letter;
  Type type;
  bool may_vary;
  std::string_view description;
};
constexpr std::array<ArgumentKind, 6> kArgumentKinds{{{'b', Type::boolean, true, "bool"},
                                                      {'i', Type::integer, true, "int"},
                                                      {'f', Type::real, true, "float"},
                                                      {'n', Type::integer, false, "constant int"},
                                                      {'c', Type::real, false, "constant float"},
                                                      {'s', Type::set, false, "constant set"}}};

const Predicate* find_predicate(std::string_view name) {
  static const auto table = [] {
    std::unordered_map<std::string_view, const Predicate*> rows;
    for (const auto part : {linear_predicates(), arithmetic_predicates(), global_predicates()}) {
      for (const Predicate& row : part) rows.emplace(row.name, &row);
    }
    return rows;
  }();
  const auto found = table.find(name);
  return found == table.end() ? nullptr : found->second;
}

}  // namespace

Call::Call(const Model& model, Aliases& aliases, const Constraint& constraint)
    : model_(model), aliases_(aliases), constraint_(constraint) {
  using enum Predicate::Reification;
  std::string_view name = constraint.predicate;
  is_half_ = name.ends_with("_imp");
  is_reified_ = is_half_ || name.ends_with("_reif");
  if (is_reified_) name = name.substr(0, name.rfind('_'));
  predicate_ = find_predicate(name);
  if (predicate_ == nullptr || (is_reified_ && predicate_->reification == never)) {
    fail(name.starts_with("float_") ? "asolve supports only linear constraints on floats"
                                    : "asolve does not know this predicate; flatten the model with asolve's library");
  }
  const std::string_view signature = predicate_->signature;
  if (predicate_->reification == by_argument && constraint.argument_count > signature.size()) is_reified_ = true;
  if (const std::size_t wanted = signature.size() + (is_reified_ ? 1 : 0); constraint.argument_count != wanted) {
    fail("expected " + std::to_string(wanted) + " arguments, found " + std::to_string(constraint.argument_count));
  }
  for (std::size_t index = 0; index < constraint.argument_count; ++index) {
    check_argument(index, index < signature.size() ? signature[index] : 'b');
  }
}

void Call::check_argument(std::size_t argument, char letter) const {
  const bool wants_array = letter < 'a';
  const ArgumentKind& kind =
      *std::ranges::find(kArgumentKinds, wants_array ? letter - 'A' + 'a' : letter, &ArgumentKind::letter);
  const auto fits = [&](Scalar scalar) {
    if (scalar.is_variable) return kind.may_vary && scalar.type == kind.type;
    return scalar.type == kind.type || (scalar.type == Type::integer && kind.type == Type::real);
  };
  if (at(argument).is_array == wants_array && std::ranges::all_of(scalars(argument), fits)) return;
  fail("argument " + std::to_string(argument + 1) + " must be " + (wants_array ? "an array of " : "of the type ") +
       std::string(kind.description));
}

std::vector<Affine> Call::values(std::size_t argument) {
  std::vector<Affine> resolved;
  resolved.reserve(at(argument).size);
  for (const Scalar scalar : scalars(argument)) resolved.push_back(aliases_.resolve(scalar));
  return resolved;
}

std::size_t Call::common_size(std::initializer_list<std::size_t> arguments) const {
  const std::size_t size = at(*arguments.begin()).size;
  for (const std::size_t argument : arguments) {
    if (at(argument).size != size) fail("its arrays differ in length");
  }
  return size;
}

void Call::fail(const std::string& cause) const {
  throw LineError(constraint_.line, "in " + quoted(constraint_.predicate) + ": " + cause);
}

}  // namespace asolve::flatzinc
