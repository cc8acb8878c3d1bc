#pragma once

#include <cstdint>
#include <string>

namespace asolve::founded {

/// flingo's greatest integer, and the least of nothing.
inline constexpr std::int64_t kGreatest = (1 << 30) - 1;

enum class Purpose : std::uint8_t {
  solving,
  /// Constraints will be switched off, so no domain may be inferred from them.
  explaining,
  /// `&df{x}` is shown for each variable.
  exporting,
};

struct Settings {
  Purpose purpose = Purpose::solving;
  std::int64_t least = -kGreatest;
  std::int64_t greatest = kGreatest;
  std::string minimize_variable;
  bool has_globals = true;
};

}  // namespace asolve::founded
