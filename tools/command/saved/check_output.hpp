#pragma once

#include "command/settings.hpp"

namespace asolve::command {

/// Carries out `--check` and returns the exit code. Throws Error if the output or the program cannot be read.
int check_output(const Settings& settings);

}  // namespace asolve::command
