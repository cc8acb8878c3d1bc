// Writes atoms, rules and constraints of the rewriting beside those of the user.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "program/program.hpp"
#include "theories/language/constraint.hpp"

namespace asolve::founded {

using Body = std::vector<Literal>;

struct Part {
  TheoryId term;
  Body condition = {};
};

class Emitter {
 public:
  Emitter(const Program& source, Program& target);

  /// Counts down from the greatest number, and passes over those of the source.
  Atom new_atom();
  /// Whether `new_atom` has come as far as this number.
  [[nodiscard]] bool has_passed(Atom atom) const { return atom > next_atom_; }
  /// A fact.
  [[nodiscard]] Literal truth() const { return truth_; }

  /// A head of 0 makes an integrity constraint.
  void rule(Atom head, Body body);
  /// The result depends positively on the positive literals.
  Literal all_of(Body body);
  Literal any_of(std::span<const Body> bodies);
  /// Has the truth of the literal, but depends positively on nothing.
  Literal assumed(Literal literal);

  /// Copies the terms that the source has gained.
  void copy_terms();
  TheoryId term(TermId copied) const { return copies_[copied]; }
  TheoryId number(std::int64_t value);
  TheoryId symbol(std::string_view text);
  TheoryId operation(std::string_view name, TheoryId left, TheoryId right);
  TheoryId element(std::span<const TheoryId> terms, Body condition);
  /// `atom` is 0 for one that always holds.
  void theory_atom(Atom atom, TheoryId name, std::span<const Part> parts, std::optional<TheoryGuard> guard);
  /// A new atom for `&name { parts } relation right`.
  Atom constraint(std::span<const Part> parts, Relation relation, TheoryId right, std::string_view name = "sum");
  Atom comparison(TheoryId left, Relation relation, TheoryId right);

 private:
  const Program& source_;
  Program& target_;
  Atom next_atom_ = INT32_MAX;
  Atom truth_;
  IndexedVector<TermId, TheoryId> copies_;
  std::unordered_map<std::string, TheoryId> symbols_;
  std::unordered_map<std::int64_t, TheoryId> numbers_;
};

}  // namespace asolve::founded
