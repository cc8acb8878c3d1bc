// An answer that grants many wishes: each in turn holds, if those before it allow that.
#pragma once

#include <span>

#include "solve/session/worker.hpp"

namespace asolve {

/// Searches briefly, on top of the worker's assumptions, which the caller restores. Returns whether the engine is at a
/// solution.
bool descend_greedily(Worker& worker, std::span<const Lit> wishes);

}  // namespace asolve
