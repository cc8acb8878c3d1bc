// Writes clauses and theory atoms over the roots of the aliases. A root with two values is an atom, and becomes a
// numeric variable only where a theory atom needs a term for it.
#pragma once

#include <initializer_list>
#include <string>
#include <unordered_map>
#include <vector>

#include "asolve/program_builder.hpp"
#include "parsers/flatzinc/translation/aliases.hpp"

namespace asolve::flatzinc {

/// Atom 1 is a fact.
inline constexpr Literal kAlways = 1;

/// How a literal is tied to a constraint. By default the constraint simply holds.
struct Tie {
  Literal control = kAlways;
  /// A true literal enforces the constraint, and a false one its opposite.
  bool if_true = true;
  bool if_false = false;

  /// The same tie, seen from the opposite of the constraint.
  [[nodiscard]] Tie negated() const { return {-control, if_false, if_true}; }
  [[nodiscard]] bool always_holds() const { return control == kAlways && if_true; }
};

/// The name of a root in theory atoms.
std::string name_of(const Aliases& aliases, std::uint32_t root);

class Writer {
 public:
  using Ids = std::vector<TheoryId>;

  /// The aliases may gain variables, but must not change otherwise.
  Writer(ProgramBuilder& builder, Aliases& aliases);

  Atom new_atom();
  /// For a value that is constant or has a switch as its root: the literal that says that it is the greater one. A
  /// constant counts as true if it is positive.
  Literal literal(const Affine& value);
  /// A literal that is true exactly if the comparison holds.
  Literal literal_of(Comparison comparison);

  void clause(std::vector<Literal> literals);
  void any_of(const Tie& tie, std::vector<Literal> literals);
  void post(const Tie& tie, Comparison comparison);
  void post_membership(const Tie& tie, const Affine& value, const Ranges& ranges);
  void post(const Tie& tie, std::string_view name, const Ids& elements, std::optional<TheoryGuard> guard = {});
  void directive(TheoryId name, const Ids& elements) { builder_.theory_atom(0, name, elements, std::nullopt); }

  TheoryId number(const Number& value);
  TheoryId symbol(std::string_view text);
  TheoryId term(const Affine& value);
  /// A tuple if the name is empty.
  TheoryId apply(std::string_view name, const Ids& arguments);
  /// `a@b@c`.
  TheoryId chain(std::initializer_list<TheoryId> terms);
  TheoryId element(TheoryId term, Literal condition = kAlways);
  /// Elements that add up to the sum of the comparison.
  Ids summands(const Comparison& comparison);
  TheoryGuard guard(std::string_view relation, TheoryId right_side) { return {symbol(relation), right_side}; }

  /// Makes the value tell answers apart.
  void show(const Affine& value);
  /// The atom of a switch, or 0.
  [[nodiscard]] Atom atom_of(std::uint32_t root) const { return root < roots_.size() ? roots_[root].atom : 0; }
  void finish();

 private:
  struct Root {
    Atom atom = 0;
    /// 0 until it is written.
    TheoryId term = 0;
    bool shown = false;
  };

  Root& root_at(std::uint32_t root);
  TheoryId variable(std::uint32_t root);
  Ids range_elements(const Ranges& ranges);
  void post_by_cases(const Tie& tie, const Comparison& comparison);

  ProgramBuilder& builder_;
  Aliases& aliases_;
  std::vector<Root> roots_;
  /// By atom: no rule or theory atom defines it yet.
  std::vector<bool> is_free_{false, false};
  TheoryId last_id_ = 0;
  /// The keys are constants or parts of the model's text.
  std::unordered_map<std::string_view, TheoryId> symbols_;
  std::unordered_map<std::int64_t, TheoryId> numbers_;
  Ids reals_;
  Ids shown_;
};

}  // namespace asolve::flatzinc
