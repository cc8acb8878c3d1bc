#include "model.hpp"

#include <algorithm>
#include <charconv>

namespace asolve::python {

Model::Model(const Answer& answer, AtomMap& atoms, Domain& domain)
    : number(answer.number()),
      thread(answer.thread()),
      costs(answer.costs().begin(), answer.costs().end()),
      priorities(answer.priorities().begin(), answer.priorities().end()),
      proven_optimal(answer.proven_optimal()),
      is_bounded(answer.local_optimum() != Answer::LocalOptimum::unbounded),
      differences_only(answer.differences_only()),
      range(answer.consequences()),
      answer_(&answer),
      atoms_(atoms),
      domain_(domain) {}

void Model::leave(bool keep) {
  if (keep && !is_copied_) {
    true_atoms_.resize(static_cast<std::size_t>(atoms_.size()));
    for (Atom atom = 1; atom < atoms_.size(); ++atom) true_atoms_[static_cast<std::size_t>(atom)] = atom_holds(atom);
    true_terms_.resize(domain_.terms().size());
    for (std::size_t term = 0; term < true_terms_.size(); ++term) true_terms_[term] = term_holds(term);
    values_ = values();
  }
  is_copied_ = true;
  answer_ = nullptr;
}

void Model::read_consequences(Feed& feed) {
  const Answer& answer = *answer_;
  leave(true);
  answer_ = &answer;
  unsettled_atoms_.resize(true_atoms_.size());
  for (Atom atom = 1; atom < atoms_.size(); ++atom) {
    if (!atoms_.peek(atom).is_output || !feed.is_projected(atom)) continue;
    true_atoms_[static_cast<std::size_t>(atom)] = false;
    unsettled_atoms_[static_cast<std::size_t>(atom)] = !answer.is_consequence(atoms_.find(atom)).has_value();
  }
  if (!feed.has_projection()) true_terms_.assign(true_terms_.size(), false);
  for (const std::string_view text : answer.shown()) {
    const bool is_term = text.front() == 't';
    std::size_t index = 0;
    std::from_chars(text.data() + (is_term ? 1 : 0), text.data() + text.size(), index);
    (is_term ? true_terms_ : true_atoms_)[index] = true;
  }
}

bool Model::atom_holds(Atom atom) const {
  const auto index = static_cast<std::size_t>(atom);
  if (is_copied_) return index < true_atoms_.size() && true_atoms_[index];
  const AtomMap::Entry entry = atoms_.peek(atom);
  return entry.fact || ((entry.defined || entry.external) && answer_->contains(entry.atom));
}

bool Model::term_holds(std::size_t term) const {
  if (is_copied_) return term < true_terms_.size() && true_terms_[term];
  return std::ranges::any_of(domain_.terms()[term].conditions, [&](const std::vector<Literal>& condition) {
    return std::ranges::all_of(condition, [&](Literal literal) { return answer_->contains(literal); });
  });
}

bool Model::holds(Literal literal) const {
  if (literal == INT32_MIN) throw std::runtime_error("invalid literal");
  return literal == 0 || atom_holds(std::abs(literal)) == (literal > 0);
}

std::optional<bool> Model::is_consequence(Atom atom) const {
  const auto index = static_cast<std::size_t>(atom);
  if (!is_final && index < unsettled_atoms_.size() && unsettled_atoms_[index]) return std::nullopt;
  return atom_holds(atom);
}

bool Model::contains(SymbolId symbol) const {
  const std::optional<AtomCursor> cursor = domain_.find(symbol);
  return cursor && atom_holds(domain_.atom(*cursor));
}

void Model::list_symbols(nb::list& symbols, bool atoms, bool terms, bool shown, bool complement) const {
  if (atoms || shown) {
    for (Domain::Predicate* predicate : domain_.predicates(!atoms)) {
      for (Domain::Member& member : predicate->members) {
        if (atom_holds(member.atom) == complement) continue;
        const AtomMap::Entry entry = atoms_.peek(member.atom);
        const bool exists = entry.defined || entry.external || entry.released || entry.declared || entry.lingers;
        if (!complement || exists) symbols.append(domain_.object(member));
      }
    }
  }
  for (std::size_t term = 0; (terms || shown) && term < domain_.terms().size(); ++term) {
    if (term_holds(term) != complement) symbols.append(domain_.object(domain_.terms()[term]));
  }
}

std::vector<std::tuple<std::string, Number, bool>> Model::values() const {
  if (is_copied_) return values_;
  std::vector<std::tuple<std::string, Number, bool>> values;
  for (const Value& value : answer_->values()) values.emplace_back(value.name, value.number, value.shown);
  return values;
}

void Model::add_clause(const std::vector<Literal>& literals) const {
  if (answer_ == nullptr) throw std::runtime_error("a clause can be added only while the search is at the model");
  std::vector<Literal> mapped;
  for (const Literal literal : literals) {
    const Literal found = atoms_.find(literal);
    if (found == 0 && literal <= 0) return;
    if (found != 0) mapped.push_back(found);
  }
  answer_->add_clause(mapped);
}

}  // namespace asolve::python
