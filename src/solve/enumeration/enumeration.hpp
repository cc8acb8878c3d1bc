// Lists answers. Each function runs one thread's part of a phase, under the assumptions that the worker has made.
#pragma once

#include "solve/parallel/cube_pool.hpp"
#include "solve/session/worker.hpp"

namespace asolve {

struct EnumerationGoal {
  const ShownTexts& texts;
  /// Optimise the objective within each answer.
  bool local_objective;
};

void find_one_answer(Worker& worker);
/// In memory that does not grow with the number of answers.
void enumerate_by_backtracking(Worker& worker, CubePool& pool, const EnumerationGoal& goal);
/// One thread only. Also serves `domRec` and `subset-minimal`.
void enumerate_by_blocking(Worker& worker, const ShownTexts& texts);

}  // namespace asolve
