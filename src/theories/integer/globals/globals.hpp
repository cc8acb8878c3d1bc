// Translates global constraints. Most become clauses over the literals of values, which propagate as strongly as the
// classical algorithms and give conflict analysis more to speak of. Bounds and cycles get propagators.
#pragma once

#include <vector>

#include "theories/integer/globals/operands.hpp"
#include "theories/language/global_reader.hpp"

namespace asolve {

/// A GlobalConstraint over operands.
struct Global {
  using Role = GlobalConstraint::Role;
  struct Row {
    Role role;
    Lit condition;
    std::span<const std::int64_t> keys;
    std::vector<Operand> terms;
  };
  GlobalKind kind;
  std::vector<Row> rows;
  std::vector<Operand> right_side;

  [[nodiscard]] bool has_conditions() const;
};

/// Everything happens at level 0, and may throw InputError.
class Globals {
 public:
  explicit Globals(Resources& resources) : operands_(resources.parts()), resources_(resources) {}

  /// `if_true` implies the constraint, and `if_false` its opposite.
  void add(const GlobalConstraint& constraint, Lit if_true, Lit if_false);
  void add_search(const SearchPhase& phase);
  /// Adds time-tabling for a &cumulative in which durations, uses or the capacity vary. Returns false for any other
  /// constraint, and if the numbers or domains are too large for that.
  bool add_flexible(Lit condition, const ResourceConstraint& constraint);

 private:
  void demand(const Global& global, Demands& demands);
  void add_projections(const GlobalConstraint& rectangles, const Global& global, Lit condition);

  Operands operands_;
  Resources& resources_;
};

/// A value that the second operand has whenever the first has the key.
struct Image {
  std::int64_t key;
  std::int64_t value;
};
/// The condition implies that the operands are one of the pairs, whose keys differ.
void require_function(Operands& operands, Lit condition, const Operand& argument, const Operand& result,
                      std::vector<Image> pairs);

void demand_element(Operands& operands, const Global& global, Demands& demands);
void demand_extremum(Operands& operands, const Global& global, Demands& demands);
void demand_division(Operands& operands, const Global& global, Demands& demands);
void demand_table(Operands& operands, const Global& global, Demands& demands);
void demand_regular(Operands& operands, const Global& global, Demands& demands);
void demand_inverse(Operands& operands, const Global& global, Demands& demands);
/// As Globals::add. That a graph is connected has no small formula, so it needs the two directions apart.
void add_circuit(Operands& operands, const Global& global, Lit if_true, Lit if_false);

}  // namespace asolve
