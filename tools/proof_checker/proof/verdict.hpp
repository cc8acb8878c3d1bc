// A proof from its header to its conclusion.
#pragma once

#include "input/program.hpp"

namespace proof_checker {

/// Returns the verdict, such as `VERIFIED OPTIMUM 17`, or throws Rejection about the line at which `proof` stands.
std::string check_proof(const Program& program, Lines& proof);

}  // namespace proof_checker
