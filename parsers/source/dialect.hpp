#pragma once

#include <algorithm>
#include <array>
#include <string_view>

#include "support/option_table.hpp"

namespace asolve::source {

enum class Dialect { none, clingcon, clingo_dl, clingo_lpx, flingo };

/// Throws UsageError.
inline Dialect dialect_named(std::string_view name) {
  return static_cast<Dialect>(parse_choice(name, "none|clingcon|clingo-dl|clingo-lpx|flingo"));
}

/// The atoms that flingo tells apart by where they stand: `&sum` becomes `&__fsum_h` or `&__fsum_b`.
inline constexpr std::array<std::string_view, 5> kFoundedAtoms{"sum", "sus", "min", "max", "in"};

inline bool is_founded_atom(std::string_view name) { return std::ranges::count(kFoundedAtoms, name) > 0; }

}  // namespace asolve::source
