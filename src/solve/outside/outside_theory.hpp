// Connects a theory of the public interface to one thread.
#pragma once

#include <memory>

#include "asolve/theory.hpp"
#include "theories/theory_solver.hpp"

namespace asolve {

/// The atoms that the plug-in claims are defined by their rules if they have any, and free otherwise. Its propagator is
/// made at the start of the first call.
std::unique_ptr<TheorySolver> adapt_plugin(const TheoryHost& host, std::shared_ptr<Theory> plugin);

}  // namespace asolve
