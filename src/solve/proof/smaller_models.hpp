// Under head cycles, that an answer is stable is itself a claim that something has no solution.
#pragma once

#include <vector>

#include "program/program.hpp"

namespace asolve {

/// By atom.
struct AtomValues {
  const std::vector<bool>& is_derived;
  /// In bodies. It differs from `is_derived` only for a split atom.
  const std::vector<bool>& holds;
  const std::vector<bool>& is_split;
};

/// Adds the program whose answers are the smaller models of the answer's reduct, rule by rule as docs/proof-format.md
/// defines it.
void add_smaller_models(const Program& program, const AtomValues& answer, ProgramBuilder& reduct);

}  // namespace asolve
