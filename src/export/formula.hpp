// What both formats are written from: clauses over atoms and defined literals, numeric columns, and an objective.
// A definition is an equivalence, of which a writer may drop the half that nothing needs.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "asolve/program_builder.hpp"
#include "support/lists.hpp"
#include "theories/language/constraint.hpp"

namespace asolve::exporting {

enum class Sort : std::uint8_t {
  integer,
  real,
  /// A helper for which integers are enough and fractions do no harm, so it takes the sort that suits the format.
  whole,
};

struct Node {
  enum class Kind : std::uint8_t { atom, free, conjunction, comparison, all_different };
  Kind kind = Kind::free;
  /// The number of an atom in the input, or else the place of the definition in its list.
  std::uint32_t index = 0;
};

/// `condition ? chosen : otherwise`.
struct Selection {
  Lit condition;
  LinearExpression chosen;
  LinearExpression otherwise;
};

struct Column {
  enum class Kind : std::uint8_t { variable, helper, rank, product, selection };
  Kind kind = Kind::variable;
  Sort sort = Sort::integer;
  /// The name of a variable or of a product.
  std::string text = {};
  /// The factors of a product.
  VariableId left = {};
  VariableId right = {};
  /// The greatest value that a rank needs, or the place of a selection in its list.
  std::uint32_t index = 0;
};

/// `sum relation bound`. The coefficients are coprime integers, the first is positive, and the sum has no constant.
/// Over integers the bound is one too, and the relation is not strict.
struct Row {
  LinearExpression sum;
  Relation relation = Relation::at_most;
  Number bound;
  /// Set if the values do not matter.
  std::optional<bool> truth;
};

struct ShownAtom {
  Var var;
  std::string text;
};

class Formula {
 public:
  Formula();

  Lit add_atom(Atom number) { return add_node(Node::Kind::atom, static_cast<std::uint32_t>(number)); }
  Lit add_free() { return add_node(Node::Kind::free, 0); }
  /// Makes a free literal stand for `meaning`, which must not depend on it.
  void define(Lit free, Lit meaning);
  /// `lit` is positive, and an atom or free.
  void show(Lit lit, std::string text) { shown_.push_back({lit.var(), std::move(text)}); }
  VariableId add_column(Column column);

  Lit all_of(std::vector<Lit> lits);
  Lit any_of(std::vector<Lit> lits);
  Lit holds(LinearConstraint constraint);
  Lit all_different(std::vector<LinearExpression> terms);
  /// The branches have no conditions. The result is one of them if that is known, and else a new column.
  LinearExpression select(Lit condition, LinearExpression chosen, LinearExpression otherwise);
  VariableId add_selection(Selection selection);

  void require(std::span<const Lit> clause) { clauses_.add(clause); }
  void require(std::initializer_list<Lit> clause) { clauses_.add(clause); }
  void require_equal(Lit left, Lit right);
  /// The theory atom that the next comparisons come from, for messages; kNoIndex for none.
  void set_origin(std::uint32_t theory_atom) { origin_ = theory_atom; }
  /// By falling priority.
  std::map<std::int32_t, LinearExpression, std::greater<>>& objective() { return objective_; }

  /// Finds what unit propagation fixes, for `resolve`.
  void propagate();
  /// After the last addition. Takes fixed literals, and those that only stand for another, out of the clauses and
  /// conjunctions. A fixed comparison becomes a clause of its own.
  void reduce();
  /// kTrue or kFalse for a fixed literal.
  [[nodiscard]] Lit resolve(Lit lit) const { return stands_for_[lit.var()] ^ lit.negative(); }
  [[nodiscard]] LinearExpression resolve(LinearExpression expression) const;

  [[nodiscard]] bool inconsistent() const { return inconsistent_; }
  [[nodiscard]] const Lists<Lit>& clauses() const { return clauses_; }
  [[nodiscard]] const IndexedVector<Var, Node>& nodes() const { return nodes_; }
  [[nodiscard]] const IndexedVector<VariableId, Column>& columns() const { return columns_; }
  [[nodiscard]] std::span<const ShownAtom> shown() const { return shown_; }
  [[nodiscard]] Node::Kind kind(Lit lit) const { return nodes_[lit.var()].kind; }
  [[nodiscard]] bool is_defined(Lit lit) const { return kind(lit) >= Node::Kind::conjunction; }
  /// Whether the definition can take the place of the literal without being repeated.
  [[nodiscard]] bool is_inline(Lit lit) const { return is_defined(lit) && uses_[lit.var()] <= 1; }
  [[nodiscard]] std::span<const Lit> inputs(Lit lit) const { return conjunctions_[nodes_[lit.var()].index]; }
  /// What a literal of a comparison says, with its sign.
  [[nodiscard]] Row row(Lit lit) const;
  [[nodiscard]] Row row(LinearConstraint constraint) const;
  [[nodiscard]] std::uint32_t origin(Lit lit) const { return origins_[nodes_[lit.var()].index]; }
  [[nodiscard]] std::span<const LinearExpression> terms(Lit lit) const { return term_lists_[nodes_[lit.var()].index]; }
  [[nodiscard]] const Selection& selection(VariableId column) const { return selections_[columns_[column].index]; }
  [[nodiscard]] bool has_sort(const LinearExpression& expression, Sort sort) const;
  /// Whether every value that it can take is an integer.
  [[nodiscard]] bool is_integral(const LinearExpression& expression) const;

 private:
  Lit add_node(Node::Kind kind, std::uint32_t index);
  [[nodiscard]] Lists<Lit> clauses_with_conjunctions() const;
  void skip_single_inputs();
  void count_uses();

  IndexedVector<Var, Node> nodes_;
  IndexedVector<Var, Lit> stands_for_;
  IndexedVector<Var, std::uint32_t> uses_;
  Lists<Lit> clauses_;
  Lists<Lit> conjunctions_;
  std::vector<LinearConstraint> comparisons_;
  std::vector<std::uint32_t> origins_;
  std::vector<std::vector<LinearExpression>> term_lists_;
  IndexedVector<VariableId, Column> columns_;
  std::vector<Selection> selections_;
  std::vector<ShownAtom> shown_;
  std::map<std::int32_t, LinearExpression, std::greater<>> objective_;
  std::uint32_t origin_ = kNoIndex;
  bool inconsistent_ = false;
};

inline LinearExpression expression_of(VariableId variable) { return {{{1, variable}}, 0}; }

/// The greatest number of which all coefficients are whole multiples; 0 if there are none.
Number common_divisor(const LinearExpression& expression);

}  // namespace asolve::exporting
