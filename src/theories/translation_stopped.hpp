#pragma once

#include "engine/core/context.hpp"

namespace asolve {

/// Ends a translation that can take long and cannot pause. The solver drops it, and the next call starts afresh.
struct TranslationStopped {};

inline void throw_if_stopped(const Context& context) {
  if (context.stop_requested()) throw TranslationStopped{};
}

}  // namespace asolve
