// Evaluates the global constraints from their definitions.
#pragma once

#include <optional>
#include <vector>

#include "check/verify/rule_check.hpp"
#include "check/verify/term_values.hpp"

namespace asolve::check {

bool is_global(const TheoryData& data, TermId name);

/// The terms of the right side, or of an element, of a global constraint.
std::vector<TermId> fields_of(const TheoryData& data, std::uint32_t atom, TermId term);

/// Nothing if the atom is malformed, or if a term that counts has no value.
std::optional<bool> global_holds(const TheoryData& data, std::uint32_t atom, const Interpretation& model,
                                 const TermResults& results);

}  // namespace asolve::check
