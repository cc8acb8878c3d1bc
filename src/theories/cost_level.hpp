#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "asolve/number.hpp"
#include "engine/core/types.hpp"
#include "engine/proof/proof_text.hpp"

namespace asolve {

/// The part of a priority that the solver adds up itself: minimize statements, and ObjectiveTerms.
struct BaseCost {
  /// The engine keeps it at least as large as that part less the offset, but the search does not fix it. Invalid if
  /// the part is constant.
  IntVar sum;
  std::int64_t offset = 0;
  /// For a total assignment: the part less the offset.
  std::function<std::int64_t()> total;
};

/// One priority of the objective, as the optimiser sees it. An object serves one solve call.
class CostLevel {
 public:
  struct Best {
    enum class Kind { attained, approached, unbounded };
    Kind kind = Kind::attained;
    /// The cost of the values that the answer will carry.
    Number cost;
    /// If `approached`: the cost that this assignment gets arbitrarily close to.
    Number infimum;
  };

  virtual ~CostLevel() = default;

  /// For a total assignment, called level by level with falling priority and before the values are read. Real values
  /// move to the best that the assignment allows while the levels before stay as they are. `unbounded` means that the
  /// cost can fall without limit while the levels before stay as they are.
  virtual Best settle() = 0;
  /// At level 0: a frozen literal that implies that the cost is at most, or less than, `bound`, and that can be made
  /// true in every answer with such a cost.
  virtual Lit at_most(const Number& bound) = 0;
  virtual Lit below(const Number& bound) = 0;
  /// What propagation at level 0 has proven.
  [[nodiscard]] virtual std::optional<Number> lower_bound() const = 0;
  /// Whether all costs are integers, so that the optimiser can bisect.
  [[nodiscard]] virtual bool integral() const = 0;

  /// For a level with numeric terms: defines the number whose bounds the literals of `at_most` are.
  virtual ProofName name_in(Proof& /*proof*/) { return {}; }

  /// In every answer, the cost is the offset plus the weights of the true terms, which are positive and frozen.
  struct LiteralForm {
    std::vector<WeightedLit> terms;
    std::int64_t offset = 0;
  };
  /// At level 0, for core-guided search. It has no terms if the cost has no such form of moderate size.
  virtual LiteralForm literal_form() { return {}; }
};

}  // namespace asolve
