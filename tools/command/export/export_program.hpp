#pragma once

#include "command/settings.hpp"

namespace asolve::command {

/// Carries out `--export` and returns the exit code. Throws Error, before it has written anything, if it cannot.
int export_program(const Settings& settings);

}  // namespace asolve::command
