// Shrinks a set of switches that clash: leave one out, and keep only the core if the rest still clash.
#pragma once

#include <optional>

#include "asolve/explainer.hpp"
#include "check/explain/replica.hpp"

namespace asolve::check {

/// `brief` limits the solve calls and their conflicts.
enum class Effort { brief, full };

/// Nothing unless the switches of the replica are shown to clash. Ends early if its solver is interrupted.
std::optional<Clash> find_clash(const Reading& reading, Replica& replica, Effort effort);

std::string describe(const Reading& reading, const Switch& member);

}  // namespace asolve::check
