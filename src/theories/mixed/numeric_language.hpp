// What joins the numeric theories: it reads their atoms over one set of variables, sends each constraint to the theory
// that suits it, and lists the values. It is registered after them.
#pragma once

#include <memory>

#include "theories/linear/numeric_base.hpp"

namespace asolve {

/// Installs no module until a constraint needs it.
std::unique_ptr<TheorySolver> make_numeric_language(std::shared_ptr<NumericBase> base);

}  // namespace asolve
