// A grounder merges the elements of a theory atom that have equal tuples and conditions. clingcon prevents that.
#pragma once

#include <string_view>
#include <vector>

#include "parsers/source/statements.hpp"

namespace asolve::source {

/// Whether it matters how often an element occurs in an atom of this name.
bool counts_elements(std::string_view name);

/// Each once, in the order of their names.
std::vector<std::string_view> variables_of(Tokens tokens);

/// The conditions that one with pools such as `p(1;2)` stands for. Throws InputError if they are too large.
std::vector<std::vector<Token>> unpool(Tokens condition);

/// Whether some instance could make the grounder merge elements in an atom of the statement. It judges by the text
/// alone, and trusts an element whose tuple has several terms. Returns the first such atom, or null.
const TheoryAtom* atom_with_equal_elements(const Statement& statement);

}  // namespace asolve::source
