// Real differences on the difference graph. All constants are multiplied by their common denominator, and
// then by a number of steps that exceeds the length of any simple cycle. One such step can stand for the δ of a strict
// bound: the steps along a cycle never add up to the distance between two constants, so exactly the same cycles clash.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engine/core/context.hpp"
#include "theories/linear/rational/real_row.hpp"
#include "theories/linear/row_solvers.hpp"

namespace asolve {

class RealDifferences {
 public:
  RealDifferences(Context& context, const RowSolvers& solvers) : context_(context), solvers_(solvers) {}

  /// Whether a sum in normal form is `x` or `x - y`.
  static bool is_difference(const LinearForm<Unknown>& sum);

  [[nodiscard]] bool empty() const { return edges_.empty(); }
  enum class Fit { fits, needs_other_scale, out_of_range };
  /// Adds all rows, which are differences, if they fit. The first that are added set the scale; `strict` makes it fine
  /// enough for strict bounds that come later.
  Fit add(std::span<const RealRow* const> rows, bool strict);

  /// What level 0 implies for a multiple of a difference.
  [[nodiscard]] std::optional<Number> lower_bound(const LinearForm<Unknown>& sum) const;

  // For a total assignment.

  /// Writes the earliest schedule. If `goal`, a multiple of a difference, has terms, the values then move to its
  /// minimum.
  Minimum read_values(const LinearForm<Unknown>& goal, UnknownValues& values) const;

 private:
  /// An index into `variables_`, where the origin comes first.
  using Node = std::uint32_t;
  struct Edge {
    Lit condition;
    Node from;
    Node to;
    std::int64_t weight;
  };
  struct Scale {
    Number denominator = 1;
    Number steps = 1;
    [[nodiscard]] Number factor() const { return denominator * steps; }
  };

  [[nodiscard]] Node find(Unknown unknown) const { return nodes_.covers(unknown) ? nodes_[unknown] : kNoIndex; }
  Node node_of(Unknown unknown);
  void add_edge(Lit condition, Node from, Node to, const DeltaNumber& weight);
  [[nodiscard]] std::vector<Wide> earliest_times() const;
  bool delay_until_tight(Node delayed, Node kept, std::vector<Wide>& times) const;

  Context& context_;
  const RowSolvers& solvers_;
  Scale scale_;
  Number greatest_constant_;
  bool has_strict_ = false;
  std::vector<IntVar> variables_{IntVar()};
  IndexedVector<Unknown, Node> nodes_;
  std::vector<Edge> edges_;
};

}  // namespace asolve
