#pragma once

#include <string_view>

#include "asolve/program_builder.hpp"

namespace asolve {

/// Reads any text as theory atoms in postfix notation, so that nearly every mutation reaches the code that interprets
/// terms. In aspif, most would only break a reference. `x y - ; 3 <= &diff` is the fact `&diff { x - y } <= 3`.
///
/// | word | effect on the stack of terms |
/// |---|---|
/// | a number, name or string | pushes it |
/// | an operator; `~` | applies it to two terms; negates one |
/// | `(N`, `{N`, `[N`; `name(N` | makes a tuple; a function of N terms |
/// | `;`, `?` | makes all terms an element, without or with a condition |
/// | a relation | makes the last term the right side |
/// | `&name`, `:name`, `#name` | makes the elements an atom in a head, an atom in a body, or a directive |
void add_postfix_theory_atoms(std::string_view text, ProgramBuilder& builder);

}  // namespace asolve
