#include "asp/translation/atom_literals.hpp"

#include <utility>

#include "engine/proof/proof.hpp"

namespace asolve {

void AtomLiterals::grow(std::uint32_t atom_count) {
  lits_.resize(atom_count);
  roles_.resize(atom_count, AtomRole::regular);
}

void AtomLiterals::add_theory_atom(std::uint32_t theory_atom, AtomId atom, AtomRole role) {
  if (atom.valid()) roles_[atom] = role;
  if (role != AtomRole::split) return;
  if (!atom.valid()) {
    occurrences_.push_back({theory_atom, kTrue, {}});
    return;
  }
  split_of_.grow_to(atom) = size32(splits_);
  splits_.push_back({theory_atom});
  occurrence_of(atom);
}

AtomLiterals::Occurrence& AtomLiterals::occurrence_of(AtomId atom) {
  Split& split = splits_[split_of_[atom]];
  if (split.occurrence >= occurrences_.size() || occurrences_[split.occurrence].theory_atom != split.theory_atom) {
    split.occurrence = size32(occurrences_);
    occurrences_.push_back({split.theory_atom, {}, {}});
  }
  return occurrences_[split.occurrence];
}

void AtomLiterals::add_derivation(AtomId atom, Lit lit) {
  occurrence_of(atom).head = lit;
  Lit& derived = splits_[split_of_[atom]].derived;
  derived = ~conjunctions_.get({~derived, ~lit});
}

void AtomLiterals::use_in_body(AtomId atom, bool wanted_true, bool wanted_false) {
  Split& split = splits_[split_of_[atom]];
  if ((split.wanted_true || !wanted_true) && (split.wanted_false || !wanted_false)) return;
  if (!lits_[atom].valid()) {
    lits_[atom] = context_.new_lit();
    if (Proof* proof = context_.proof()) proof->define_atom(lits_[atom], {atom.index, false});
  }
  Occurrence& occurrence = occurrence_of(atom);
  occurrence.body = lits_[atom];
  occurrence.wanted_true = split.wanted_true = split.wanted_true || wanted_true;
  occurrence.wanted_false = split.wanted_false = split.wanted_false || wanted_false;
}

Lit AtomLiterals::encode(std::span<const AtomLit> condition) {
  if (condition.size() == 1) return get(condition[0]);
  buffer_.clear();
  for (const AtomLit literal : condition) buffer_.push_back(get(literal));
  return conjunctions_.get(buffer_);
}

std::vector<AtomLiterals::Occurrence> AtomLiterals::take_occurrences() { return std::exchange(occurrences_, {}); }

}  // namespace asolve
