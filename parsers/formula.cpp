#include "parsers/formula.hpp"

#include <string>

#include "asolve/error.hpp"

namespace asolve {

Atom Formula::new_atom() {
  if (last_atom_ == INT32_MAX) throw InputError("the formula needs more than 2^31 - 1 atoms");
  return ++last_atom_;
}

Literal Formula::conjunction(std::span<const Literal> literals) {
  if (literals.size() == 1) return literals[0];
  const Atom atom = new_atom();
  builder_.rule(HeadKind::disjunction, {&atom, 1}, literals);
  return atom;
}

void Formula::choose_and_show_variables(std::string_view prefix, std::uint64_t input_bytes) {
  // A variable that occurs nowhere still has a value in each answer, and so takes memory.
  constexpr std::uint64_t kUnusedVariableLimit = 1 << 20;
  if (static_cast<std::uint64_t>(variable_count_) > input_bytes + kUnusedVariableLimit) {
    throw InputError("the formula has " + std::to_string(variable_count_) +
                     " variables, of which more than 2^20 occur nowhere; number them densely");
  }
  std::string name(prefix);
  for (Atom before = 0; before < variable_count_; ++before) {
    const Atom atom = before + 1;
    name.resize(prefix.size());
    name += std::to_string(atom);
    builder_.rule(HeadKind::choice, {&atom, 1}, {});
    builder_.output(name, {&atom, 1});
  }
}

void check_complete(std::int64_t found, std::int64_t declared, const char* statements) {
  if (found >= declared) return;
  throw InputError("the header declares " + std::to_string(declared) + " " + statements + ", but the input has only " +
                   std::to_string(found) + "; it seems to be cut off");
}

}  // namespace asolve
