#pragma once

#include <string>
#include <vector>

namespace asolve::command {

/// What the choice of the grounder and of its input depends on.
struct SourceTraits {
  bool defines_theory = false;
  /// It has `#include <incmode>`.
  bool incremental = false;
};

/// Also follows includes. Pipes are not looked into. Throws InputError for a file that no grounder could read.
SourceTraits scan_sources(const std::vector<std::string>& files);

}  // namespace asolve::command
