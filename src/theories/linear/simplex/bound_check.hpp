// For checkers of inferences: a fresh simplex that says whether some bounds leave a solution.
#pragma once

#include <atomic>

#include "theories/linear/simplex/simplex.hpp"

namespace asolve {

class BoundCheck {
 public:
  Simplex& simplex() { return simplex_; }
  void add(const ColumnBound& bound) {
    if (clashes_ || !simplex_.bounds().would_tighten(bound.side, bound.value)) return;
    clashes_ = !simplex_.restrict(bound.side, bound.value);
  }
  bool is_infeasible() { return clashes_ || simplex_.solve(false) == Simplex::Outcome::infeasible; }

 private:
  std::atomic<bool> never_{false};
  Simplex simplex_{never_};
  bool clashes_ = false;
};

}  // namespace asolve
