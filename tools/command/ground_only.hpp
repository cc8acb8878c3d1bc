#pragma once

#include "command/settings.hpp"

namespace asolve::command {

/// Carries out `--mode=gringo` and returns the exit code. Throws Error if the grounder fails.
int ground_only(const Settings& settings);

}  // namespace asolve::command
