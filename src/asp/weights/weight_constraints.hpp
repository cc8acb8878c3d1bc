// Pseudo-Boolean constraints.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "asp/weights/exclusions.hpp"
#include "engine/core/context.hpp"

namespace asolve {

struct AspSettings;
class WeightPropagator;
class WeightSums;

std::int64_t total_weight(std::span<const WeightedLit> terms);

/// At level 0: rewrites a sum so that its weights are positive and falling, and its variables distinct and
/// unassigned. Returns the constant that was taken out.
std::int64_t merge_terms(const Context& context, std::vector<WeightedLit>& terms);
/// The same, and it freezes the variables.
std::int64_t normalize_sum(Context& context, std::vector<WeightedLit>& terms);

class WeightConstraints {
 public:
  WeightConstraints(Context& context, const AspSettings& settings)
      : context_(context), settings_(settings), exclusions_(context) {}

  /// At level 0: `condition` implies that the weights of the true literals reach `bound`. Weights may have either sign
  /// and literals may repeat; the magnitudes add up to at most 2^61. It picks clauses or a propagator by size.
  void add_at_least(Lit condition, std::vector<WeightedLit> terms, std::int64_t bound);
  /// The same for weights of at most `bound`, which is less than their sum. That sum may be any 64-bit number, but the
  /// terms are normalised, and `condition` is new and frozen.
  void add_heavy_at_most(Lit condition, std::span<const WeightedLit> terms, std::int64_t bound);
  /// At level 0: a new variable that equals the sum of the terms, which are normalised. The caller defines it in a
  /// proof.
  IntVar add_total(std::span<const WeightedLit> terms);

  /// What `add_at_least` was given, normalised, up to a limit: clauses would make a weaker relaxation.
  struct StatedBound {
    Lit condition;
    std::int64_t bound;
    ProofName sum;
  };
  /// Adds one that others enforce.
  void state(std::span<const WeightedLit> terms, const StatedBound& bound);
  [[nodiscard]] const Lists<WeightedLit>& stated_terms() const { return stated_; }
  [[nodiscard]] std::span<const StatedBound> stated_bounds() const { return stated_bounds_; }

  Exclusions& exclusions() { return exclusions_; }

 private:
  WeightPropagator& propagator();
  bool add_as_clauses(Lit condition, const std::vector<WeightedLit>& terms, std::int64_t slack);

  Context& context_;
  const AspSettings& settings_;
  Exclusions exclusions_;
  WeightPropagator* propagator_ = nullptr;
  WeightSums* sums_ = nullptr;
  Lists<WeightedLit> stated_;
  std::vector<StatedBound> stated_bounds_;
};

}  // namespace asolve
