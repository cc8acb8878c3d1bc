// Constraints over the integers: sums, products, domains and resources.
#pragma once

#include <memory>

#include "theories/linear/numeric_base.hpp"

namespace asolve {

/// Installs no module until a constraint needs it.
std::unique_ptr<TheorySolver> make_integer_theory(std::shared_ptr<NumericBase> base);

}  // namespace asolve
