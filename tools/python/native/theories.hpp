// Theories that are written in Python.
#pragma once

#include <list>
#include <memory>

#include "asolve/theory.hpp"
#include "conversions.hpp"

namespace asolve::python {

/// The Python objects that a solver's theories refer to, in one place where the garbage collector can see them.
using References = std::list<nb::object>;

/// `references` must outlive the result and its propagators.
std::shared_ptr<Theory> adapt_theory(nb::object theory, References& references);

void bind_theories(nb::module_& module);

}  // namespace asolve::python
