// Clark's completion: an atom is true exactly if a rule supports it.
#pragma once

#include "asp/loops/loops.hpp"
#include "asp/settings.hpp"
#include "asp/translation/atom_literals.hpp"
#include "asp/weights/weight_constraints.hpp"
#include "engine/core/context.hpp"
#include "program/program.hpp"

namespace asolve {

struct CompletionTarget {
  Context& context;
  AtomLiterals& atoms;
  WeightConstraints& weights;
  Loops& loops;
  const AspSettings& settings;
};

/// At level 0: translates the atoms and rules that `program` holds beyond `before`; the atoms have their roles. Returns
/// false, leaving the target unfit for use, if they change the meaning of earlier rules.
bool complete_step(const CompletionTarget& target, const Program& program, const ProgramExtent& before);

}  // namespace asolve
