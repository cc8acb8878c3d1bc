// Rows of any shape, on the simplex: gives them columns, installs the modules and reads the solution.
#pragma once

#include <optional>
#include <set>
#include <span>
#include <utility>

#include "engine/core/context.hpp"
#include "theories/linear/rational/real_row.hpp"
#include "theories/linear/rational/real_rows.hpp"
#include "theories/linear/row_solvers.hpp"
#include "theories/real/propagators/bound_link.hpp"

namespace asolve {

class ImpliedBounds;
class IntegerDiving;
struct TheorySettings;

class RealSums {
 public:
  RealSums(Context& context, const RealRows& rows, const TheorySettings& settings);

  // At level 0.

  void add(std::span<const RealRow* const> rows);
  /// Makes the search for integers head for a low value of the sum, which is the cost at a priority.
  void set_goal(std::int32_t priority, const LinearForm<Unknown>& sum);
  /// Copies the constraints over integers around which the bounds of mixed constraints could creep.
  void copy_integer_rows(const RowSolvers& solvers);

  /// Whether an integer in a row or a goal lacks a bound at level 0.
  [[nodiscard]] bool has_open_integer() const;
  /// What the bounds of level 0 imply term by term.
  [[nodiscard]] std::optional<Number> lower_bound(const LinearForm<Unknown>& sum);

  // For a total assignment.

  /// Moves the reals to the minimum of the sum. It stays as it is until a call that is not for a lower priority.
  Minimum minimise(std::int32_t priority, const LinearForm<Unknown>& sum);
  /// Writes the value of each unknown that is in a row or a goal.
  void read_values(UnknownValues& values);

 private:
  /// `factor * base + offset`.
  template <class Base>
  struct Affine {
    Base base;
    Number factor = 1;
    Number offset{};
  };
  struct Image {
    /// If its base is valid, an equation has replaced the unknown, and it gets no column.
    Affine<Unknown> alias{};
    Column column{};
  };

  bool substitute(const RealRow& row);
  Affine<Unknown> resolve(Unknown unknown);
  /// Returns the constant that the substitutions leave.
  Number resolve(LinearForm<Unknown>& sum);
  Column column_of(Unknown unknown);
  Affine<Column> image_of(LinearForm<Unknown> sum);
  void dive_on(const LinearForm<Unknown>& sum);

  Context& context_;
  const RealRows& rows_;
  const UnknownIntegers& integers_;
  const TheorySettings& settings_;
  BoundLink& link_;
  Simplex& simplex_;
  ImpliedBounds& implied_;
  IntegerDiving& diving_;
  IndexedVector<Unknown, Image> images_;
  std::set<IntVar> mixed_integers_;
  std::set<std::pair<Lit, ColumnBound>> copied_;
  std::optional<std::int32_t> last_minimised_;
};

}  // namespace asolve
