// Reads the atoms of global constraints. Their elements are rows of constants and terms, in shapes that a table gives.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "theories/language/atom_reader.hpp"

namespace asolve {

enum class GlobalKind : std::uint8_t {
  element,
  minimum,
  maximum,
  absolute,
  quotient,
  remainder,
  table,
  regular,
  circuit,
  subcircuit,
  inverse,
  occurrences,
  cardinality,
  diffn,
  /// A directive, and no constraint.
  search,
};

/// Nothing for any other atom.
std::optional<GlobalKind> global_kind_of(const TheoryData& data, std::uint32_t atom);

struct GlobalConstraint {
  /// The name of the function that an element is written as.
  enum class Role : std::uint8_t { plain, at, start, final, move, forward, backward, item, count };
  /// An element: its constants come first.
  struct Row {
    Role role;
    Lit condition;
    std::vector<std::int64_t> keys;
    std::vector<LinearExpression> terms;
  };
  GlobalKind kind;
  std::vector<Row> rows;
  std::vector<LinearExpression> right_side;
};

/// One phase of a search that the program prescribes.
struct SearchPhase {
  enum class Selection : std::uint8_t {
    in_order,
    fewest_values,
    most_values,
    smallest,
    largest,
    greatest_regret,
    most_failures,
  };
  enum class Split : std::uint8_t { min, max, middle, median, random, lower_half, upper_half, not_min, not_max };
  /// A term or, if `lit` is valid, a choice between two values of which a true literal takes the greater.
  struct Item {
    std::int64_t rank;
    LinearExpression term;
    Lit lit;
    std::int64_t low = 0;
    std::int64_t high = 1;
  };
  std::int64_t rank;
  Selection selection;
  Split split;
  /// By rank.
  std::vector<Item> items;
};

/// As AtomReader, each function throws an InputError that gives the cause but not the atom.
class GlobalReader {
 public:
  GlobalReader(const TheoryData& data, const Variables& variables, AtomReader& atoms)
      : data_(data), variables_(variables), atoms_(atoms) {}

  GlobalConstraint read(std::uint32_t atom, GlobalKind kind);
  SearchPhase read_search(std::uint32_t atom);

 private:
  /// The operands of `a@b@...`, if there are exactly so many.
  [[nodiscard]] std::optional<std::vector<TermId>> split(TermId term, std::size_t count) const;
  [[nodiscard]] std::vector<TermId> members(TermId tuple) const;
  std::int64_t key(TermId term);
  LinearExpression integer_term(TermId term);
  void read_right_side(std::uint32_t atom, GlobalConstraint& constraint);
  GlobalConstraint::Row read_row(GlobalKind kind, TermId term);
  GlobalConstraint::Row read_table_row(TermId term, std::size_t columns);

  const TheoryData& data_;
  const Variables& variables_;
  AtomReader& atoms_;
};

}  // namespace asolve
