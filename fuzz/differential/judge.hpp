// Each judge throws Difference if asolve errs on the case, and OutOfScope if it cannot tell.
#pragma once

#include "differential/case.hpp"

namespace asolve::fuzz {

/// Compares the solver with brute force. Returns whether the last step has an answer, as the others do.
bool judge_by_reference(const Case& test);
/// Compares the solver with itself under other options and another order of statements.
bool judge_by_rivals(const Case& test);
/// Compares the checker and the explainer with brute force.
bool judge_audit(const Case& test);

/// The proof must be verified; with `forge`, no forgery made of it may verify a false verdict either.
enum class ProofTest { check, forge };
bool judge_proof(const Case& test, ProofTest kind);

}  // namespace asolve::fuzz
