// The techniques that tidy the clauses between decisions. Search says when each runs.
#pragma once

#include <cstdint>

#include "engine/engine.hpp"

namespace asolve {

/// Forgets most of the learnt clauses that were not used lately. Needs a finished propagation.
void reduce_clauses(Engine& engine);

/// Each needs level 0 and a finished propagation, and spends about `ticks`.
void vivify_clauses(Engine& engine, std::uint64_t ticks);
/// Saves the signs that a local search finds to violate the fewest clauses.
void walk_signs(Engine& engine, std::uint64_t ticks);
/// A variable goes if that adds at most `growth` clauses. Returns whether every candidate was tried.
bool eliminate_variables(Engine& engine, std::uint64_t ticks, std::uint32_t growth);

}  // namespace asolve
