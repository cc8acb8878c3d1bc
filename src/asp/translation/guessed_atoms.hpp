// An atom that implies the body of one of its rules, outside any loop, is as good as freely chosen: its other rules are
// mere clauses. Guessing through negation makes such atoms.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "asp/translation/atom_literals.hpp"
#include "engine/core/context.hpp"
#include "program/step_rules.hpp"

namespace asolve {

struct GuessCandidate {
  std::uint32_t node;
  /// Its literal in heads.
  Lit lit;
};

/// At level 0: probes the candidates, with effort linear in the step, and returns the nodes of the guessed ones.
/// `components` is the result of StepRules::find_loops.
std::vector<std::uint32_t> find_guessed_atoms(Context& context, const AtomLiterals& atoms, const StepRules& step,
                                              std::span<const GuessCandidate> candidates,
                                              std::span<const std::uint32_t> components);

}  // namespace asolve
