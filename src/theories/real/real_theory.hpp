// Everything that involves a rational variable: constraints in; edges, tableau rows, values and cost levels out.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "engine/engine.hpp"
#include "theories/cost_level.hpp"
#include "theories/language/constraint.hpp"
#include "theories/real/integer_relaxation.hpp"

namespace asolve {

class DifferenceGraph;
struct TheorySettings;

/// What the reals ask of the integers.
class IntegerSide {
 public:
  virtual ~IntegerSide() = default;

  /// The one graph, installed on first use. Real differences become edges between integer variables of their own.
  virtual DifferenceGraph& graph() = 0;
  /// At level 0, and only in mixed programs: the linear constraints and differences over integers alone. The simplex
  /// copies those around which bounds could creep.
  virtual std::vector<IntegerRow> rows() = 0;
  /// For a total assignment: rows such that the integer constraints stay true along every ray on which no row's sum
  /// grows. These are the active rows and edges, and rows of one term for variables that a domain or a non-linear
  /// constraint holds back. Conditions and bounds are not read.
  virtual std::vector<IntegerRow> ray_limits() = 0;
};

class RealTheory {
 public:
  /// Installs no module until a constraint needs it.
  RealTheory(Engine& engine, IntegerSide& integers, const TheorySettings& settings);
  ~RealTheory();

  // Translation, at level 0.

  /// Comes before the variable's first use, and may be repeated. An invalid `integer` declares a real. The search must
  /// fix every integer variable that shares a constraint or a priority with a real.
  void declare(VariableId variable, IntVar integer = {});
  /// `condition` implies the constraint.
  void add(Lit condition, const LinearConstraint& constraint);
  /// Sets, or replaces, all numeric terms to be minimised at a priority, with or without reals.
  void set_objective(std::int32_t priority, const LinearExpression& cost);
  /// Ends a step, after the integers' part. Returns false if the caller must start afresh with all steps as one.
  bool finish_step();

  /// For a priority with a real term. The last three arguments are those of NumericTheories::BooleanCost.
  std::unique_ptr<CostLevel> make_cost_level(std::int32_t priority, std::span<const WeightedLit> terms,
                                             std::int64_t offset, IntVar sum);

  // For a total assignment.

  /// Whether the cost at any priority, also one without reals, can fall without limit while the higher ones stay.
  [[nodiscard]] bool is_unbounded(std::int32_t priority);
  /// The value of each real. There is none for other variables, nor for a real that no active constraint mentions,
  /// which may take any value.
  [[nodiscard]] IndexedVector<VariableId, std::optional<Number>> values();

 private:
  class Implementation;
  std::unique_ptr<Implementation> implementation_;
};

}  // namespace asolve
