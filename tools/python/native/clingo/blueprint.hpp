// What clingo's propagators have built in `init`. In clingo, a solver literal is the same in all threads and all steps.
// Here each thread has its own engine, and the solver may start afresh, so all is recorded and played into each engine.
#pragma once

#include <cstdint>
#include <variant>
#include <vector>

#include "asolve/program_builder.hpp"

namespace asolve::python {

/// A variable from 1 on, or its negative. Variable 1 is true.
using SolverLiteral = std::int32_t;

struct Blueprint {
  /// The next variable is true exactly if these literals of the solver's program are.
  struct Condition {
    std::vector<Literal> literals;
  };
  /// The next variable is free.
  struct Choice {};
  struct Clause {
    std::vector<SolverLiteral> literals;
  };
  /// The literal implies that the sum reaches the bound, or follows from that, or both. With `is_exact`, its negation
  /// is linked in the same way to the sum exceeding the bound, as in clasp.
  struct Sum {
    SolverLiteral literal;
    std::vector<std::pair<SolverLiteral, std::int32_t>> terms;
    std::int32_t bound;
    bool is_exact;
    bool implies;
    bool follows;
  };
  struct Cost {
    SolverLiteral literal;
    std::int32_t weight;
    std::int32_t priority;
    /// The objective was removed since.
    bool is_removed = false;
  };
  using Step = std::variant<Condition, Choice, Clause, Sum, Cost>;

  std::vector<Step> steps{Condition{}};
};

}  // namespace asolve::python
