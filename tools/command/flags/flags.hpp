// The table of flags: the command's own, those of the solver, and those of the programs that asolve replaces.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "command/settings.hpp"

namespace asolve::command {

/// An abbreviation that works in clasp must not become ambiguous through later flags, so the earliest origin wins.
/// `late` flags also give way to the abbreviations of our own.
enum class FlagOrigin { clasp, theory_extension, asolve, late };

struct Flag {
  std::string name;
  /// The one-letter form, or 0.
  char letter = 0;
  /// The accepted values; empty for a switch, which takes "yes" or "no".
  std::string syntax;
  /// If not empty, the value may be left out and then is this.
  std::string implicit_value;
  std::string help;
  /// Throws UsageError for an unfit value.
  std::function<void(const std::string&)> apply;
  std::string group = {};
  /// The least N for which `--help=N` lists it; 0 for never.
  int help_level = 0;
  FlagOrigin origin = FlagOrigin::asolve;
};

/// The flags write to `settings`, which must outlive them.
std::vector<Flag> make_flags(Settings& settings);

/// Takes the names and spellings of the other solvers too.
void set_solver_option(Settings& settings, const std::string& name, const std::string& value);
/// Adds the flags of clasp, clingo and its extensions.
void add_peer_flags(std::vector<Flag>& flags, Settings& settings);

}  // namespace asolve::command
