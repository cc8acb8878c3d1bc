// Whether a set of atoms is a stable model.
#pragma once

#include "input/program.hpp"

namespace proof_checker {

/// `truth` is by atom. Throws Rejection unless it satisfies the rules, and its edges close no cycle.
void check_model(const Program& program, const std::vector<bool>& truth);
/// Whether the rules derive all true atoms, each disjunction at most its only true head. That proves a model stable.
bool is_derivable(const Program& program, const std::vector<bool>& truth);
/// A program whose answers are the smaller models of the reduct. A model is stable exactly if it has none.
Program smaller_models(const Program& program, const std::vector<bool>& truth);

}  // namespace proof_checker
