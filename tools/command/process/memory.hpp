#pragma once

#include <cstdint>

namespace asolve::command {

/// Makes allocations fail beyond `mebibytes`, unless that is 0, and sets some memory aside for the summary.
void limit_memory(std::int64_t mebibytes);
/// Lifts that limit and gives back what was set aside. Safe from any thread.
void release_memory();

}  // namespace asolve::command
