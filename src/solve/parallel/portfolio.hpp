// Runs one solve call on the translations of all threads.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>

#include "program/shown_texts.hpp"
#include "solve/session/call.hpp"
#include "solve/session/settings.hpp"
#include "solve/session/worker.hpp"

namespace asolve {

/// Calls `task(0)` to `task(count - 1)` at once, the first on this thread. A task that throws sets `stop`, and its
/// exception comes out once all have ended.
void run_in_parallel(std::size_t count, std::atomic<bool>& stop, const std::function<void(std::size_t)>& task);

/// Fills in the result of the call.
void run_call(Call& call, std::span<const std::unique_ptr<SolverThread>> threads, const CallPlan& plan);

}  // namespace asolve
