// From the files on the command line to a reader of the ground program.
#pragma once

#include "asolve/reader.hpp"
#include "command/input/grounder.hpp"
#include "command/settings.hpp"

namespace asolve::command {

/// Starts `grounder` if the files are source files. It must outlive the reader.
Reader open_input(const Settings& settings, Grounder& grounder);

}  // namespace asolve::command
