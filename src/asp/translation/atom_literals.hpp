// The engine's literal for each atom of the program.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "asp/translation/conjunctions.hpp"
#include "engine/core/context.hpp"
#include "program/atom.hpp"

namespace asolve {

enum class AtomRole : std::uint8_t {
  regular,
  /// A theory atom that nobody interprets: free unless it has rules.
  uninterpreted,
  /// The same, but an outside theory interprets it.
  outside,
  /// A theory atom whose occurrences in heads and in bodies have literals of their own.
  split,
};

class AtomLiterals {
 public:
  /// What a step has added to a split atom; either literal may be invalid.
  struct Occurrence {
    std::uint32_t theory_atom;
    Lit head;
    Lit body;
    /// Whether it ever matters that the body literal can be true, or can be false.
    bool wanted_true = false;
    bool wanted_false = false;
  };

  explicit AtomLiterals(Context& context) : context_(context), conjunctions_(context) {}

  void grow(std::uint32_t atom_count);
  /// `atom` is invalid for a directive.
  void add_theory_atom(std::uint32_t theory_atom, AtomId atom, AtomRole role);
  [[nodiscard]] AtomRole role(AtomId atom) const { return roles_[atom]; }

  /// The literal of the atom in bodies; invalid if it has none yet.
  [[nodiscard]] Lit find(AtomId atom) const { return lits_[atom]; }
  void assign(AtomId atom, Lit lit) { lits_[atom] = lit; }
  /// A rule derives a split atom if `lit` is true.
  void add_derivation(AtomId atom, Lit lit);

  /// For an occurrence in a body or a condition. All but split atoms must have their literal.
  Lit get(AtomLit literal) {
    if (roles_[literal.var()] == AtomRole::split) use_in_body(literal.var(), true, true);
    return lits_[literal.var()] ^ literal.negative();
  }
  /// The same for an occurrence in an integrity constraint with a normal body.
  Lit get_denied(AtomLit literal) {
    if (roles_[literal.var()] == AtomRole::split) use_in_body(literal.var(), literal.negative(), !literal.negative());
    return lits_[literal.var()] ^ literal.negative();
  }
  /// At level 0: the literal of a conjunction.
  Lit encode(std::span<const AtomLit> condition);
  /// The literal that says whether an answer contains `literal`.
  [[nodiscard]] Lit in_answer(AtomLit literal) const {
    const Lit lit = lits_[literal.var()];
    return (lit.valid() ? lit : splits_[split_of_[literal.var()]].derived) ^ literal.negative();
  }

  /// The literal that says whether a rule derives the atom.
  [[nodiscard]] Lit in_heads(AtomId atom) const {
    return roles_[atom] == AtomRole::split ? splits_[split_of_[atom]].derived : lits_[atom];
  }
  /// The index of a split atom among the theory atoms.
  [[nodiscard]] std::uint32_t theory_atom(AtomId atom) const { return splits_[split_of_[atom]].theory_atom; }

  /// Those since the last call.
  std::vector<Occurrence> take_occurrences();
  Conjunctions& conjunctions() { return conjunctions_; }

 private:
  struct Split {
    std::uint32_t theory_atom;
    /// Its place in `occurrences_`, if that entry names the same atom.
    std::uint32_t occurrence = kNoIndex;
    Lit derived = kFalse;
    bool wanted_true = false;
    bool wanted_false = false;
  };

  void use_in_body(AtomId atom, bool wanted_true, bool wanted_false);
  Occurrence& occurrence_of(AtomId atom);

  Context& context_;
  Conjunctions conjunctions_;
  IndexedVector<AtomId, Lit> lits_;
  IndexedVector<AtomId, AtomRole> roles_;
  IndexedVector<AtomId, std::uint32_t> split_of_;
  std::vector<Split> splits_;
  std::vector<Occurrence> occurrences_;
  std::vector<Lit> buffer_;
};

}  // namespace asolve
