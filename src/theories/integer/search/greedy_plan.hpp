// Serial schedule generation: in the order of their latest starts, tasks take the first time that has room for them.
#pragma once

#include <span>
#include <vector>

#include "theories/integer/scheduling/interval.hpp"
#include "theories/linear/row_solvers.hpp"

namespace asolve {

/// Values for the open starts, as lower bounds, that suit the resources, the bounds and the true differences, which may
/// be null. Predecessors come first. Empty if the pass fails, or if fewer than `least_size` tasks are open.
std::vector<Bound> plan_greedily(Context& context, std::span<const Resource> resources,
                                 const DifferenceSolver* differences, std::size_t least_size);

}  // namespace asolve
