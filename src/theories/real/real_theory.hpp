// Everything that involves a rational variable: rows in; edges, tableau rows, values and cost levels out.
#pragma once

#include <memory>

#include "theories/linear/numeric_base.hpp"

namespace asolve {

/// Installs no module until a constraint needs it.
std::unique_ptr<TheorySolver> make_real_theory(std::shared_ptr<NumericBase> base);

}  // namespace asolve
