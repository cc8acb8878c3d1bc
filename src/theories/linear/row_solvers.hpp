// How the numeric theories reach each other. A build may leave out any of them.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "asolve/error.hpp"
#include "theories/language/global_reader.hpp"
#include "theories/linear/rows/integer_row.hpp"

namespace asolve {

inline std::string left_out_message(std::string_view theory) {
  return "needs the theory '" + std::string(theory) + "', which this build of asolve leaves out";
}

/// Takes differences. Everything but `copy_rows` and `earliest_schedule` happens at level 0.
class DifferenceSolver {
 public:
  virtual ~DifferenceSolver() = default;

  /// `atom` is the theory atom behind the edge, and kNoIndex for one between variables that stand for reals.
  virtual void add_edge(const DifferenceEdge& edge, std::uint32_t atom) = 0;
  [[nodiscard]] virtual std::span<const DifferenceEdge> edges() const = 0;
  /// Appends the edges between integers: those that are not false, or those that are true.
  virtual void copy_rows(bool active_only, std::vector<IntegerRow>& out) const = 0;
  /// Pushes bounds along the edges so far. Returns false on a conflict.
  virtual bool tighten_domains() = 0;
  /// For a total assignment: the values that clingo-dl would give. A variable that is on no true edge has none.
  [[nodiscard]] virtual std::vector<ScheduledValue> earliest_schedule() const = 0;
};

/// Takes all other constraints over integers. Everything but `copy_rows` and `suspect` happens at level 0.
class IntegerSolver {
 public:
  virtual ~IntegerSolver() = default;

  /// The variables are pinned. `atom` is kNoIndex for a row that must stay with the propagator.
  virtual void add_row(const IntegerRow& row, std::uint32_t atom) = 0;
  virtual void add_product(IntVar left, IntVar right, IntVar result, std::uint32_t atom) = 0;
  /// Comes between the other constraints of a step and its resources, whose translation depends on the domains.
  virtual void prepare_resources() = 0;
  /// For a constraint without reals. Returns false if it is also needed as a formula over its pairs of tasks.
  virtual bool require(Lit condition, const ResourceConstraint& constraint) = 0;
  /// `if_true` implies the constraint, and `if_false` its opposite.
  virtual void add_global(const GlobalConstraint& constraint, Lit if_true, Lit if_false) = 0;
  virtual void add_search(const SearchPhase& phase) = 0;
  /// Names the variable that the next solve call minimises first.
  virtual void aim_at(IntVar objective) = 0;
  /// As DifferenceSolver::copy_rows.
  virtual void copy_rows(bool active_only, std::vector<IntegerRow>& out) const = 0;
  /// The search is trying one value of the variable after another.
  virtual void suspect(IntVar var) = 0;
};

/// Each theory enters itself when it is made.
struct RowSolvers {
  DifferenceSolver* differences = nullptr;
  IntegerSolver* integers = nullptr;
  /// The reals take their rows from NumericBase::real_rows.
  bool has_reals = false;

  [[nodiscard]] IntegerSolver& needed_integers() const {
    if (integers == nullptr) throw InputError("it " + left_out_message("integer"));
    return *integers;
  }
  [[nodiscard]] std::vector<IntegerRow> rows(bool active_only) const {
    std::vector<IntegerRow> rows;
    if (integers != nullptr) integers->copy_rows(active_only, rows);
    if (differences != nullptr) differences->copy_rows(active_only, rows);
    return rows;
  }
};

}  // namespace asolve
