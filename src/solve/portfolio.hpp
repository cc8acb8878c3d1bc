// Runs one solve call on the translations of all threads.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>

#include "program/shown_texts.hpp"
#include "solve/call.hpp"
#include "solve/settings.hpp"
#include "solve/translator.hpp"

namespace asolve {

/// Calls `task(0)` to `task(count - 1)` at once, the first on this thread. A task that throws sets `stop`, and its
/// exception comes out once all have ended.
void run_in_parallel(std::size_t count, std::atomic<bool>& stop, const std::function<void(std::size_t)>& task);

struct CallPlan {
  const Settings& settings;
  ShownTexts& texts;
  /// The user's assumptions, for the core.
  std::span<const AtomLit> assumptions;
  /// Whether the call may spend the translations to be faster.
  bool may_spend;
};

/// Fills in the result of the call.
void run_call(Call& call, std::span<const std::unique_ptr<Translator>> translators, const CallPlan& plan);

}  // namespace asolve
