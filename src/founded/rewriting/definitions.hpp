// What each atom of the dialect means, in ordinary rules over the atoms "x has a value" and over strict constraints.
// Every atom made here is a function of the user's atoms and values, so none multiplies answers.
#pragma once

#include "founded/rewriting/emitter.hpp"
#include "founded/rewriting/ranges.hpp"

namespace asolve::founded {

struct VariableState {
  /// True if the variable has a value.
  Atom defined;
  /// Its value in the rewritten program otherwise. It lies outside the range, and is 0 if it can be.
  std::int64_t blank;
};

class Definitions {
 public:
  Definitions(const Program& source, Emitter& emitter) : source_(source), emitter_(emitter) {}

  /// Variables come in the order of their numbers.
  void add_variable(TermId spelling, const std::optional<NumberRange>& range);
  [[nodiscard]] const VariableState& operator[](VariableId variable) const { return variables_[variable]; }

  /// `fires` is true if a rule derives the atom.
  void add_head(const FoundedAtom& atom, Literal fires);
  /// Gives rules to `holds`. Unless it `supports` another atom, only its truth matters.
  void add_body(const FoundedAtom& atom, Atom holds, bool supports);
  /// `number` is 0 for a directive.
  void add_objective(const FoundedAtom& atom, Atom number);

 private:
  [[nodiscard]] Body defined(const Operand& operand, Body body = {}) const;
  [[nodiscard]] Body condition(const Operand& element) const;
  [[nodiscard]] Body counts(const FoundedAtom& atom, const Operand& element) const;
  [[nodiscard]] std::vector<Part> parts(const FoundedAtom& atom) const;
  Body settled(const FoundedAtom& atom, bool supports);
  Atom add_as_written(const FoundedAtom& atom, Atom number);
  Atom sum_constraint(const FoundedAtom& atom);
  Literal extremum_holds(const FoundedAtom& atom);
  void demand(const FoundedAtom& atom, Literal fires);

  const Program& source_;
  Emitter& emitter_;
  IndexedVector<VariableId, VariableState> variables_;
};

}  // namespace asolve::founded
