#include "theories/theory_list.hpp"

#include <algorithm>

#include "asolve/error.hpp"
#include "theories/language/atom_reader.hpp"

namespace asolve {

bool TheoryList::claim_atoms(const TheoryHost& host, std::uint32_t first, std::uint32_t old_atoms) const {
  const TheoryData& data = host.program.theory();
  for (std::uint32_t index = first; index < data.atom_count(); ++index) {
    const AtomId atom = data.atom(index).atom;
    if (atom.valid() && atom.index < old_atoms) return false;
    // The later ones go first, so that a plug-in can take over a built-in name.
    std::optional<AtomRole> role;
    for (auto theory = theories_.rbegin(); theory != theories_.rend() && !role; ++theory)
      role = (*theory)->claim(index);
    if (!role && host.settings.unknown_theory == UnknownTheory::error) {
      refuse_if_founded(data, index);
      throw InputError("no theory knows the atom " + data.atom_text(index) +
                       "; --unknown-theory=ignore leaves it uninterpreted");
    }
    host.atoms.add_theory_atom(index, atom, role.value_or(AtomRole::uninterpreted));
  }
  // Conditions are occurrences too, and the theories must know all of those before they start.
  for (std::uint32_t index = first; index < data.atom_count(); ++index) {
    for (const ElementId element : data.elements(index)) {
      for (const AtomLit literal : data.condition(element)) {
        if (host.atoms.role(literal.var()) == AtomRole::split) host.atoms.get(literal);
      }
    }
  }
  return true;
}

bool TheoryList::add_step(AtomLiterals& atoms) const {
  const bool all_are_read = std::ranges::any_of(theories_, &TheorySolver::reads_all_atoms);
  std::vector<TheoryOccurrence> occurrences;
  for (const AtomLiterals::Occurrence& taken : atoms.take_occurrences()) {
    Polarity polarity = taken.wanted_true ? Polarity::positive : Polarity::negative;
    if (taken.wanted_true == taken.wanted_false || all_are_read) polarity = Polarity::both;
    occurrences.push_back({taken.theory_atom, taken.head, taken.body, polarity});
  }
  return std::ranges::all_of(theories_, [&](const auto& theory) { return theory->add_atoms(occurrences); }) &&
         std::ranges::all_of(theories_, &TheorySolver::end_step);
}

IntVar TheoryList::find_variable(std::string_view name) const {
  for (const auto& theory : theories_) {
    if (const IntVar var = theory->find_variable(name); var.valid()) return var;
  }
  return {};
}

IntVar TheoryList::share_variable(std::string_view name) const {
  for (const auto& theory : theories_) {
    if (const IntVar var = theory->share_variable(name); var.valid()) return var;
  }
  return {};
}

std::string TheoryList::describe_range_exit(const TheoryHost& host) const {
  std::uint32_t atom = kNoIndex;
  std::optional<TheorySolver::Origin> origin;
  for (const auto& theory : theories_) {
    if (atom == kNoIndex) atom = theory->atom_out_of_range();
    if (!origin) origin = theory->origin_of(host.context.left_range().var);
  }
  if (atom == kNoIndex && origin) atom = origin->atom;
  return (atom == kNoIndex ? "" : "in " + host.program.theory().atom_text(atom) + ": ") +
         (origin ? "the value of " + std::string(origin->name) : "a value") +
         " leaves the range of integers, which ends at 2^61";
}

bool TheoryList::tells_answers_apart(Lit lit) const {
  return std::ranges::any_of(theories_, [&](const auto& theory) { return theory->tells_answers_apart(lit); });
}

std::optional<bool> TheoryList::truth(std::uint32_t atom) const {
  for (const auto& theory : theories_) {
    if (const std::optional<bool> truth = theory->truth(atom)) return truth;
  }
  return std::nullopt;
}

}  // namespace asolve
