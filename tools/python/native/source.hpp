#pragma once

#include "conversions.hpp"

namespace asolve::python {

void bind_source(nb::module_& module);

}  // namespace asolve::python
