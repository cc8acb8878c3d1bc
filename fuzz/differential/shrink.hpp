#pragma once

#include <functional>

#include "differential/case.hpp"

namespace asolve::fuzz {

/// Drops statements, options, literals and terms for as long as the case still fails.
Case shrink(Case test, const std::function<bool(const Case&)>& fails);

}  // namespace asolve::fuzz
