#pragma once

#include <cstdint>

namespace asolve {

class Engine;

/// At level 0, after propagation: saves the phases that a local search of about `ticks` finds to violate the fewest
/// clauses.
void walk_phases(Engine& engine, std::uint64_t ticks);

}  // namespace asolve
