// Whether the bounds in a learnt clause get literals, or are replaced by their reasons. Reasons are cheaper, and mostly
// as good. But where a bound sums up many decisions, as a counter does, each way to reach it would be refuted on its
// own. So literals get a trial now and then, and stay for a while if their clauses are much shorter.
#pragma once

#include <cstddef>
#include <cstdint>

#include "engine/settings.hpp"

namespace asolve {

class BoundPolicy {
 public:
  explicit BoundPolicy(BoundLearning setting) : setting_(setting) {}

  [[nodiscard]] bool keeps_bounds() const {
    return setting_ == BoundLearning::literal || turn_ == Turn::trial || turn_ == Turn::literals;
  }

  /// For each learnt clause in whose derivation a bound took part.
  void note_clause(std::size_t size) {
    if (setting_ != BoundLearning::automatic) return;
    sizes_ += size;
    if (--clauses_left_ == 0) next_turn();
  }

 private:
  enum class Turn : std::uint8_t { sample, trial, literals, reasons };

  static constexpr std::uint64_t kSample = 100;
  /// Clauses that are shorter on average leave little to gain.
  static constexpr std::uint64_t kShortClause = 12;
  static constexpr std::uint64_t kGain = 3;

  void next_turn() {
    clauses_left_ = kSample;
    if (turn_ == Turn::literals || turn_ == Turn::reasons) {
      turn_ = Turn::sample;
    } else if (turn_ == Turn::sample && sizes_ >= kShortClause * kSample) {
      sample_sizes_ = sizes_;
      turn_ = Turn::trial;
    } else {
      turn_ = turn_ == Turn::trial && kGain * sizes_ < sample_sizes_ ? Turn::literals : Turn::reasons;
      clauses_left_ = long_turn_ += long_turn_;
    }
    sizes_ = 0;
  }

  BoundLearning setting_;
  Turn turn_ = Turn::sample;
  std::uint64_t clauses_left_ = kSample;
  std::uint64_t long_turn_ = 10 * kSample;
  /// Of the clauses of this turn, and of the last sample.
  std::uint64_t sizes_ = 0;
  std::uint64_t sample_sizes_ = 0;
};

}  // namespace asolve
