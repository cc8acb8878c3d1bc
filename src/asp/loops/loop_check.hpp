// The checker of loop nogoods, straight from the definition of an unfounded set.
#pragma once

#include <span>

#include "asp/loops/loop_graph.hpp"
#include "engine/audit/hypothesis.hpp"
#include "engine/proof/proof_text.hpp"

namespace asolve {

/// Whether the facts make an atom of the set true, although no rule derives the set from outside. `supports` include
/// all with a head in the set.
bool is_unfounded(const LoopGraph& graph, std::span<const std::uint32_t> set, std::span<const std::uint32_t> supports,
                  const Hypothesis& facts);

/// Appends the inference by which a proof finds the same.
void cite_unfounded(const LoopGraph& graph, std::span<const std::uint32_t> set, ProofText& hints);

}  // namespace asolve
