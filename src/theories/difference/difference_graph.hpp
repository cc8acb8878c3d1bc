// Difference constraints over the engine's integer variables.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/engine.hpp"

namespace asolve {

/// `condition` implies `to >= from + weight`. An invalid variable stands for the origin, the constant 0. The variables
/// differ and are not negated; the weight lies within kIntLimit.
struct DifferenceEdge {
  Lit condition;
  IntVar from;
  IntVar to;
  std::int64_t weight;
};

/// Detects cycles whatever the domains, pushes bounds along true edges and falsifies edges that the bounds exclude. Its
/// variables need not be fixed by the search: once propagation is done, values within the bounds exist.
class DifferenceGraph : public Module {
 public:
  explicit DifferenceGraph(Engine& engine);

  /// At level 0.
  void add_edge(const DifferenceEdge& edge);
  /// All edges added so far. The token of each reason, as in Engine::left_range, is an index into them.
  [[nodiscard]] std::span<const DifferenceEdge> edges() const;

  /// Marks a variable that the search fixes, so that `earliest_schedule` keeps its value.
  void pin(IntVar var);
  /// For a total assignment: the values that clingo-dl would give, from the true edges alone.
  /// A variable that is on no true edge has none.
  struct ScheduledValue {
    IntVar var;
    Wide value;
  };
  [[nodiscard]] std::vector<ScheduledValue> earliest_schedule() const;

  bool propagate() override;
  void undo(Moment kept) override;
};

}  // namespace asolve
