#include "solve/enumeration/consequence_candidates.hpp"

#include <algorithm>

namespace asolve {
namespace {

/// For each atom, the one at the end of its chain of rules `a :- b.` that are the only rules of their heads.
IndexedVector<AtomId, AtomId> find_originals(const Program& program) {
  IndexedVector<AtomId, AtomId> copied(program.atom_count());
  for (std::uint32_t index = 0; index < program.rule_count(); ++index) {
    const Rule rule = program.rule_at(index);
    const bool copies = rule.is_normal() && !rule.weighted && rule.body.size() == 1 && !rule.body[0].negative();
    for (const AtomLit head : rule.head) {
      copied[head.var()] = copies && !copied[head.var()].valid() ? rule.body[0].var() : head.var();
    }
  }
  IndexedVector<AtomId, AtomId> originals(program.atom_count());
  std::vector<AtomId> path;
  for (AtomId start(0); originals.covers(start); ++start.index) {
    AtomId atom = start;
    for (; !originals[atom].valid(); atom = copied[atom].valid() ? copied[atom] : atom) {
      originals[atom] = atom;
      path.push_back(atom);
    }
    for (const AtomId passed : path) originals[passed] = originals[atom];
    path.clear();
  }
  return originals;
}

}  // namespace

ConsequenceCandidates::ConsequenceCandidates(const Program& program, const ShownTexts& texts, ProjectionMode mode)
    : texts_(texts), are_atoms_(program.has_projection() && mode != ProjectionMode::show) {
  if (!are_atoms_) return;
  atoms_.assign(program.projection().begin(), program.projection().end());
  std::ranges::sort(atoms_);
  atoms_.erase(std::unique(atoms_.begin(), atoms_.end()), atoms_.end());
  find_showings(program);
}

/// As clasp does, it shows the facts, and the texts of the consequences and of their mere copies.
void ConsequenceCandidates::find_showings(const Program& program) {
  const IndexedVector<AtomId, AtomId> originals = find_originals(program);
  IndexedVector<AtomId, std::uint32_t> candidate_of(program.atom_count(), kNoIndex);
  for (std::uint32_t candidate = 0; candidate < atoms_.size(); ++candidate)
    candidate_of[originals[atoms_[candidate]]] = candidate;
  for (std::uint32_t output = 0; output < program.output_count(); ++output) {
    const std::span<const AtomLit> condition = program.output_condition(output);
    const bool is_atom = condition.size() == 1 && !condition[0].negative();
    const std::uint32_t candidate = is_atom ? candidate_of[originals[condition[0].var()]] : kNoIndex;
    if (condition.empty() || candidate != kNoIndex) showings_.push_back({texts_.text_of(output), candidate});
  }
  std::ranges::sort(showings_);
}

std::vector<Lit> ConsequenceCandidates::lits(SolverThread& thread) const {
  if (!are_atoms_) {
    const std::span<const Lit> shown = thread.directives().shown_lits(texts_);
    return {shown.begin(), shown.end()};
  }
  std::vector<Lit> lits;
  for (const AtomId atom : atoms_) {
    // As in a projection, an atom of the built-in theories does not count.
    lits.push_back(thread.atoms().role(atom) == AtomRole::split ? kFalse : thread.atoms().find(atom));
    thread.engine().freeze(lits.back());
  }
  return lits;
}

std::vector<std::string_view> ConsequenceCandidates::shown(const std::vector<bool>& is_consequence) const {
  std::vector<std::string_view> shown;
  for (std::uint32_t text = 0; !are_atoms_ && text < texts_.size(); ++text) {
    if (is_consequence[text]) shown.push_back(texts_[text]);
  }
  std::uint32_t last = kNoIndex;
  for (const auto [text, candidate] : showings_) {
    if (text == last || (candidate != kNoIndex && !is_consequence[candidate])) continue;
    shown.push_back(texts_[last = text]);
  }
  return shown;
}

}  // namespace asolve
