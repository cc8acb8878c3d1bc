// What an outside propagator has asked of the solver beyond propagation.
#pragma once

#include <deque>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "theories/theory_solver.hpp"

namespace asolve {

struct Contributions {
  bool wants_fixpoints = false;
  bool wants_guard = false;
  /// Assumed in this call, and false ever after. Invalid unless it is wanted.
  Lit guard;
  std::vector<Lit> enumerated_lits;
  std::vector<EnumeratedVariable> enumerated_variables;
  std::deque<std::string> names;
  /// Enumerated during this call's search.
  std::set<Var> private_variables;
  std::map<std::string, std::uint64_t, std::less<>> counters;
};

}  // namespace asolve
