#pragma once

#include "command/input/sources.hpp"
#include "command/process/child.hpp"

namespace asolve::command {

/// A `main` function in a Python script needs the results of solving, which the Python package gives it. This replaces
/// the process by `python3 -m asolve.clingo`. Throws UsageError if the package is missing; `place` is the script's.
[[noreturn]] void run_python_main(const std::string& place, const Sources& sources, const Words& arguments,
                                  Child& child);

}  // namespace asolve::command
