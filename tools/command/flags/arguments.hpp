#pragma once

#include <span>

#include "command/settings.hpp"

namespace asolve::command {

/// Takes the arguments after the name of the program. Throws UsageError.
Settings parse_arguments(std::span<char* const> arguments);

}  // namespace asolve::command
