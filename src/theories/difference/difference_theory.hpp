// Difference logic: one graph for all differences, whichever atom they come from.
#pragma once

#include <memory>

#include "theories/linear/numeric_base.hpp"

namespace asolve {

/// Installs no module until a constraint needs it.
std::unique_ptr<TheorySolver> make_difference_theory(std::shared_ptr<NumericBase> base);

}  // namespace asolve
