#pragma once

namespace asolve {

/// Makes GMP throw std::bad_alloc where it would abort. Call it before GMP allocates; only the first call does
/// anything. The blocks still come from `malloc`, and a program that has given GMP functions of its own keeps them.
void guard_gmp_allocations();

}  // namespace asolve
