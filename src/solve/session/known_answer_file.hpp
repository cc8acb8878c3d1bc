// Reads the file of the option `known-answer`: the shown atoms of one answer and its values, as they are printed.
#pragma once

#include <string>

#include "solve/session/solver_thread.hpp"

namespace asolve {

/// After the translation of the first step. Throws InputError if the file cannot be read or names what the program
/// does not show, and std::logic_error if the translation excludes the answer. `texts` are up to date.
void load_known_answer(const std::string& path, SolverThread& thread, const ShownTexts& texts);

}  // namespace asolve
