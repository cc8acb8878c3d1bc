#pragma once

#include "support/index.hpp"

namespace asolve {

/// An atom of the program, numbered densely in the order of first mention.
using AtomId = Index<struct AtomTag>;
/// An atom or its default negation.
using AtomLit = Signed<AtomId>;

}  // namespace asolve
