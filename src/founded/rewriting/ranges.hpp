// The values that rules can give a variable. No answer depends on them, but without them nothing would bound a sum or
// a cost until every rule had fired.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "founded/rewriting/atoms.hpp"
#include "founded/settings.hpp"

namespace asolve::founded {

/// Nothing for a variable that never has a value.
using Ranges = IndexedVector<VariableId, std::optional<NumberRange>>;

/// The variables that the atom can found if it stands in a head; some may come twice.
std::vector<VariableId> founded_by(const FoundedAtom& atom);

/// Extends `ranges` to `count` variables. `heads` are all atoms that found the new ones, and found no others.
void infer_ranges(std::span<const FoundedAtom* const> heads, std::uint32_t count, const Settings& settings,
                  Ranges& ranges);

}  // namespace asolve::founded
