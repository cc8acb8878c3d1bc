#pragma once

namespace asolve {

/// What the program asks of the search, for modules that propose decisions of their own.
struct SearchGoals {
  /// `&search` prescribes all decisions.
  bool has_order = false;
  bool has_objective = false;
};

}  // namespace asolve
