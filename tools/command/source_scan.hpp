#pragma once

#include <string>
#include <vector>

namespace asolve::command {

/// Whether one of the source files, or a file that they include, has a `#theory` directive. Pipes are not looked into.
bool defines_theory(const std::vector<std::string>& files);

}  // namespace asolve::command
