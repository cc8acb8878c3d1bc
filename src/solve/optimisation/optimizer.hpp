// Lexicographic optimisation in one search that keeps what it learns.
#pragma once

#include "solve/optimisation/incumbent.hpp"
#include "solve/session/worker.hpp"

namespace asolve {

/// One thread's part of the optimisation phase. If `for_good`, bounds become facts, which makes the search faster and
/// the engine unfit for anything else.
void optimize(Worker& worker, Incumbent& incumbent, bool for_good);

/// Under assumptions that have a solution: leaves the engine at one with the least costs, under further assumptions.
/// Returns false if the call stopped first.
bool find_local_optimum(Worker& worker);

/// Assumes that the costs are at most those of `best`.
void assume_costs(Worker& worker, std::span<const CostLevel::Best> best);

}  // namespace asolve
