// The engine's variables behind the integer variables of the program, and what is known about them before the search.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "theories/language/variables.hpp"
#include "theories/linear/row_solvers.hpp"
#include "theories/linear/rows/domains.hpp"

namespace asolve {

/// All that changes it happens at level 0.
class IntegerVariables {
 public:
  /// A variable with two values: `high` if the literal is true, else `low`.
  struct Switch {
    Lit lit;
    std::int64_t low;
    std::int64_t high;
  };
  /// `var + offset`, for offsets of any size.
  struct Shifted {
    IntVar var;
    Wide offset = 0;
  };

  IntegerVariables(Context& context, const RowSolvers& solvers, const Variables& variables)
      : context_(context), solvers_(solvers), variables_(variables) {}

  /// Makes the variable if it is new, and pins it if its use asks for that.
  IntVar declare(VariableId variable);
  /// Invalid for a real.
  [[nodiscard]] IntVar find(VariableId variable) const { return vars_.covers(variable) ? vars_[variable] : IntVar(); }
  [[nodiscard]] bool has_real(const LinearExpression& expression) const { return variables_.has_real(expression); }
  /// A pinned variable without a name.
  IntVar add_hidden(std::int64_t lower = -kIntLimit, std::int64_t upper = kIntLimit);
  /// The variable that is 1 if the literal is true and 0 if not. Until it is pinned, only `literal` and `as_switch`
  /// know that.
  IntVar indicator(Lit lit);

  /// The literal of an indicator, which is not negated, or an invalid one.
  [[nodiscard]] Lit indicated(IntVar var) const;

  /// From now on the search fixes the variable. One that is not pinned gets its value from the difference graph.
  void pin(IntVar var);
  [[nodiscard]] bool is_pinned(IntVar var) const { return states_.covers(var.var()) && states_[var.var()].pinned; }
  /// Whether constraints on the variable may become literals for its bounds. The search is free to decide those, so a
  /// variable that must get its earliest value has only edges.
  [[nodiscard]] bool is_concrete(IntVar var) const {
    return is_pinned(var) ? !states_[var.var()].scheduled : switches_.contains(var.var());
  }
  [[nodiscard]] const std::vector<IntVar>& pinned() const { return pinned_; }
  [[nodiscard]] bool has_unpinned() const;

  /// The literal that is true exactly if the bound holds. The variable is concrete.
  Lit literal(Bound bound);
  /// Declares that the variable is one of its two bounds, which `literal` has been used to enforce.
  void make_switch(IntVar var);
  [[nodiscard]] bool is_switch(IntVar var) const { return width(context_, var) == 1 || switches_.contains(var.var()); }
  Switch as_switch(IntVar var);

  /// What stands for a positive variable in new constraints.
  Shifted representative(IntVar var);
  /// Lets one of two representatives stand for the other, given constraints that enforce `first = second + offset`.
  void merge(IntVar first, IntVar second, Wide offset);

  /// Marks a variable that a non-linear constraint may keep from moving.
  void hold(IntVar var);
  /// For a total assignment: adds a row of one term for each direction in which a variable cannot move for ever.
  void add_ray_limits(std::vector<IntegerRow>& rows) const;

 private:
  struct State {
    bool pinned = false;
    /// Pinned for the objective alone.
    bool scheduled = false;
    bool held = false;
    bool merged = false;
  };

  Context& context_;
  const RowSolvers& solvers_;
  const Variables& variables_;
  IndexedVector<VariableId, IntVar> vars_;
  IndexedVector<UnsignedVar, State> states_;
  std::vector<IntVar> pinned_;
  std::map<UnsignedVar, Switch> switches_;
  std::map<Lit, IntVar> indicators_;
  std::map<IntVar, Shifted> parents_;
  /// The literals of lower bounds on variables that had no domain.
  std::vector<std::pair<Lit, IntVar>> open_bounds_;
};

}  // namespace asolve
