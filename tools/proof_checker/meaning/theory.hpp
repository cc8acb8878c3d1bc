// The meaning of each theory atom, as a formula over inequalities, and the objective.
#pragma once

#include "meaning/rules.hpp"
#include "meaning/terms.hpp"

namespace proof_checker {

class Theory {
 public:
  /// Adds the axioms of the theory atoms, of the flags and of the assumptions.
  Theory(const Program& program, const Flags& flags, Knowledge& knowledge, Definitions& definitions, Rules& rules);

  /// Nothing if the program has no variable of this name.
  [[nodiscard]] std::optional<Var> variable(std::string_view name) const;
  /// By falling priority.
  std::map<std::int64_t, Sum, std::greater<>> costs;
  /// By the place of a `&remainder` among the theory atoms.
  std::map<std::int64_t, Sum> quotients;
  /// In each answer, the first literal implies the second.
  std::vector<std::pair<Lit, Lit>> axioms;

 private:
  /// An element: the name of its function, or nothing if its fields are joined by `@`.
  struct Row {
    Lit condition;
    std::string_view function;
    std::vector<Sum> fields;

    const Sum& operator[](std::size_t field) const;
  };

  void require(Lit condition, Lit consequence);
  void add_atom(const TheoryAtom& atom);
  void add_directive(const TheoryAtom& atom, std::string_view name);
  void add_flags();
  Lit condition_of(const TheoryElement& element);
  std::vector<Sum> fields_of(const TheoryTerm* term, bool in_brackets);
  std::vector<Row> rows_of(const TheoryAtom& atom, bool in_brackets);
  static Exact constant(const Sum& sum);
  Lit compare(const Sum& left, std::string_view relation, const Sum& right);
  Lit meaning(const TheoryAtom& atom, std::string_view name);

  // In constraints.cpp. They get the elements and the right side.
  using Rows = const std::vector<Row>&;
  Lit domain(const TheoryAtom& atom, const Sum& term);
  Lit resource(std::string_view name, Rows rows, const Row& right);
  Lit global(const TheoryAtom& atom, std::string_view name, Rows rows, const Row& right);
  Lit has_row(Rows rows, const Row& right);
  Lit is_extreme(Rows rows, const Sum& value, bool greatest);
  Lit accepts(Rows rows);
  Lit is_cycle(Rows rows, bool may_skip);
  Lit are_inverse(Rows rows);
  Sum count(Rows rows, std::string_view function, const Sum& value);
  Lit lie_apart(Rows rows);

  Lit all_of(std::vector<Lit> lits) { return definitions_.all_of(std::move(lits)); }
  Lit any_of(std::vector<Lit> lits) { return definitions_.any_of(std::move(lits)); }
  Lit at_most(const Sum& left, const Sum& right) { return definitions_.at_most(left, right); }
  Lit equal(const Sum& left, const Sum& right) { return definitions_.equal(left, right); }
  Lit ends_by(Sum start, const Sum& duration, const Sum& time);

  const Program& program_;
  const Flags& flags_;
  Knowledge& knowledge_;
  Definitions& definitions_;
  Rules& rules_;
  Terms terms_;
  /// Of the atom at hand: whether it divides exactly.
  bool is_exact_ = false;
};

}  // namespace proof_checker
