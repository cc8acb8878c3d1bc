// A propositional formula as a logic program: its variables are chosen freely, and all other atoms are defined by them,
// so that answers and models correspond one to one.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "asolve/program_builder.hpp"

namespace asolve {

class Formula {
 public:
  Formula(ProgramBuilder& builder, Atom variable_count)
      : builder_(builder), variable_count_(variable_count), last_atom_(variable_count) {}

  /// An atom that no variable has.
  Atom new_atom();
  /// A literal that holds exactly if all of `literals` do.
  Literal conjunction(std::span<const Literal> literals);
  /// Call this last, when the size of the input shows whether the declared number of variables is credible.
  void choose_and_show_variables(std::string_view prefix, std::uint64_t input_bytes);

 private:
  ProgramBuilder& builder_;
  Atom variable_count_;
  Atom last_atom_;
};

/// Throws InputError if fewer statements were found than the header declares.
void check_complete(std::int64_t found, std::int64_t declared, const char* statements);

}  // namespace asolve
