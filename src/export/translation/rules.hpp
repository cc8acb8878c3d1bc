// From rules and their directives to the formula: the completion, with level ranks inside positive loops.
#pragma once

#include <span>
#include <vector>

#include "export/formula.hpp"
#include "export/translation/meaning.hpp"
#include "program/program.hpp"

namespace asolve::exporting {

class RuleTranslation {
 public:
  /// Adds all but the numeric constraints. Throws InputError for a head cycle and for an unknown theory atom.
  RuleTranslation(const Program& program, const Meaning& meaning, std::span<const AtomLit> assumptions,
                  Formula& formula);

  Lit all_of(std::span<const AtomLit> condition);
  /// For a numeric atom: true if a rule derives it; invalid if it is in no head.
  [[nodiscard]] Lit in_heads(AtomId atom) const { return heads_[atom]; }
  /// For a numeric atom: a free literal for its other occurrences; invalid if there are none.
  [[nodiscard]] Lit in_bodies(AtomId atom) const { return bodies_[atom]; }
  /// Whether the condition of some element names the atom, so that its constraint may depend on the atom itself.
  [[nodiscard]] bool is_in_conditions(AtomId atom) const { return in_conditions_[atom.index]; }

 private:
  enum class Role : std::uint8_t { regular, numeric, uninterpreted };
  struct Support {
    AtomId atom;
    Lit lit;
  };

  void add_atoms();
  void find_loops();
  Lit literal(AtomLit written);
  std::vector<Lit> literals(std::span<const AtomLit> written);
  VariableId rank(AtomId atom);
  Lit exceeds(VariableId higher, VariableId lower, int distance);
  Lit body(const Rule& rule, std::vector<Lit> lits);
  Lit ranked_body(const Rule& rule, std::vector<Lit> lits, std::uint32_t loop, VariableId own_rank);
  std::vector<Lit> others_false(std::span<const AtomId> heads);
  void refuse_head_cycle(std::span<const AtomId> heads) const;
  void add_rule(const Rule& rule);
  void add_supports(const Rule& rule, std::span<const AtomId> heads, const std::vector<Lit>& lits, Lit holds);
  void complete();
  void add_edges();
  void add_outputs();

  const Program& program_;
  const Meaning& meaning_;
  Formula& formula_;
  IndexedVector<AtomId, Role> roles_;
  /// The two differ for numeric atoms only.
  IndexedVector<AtomId, Lit> heads_;
  IndexedVector<AtomId, Lit> bodies_;
  std::vector<bool> in_conditions_;
  /// The numeric atoms whose rules are all normal, and which are therefore the disjunction of their bodies.
  std::vector<bool> is_disjunction_;
  /// By atom: its cyclic component, or kNoIndex.
  std::vector<std::uint32_t> loops_;
  std::vector<std::uint32_t> loop_sizes_;
  IndexedVector<AtomId, VariableId> ranks_;
  std::vector<Support> supports_;
};

}  // namespace asolve::exporting
