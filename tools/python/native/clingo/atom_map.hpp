// Maps the grounder's atoms to the solver's, and plays clingo's clean-up, which the grounder cannot do without clasp.
//
// In clingo, an atom that has become false leaves the program, and a later definition of its symbol makes a new atom.
// Our grounder keeps its number for the symbol, so the number is "dead" until then, and gets a new atom in the solver.
//
// asolve may prove an atom false that clasp does not, and a program that works with clingo may count on finding it. So
// a dead atom stays listed unless clasp is sure to have removed it.
#pragma once

#include <cstdlib>
#include <utility>
#include <vector>

#include "asolve/solver.hpp"

namespace asolve::python {

class AtomMap {
 public:
  struct Entry {
    /// The solver's atom. With 0, no statement mentions the atom, so it is false.
    Atom atom = 0;
    /// An external in the positive body of each of its rules, directly or not; otherwise 0.
    Atom anchor = 0;
    /// A rule or a built-in theory decides it.
    bool defined : 1 = false;
    bool external : 1 = false;
    /// An external with neither is free.
    bool assigned_true : 1 = false;
    bool assigned_false : 1 = false;
    bool released : 1 = false;
    /// An earlier step settled its definition.
    bool closed : 1 = false;
    bool fact : 1 = false;
    bool dead : 1 = false;
    bool lingers : 1 = false;
    /// It is the whole body of a constraint.
    bool forbidden : 1 = false;
    /// It occurs in a rule that clingo's grounder would not have made.
    bool in_dropped_rule : 1 = false;
    /// The back end has named it, which is all that an atom needs to be listed.
    bool declared : 1 = false;
    /// The solver has an output statement for it.
    bool is_output : 1 = false;

    [[nodiscard]] bool is_removed() const { return dead && !lingers; }
  };

  explicit AtomMap(Solver& solver) : solver_(solver) {}

  /// The entry of a literal's atom. The reference lasts until the next call.
  Entry& at(Literal literal);
  [[nodiscard]] Entry peek(Literal literal) const {
    const std::size_t index = magnitude(literal);
    return index < entries_.size() ? entries_[index] : Entry{};
  }
  /// One more than the greatest of the grounder's atoms so far.
  [[nodiscard]] Atom size() const { return static_cast<Atom>(entries_.size()); }
  [[nodiscard]] Atom solver_atom_count() const { return static_cast<Atom>(origins_.size()); }

  /// The solver's literal, which is made if need be.
  Literal map(Literal literal);
  /// The solver's literal, or 0.
  [[nodiscard]] Literal find(Literal literal) const { return literal < 0 ? -peek(literal).atom : peek(literal).atom; }
  /// The grounder's literal for one of the solver's.
  [[nodiscard]] Literal origin(Literal literal) const {
    const Atom atom = origins_[magnitude(literal) - 1];
    return literal < 0 ? -atom : atom;
  }
  /// An atom of the solver to which none of the grounder's is mapped.
  Atom new_hidden_atom(Atom origin = 0);

  /// Makes a dead atom a new one.
  void revive(Atom atom);
  /// The atoms that were revived since the last call.
  std::vector<Atom> take_revived() { return std::exchange(revived_, {}); }
  [[nodiscard]] bool has_revived() const { return has_revived_; }
  /// Parts the dead atoms from what the statements of one grounding have said about them.
  void forget_dead();

  void end_step();
  /// After `end_step`.
  [[nodiscard]] const std::vector<Atom>& externals() const { return open_; }
  /// After a solve call: turns the atoms that the solver knows to be true into facts, and lets the false ones die.
  /// Without `has_learnt`, all that it knows comes from propagation, which clasp does too.
  void clean_up(bool has_learnt);
  [[nodiscard]] bool was_cleaned() const { return was_cleaned_; }

 private:
  static std::size_t magnitude(Literal literal) { return static_cast<std::size_t>(std::abs(std::int64_t{literal})); }

  Solver& solver_;
  std::vector<Entry> entries_;
  std::vector<Atom> origins_;
  /// The grounder's atoms that are mapped and not closed, and the closed ones whose truth is not known.
  std::vector<Atom> open_;
  std::vector<Atom> undecided_;
  std::vector<Atom> mentioned_dead_;
  std::vector<Atom> revived_;
  bool has_revived_ = false;
  bool was_cleaned_ = false;
};

}  // namespace asolve::python
