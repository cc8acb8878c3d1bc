// The options of clasp, clingo, clingo-dl, clingcon, clingo-lpx and flingo. `Options::set` and `Solver::set_option`
// take them too; a program that has a command line of its own learns here which there are, and what becomes of each.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace asolve {

struct PeerOption {
  std::string name;
  /// Otherwise it counts as "yes" if it is given without one.
  bool needs_value = false;
  /// It is in clasp or clingo, and not only in an extension.
  bool in_clingo = false;
};

/// Some of them are also in `Options::table`.
std::span<const PeerOption> peer_options();

struct OwnOption {
  /// Empty if there is nothing to set.
  std::string name;
  std::string value;
  /// What was left out because it only tunes the other solver, in words for a note; or empty.
  std::string ignored;
};

/// Respells an option for `Options::table`. A name that no peer has comes back as it is. Throws UsageError, with what
/// to do instead, for an option that the solver cannot honour.
OwnOption own_option(std::string_view name, std::string_view value);

}  // namespace asolve
