// A good answer for many levels at once: each term in turn is kept false, if the terms before it allow that.
#pragma once

#include <span>

#include "solve/session/worker.hpp"

namespace asolve {

/// Searches briefly, on top of the worker's assumptions, which the caller restores. Returns whether the engine is at a
/// solution.
bool descend_greedily(Worker& worker, std::span<const Objective::Level> levels);

}  // namespace asolve
