// Turns a case into what others can read: builder calls, aspif, a command line, and text for people.
#pragma once

#include <string>

#include "differential/case.hpp"

namespace asolve::fuzz {

void emit_step(const Case& test, int step, ProgramBuilder& builder);
std::string to_aspif(const Case& test);
/// Close to gringo's input language, with `aN` for atom N.
std::string to_listing(const Case& test);
std::string to_flags(const Settings& options);

}  // namespace asolve::fuzz
