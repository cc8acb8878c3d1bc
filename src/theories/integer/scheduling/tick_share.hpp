// What an optional propagator may spend: a small share of everybody else's ticks, and a large one for the conflicts
// that it helps to find. So it costs a constant factor at worst, and little where it is of no use.
#pragma once

#include <algorithm>
#include <cstdint>

#include "engine/core/context.hpp"

namespace asolve {

class TickShare {
 public:
  /// `credit` is the balance at the start, and the most that can be saved up.
  TickShare(const Context& context, std::int64_t credit)
      : context_(context), credit_(credit), balance_(credit), paid_until_(others()), helped_at_(paid_until_) {}

  /// A run may overdraw the balance; the next one then waits for longer.
  [[nodiscard]] bool has_ticks() {
    const std::int64_t earned = (others() - paid_until_) / kIdleDivisor;
    paid_until_ += earned * kIdleDivisor;
    deposit(earned);
    return balance_ >= 0;
  }
  /// For ticks that the engine has already counted.
  void spend(std::uint64_t ticks) {
    spent_ += ticks;
    balance_ -= static_cast<std::int64_t>(ticks);
  }
  /// An inference has taken part in the current conflict.
  void note_help() {
    const auto conflicts = static_cast<std::int64_t>(context_.conflicts() - helped_conflict_);
    if (conflicts == 0) return;
    deposit(kHelpFactor * (others() - helped_at_) / conflicts);
    helped_at_ = others();
    helped_conflict_ = context_.conflicts();
  }

 private:
  static constexpr std::int64_t kIdleDivisor = 8;
  /// The reward, in what the others have lately spent on one conflict.
  static constexpr std::int64_t kHelpFactor = 8;

  [[nodiscard]] std::int64_t others() const { return static_cast<std::int64_t>(context_.ticks() - spent_); }
  void deposit(std::int64_t ticks) { balance_ = std::min(credit_, balance_ + ticks); }

  const Context& context_;
  std::uint64_t spent_ = 0;
  std::int64_t credit_;
  std::int64_t balance_;
  /// In ticks of the others.
  std::int64_t paid_until_;
  std::int64_t helped_at_;
  std::uint64_t helped_conflict_ = 0;
};

}  // namespace asolve
