#include "atom_map.hpp"

#include <string>

namespace asolve::python {

AtomMap::Entry& AtomMap::at(Literal literal) {
  constexpr std::size_t kAtomLimit = std::size_t{1} << 28;
  const std::size_t index = magnitude(literal);
  if (index == 0 || index >= kAtomLimit) throw InputError(std::to_string(literal) + " is not a program literal");
  if (index >= entries_.size()) entries_.resize(index + 1);
  return entries_[index];
}

Literal AtomMap::map(Literal literal) {
  Entry& entry = at(literal);
  if (entry.atom == 0) {
    entry.atom = solver_.new_atom();
    origins_.push_back(std::abs(literal));
    (entry.dead ? mentioned_dead_ : open_).push_back(std::abs(literal));
  }
  return literal < 0 ? -entry.atom : entry.atom;
}

Atom AtomMap::new_hidden_atom(Atom origin) {
  origins_.push_back(origin);
  return solver_.new_atom();
}

void AtomMap::revive(Atom atom) {
  Entry& entry = at(atom);
  if (!entry.dead) return;
  entry.dead = entry.lingers = false;
  if (entry.atom != 0) open_.push_back(atom);
  revived_.push_back(atom);
  has_revived_ = true;
}

void AtomMap::forget_dead() {
  for (const Atom atom : mentioned_dead_) {
    if (at(atom).dead) at(atom).atom = 0;
  }
  mentioned_dead_.clear();
}

void AtomMap::end_step() {
  forget_dead();
  std::erase_if(open_, [&](Atom atom) {
    Entry& entry = at(atom);
    entry.closed = entry.defined || !entry.external;
    if (entry.closed && !entry.fact) undecided_.push_back(atom);
    return static_cast<bool>(entry.closed);
  });
}

void AtomMap::clean_up(bool has_learnt) {
  was_cleaned_ = true;
  std::erase_if(undecided_, [&](Atom atom) {
    Entry& entry = at(atom);
    const std::optional<bool> truth = entry.defined ? solver_.fixed_value(entry.atom) : false;
    if (truth == true) entry.fact = true;
    if (truth == false) {
      const Entry anchor = peek(entry.anchor);
      const bool is_plainly_false = !entry.defined || entry.forbidden || anchor.released || anchor.is_removed();
      entry = {.dead = true, .lingers = has_learnt && !is_plainly_false};
    }
    return truth.has_value();
  });
}

}  // namespace asolve::python
