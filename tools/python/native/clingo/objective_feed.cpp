#include "objective_feed.hpp"

#include <algorithm>

namespace asolve::python {

void ObjectiveFeed::add(std::int32_t priority, std::span<const GroundTerm> terms, bool from_grounder) {
  std::vector<WeightedLiteral> mapped;
  std::vector<Counted> counted;
  for (std::size_t index = 0; index < terms.size(); ++index) {
    const auto [literal, weight] = terms[index];
    const bool is_pair = from_grounder && (was_removed_ || atoms_.was_cleaned()) && index + 1 < terms.size() &&
                         std::int64_t{terms[index + 1].weight} == -std::int64_t{weight};
    const auto [fate, old] = is_pair ? take({priority, literal, terms[index + 1].weight}) : std::pair(Fate::counted, 0);
    if (fate == Fate::replaced) mapped.push_back({old, weight});
    if (fate != Fate::counted) ++index;
    Literal stands_for = kAlwaysTrue;
    if (fate != Fate::always_true) {
      stands_for = fate == Fate::counted ? atoms_.map(literal) : without(literal, terms[index].literal, old);
      mapped.push_back({stands_for, terms[index].weight});
    }
    if (from_grounder) counted.push_back({{priority, terms[index].literal, terms[index].weight}, stands_for});
  }
  solver_.program().minimize(priority, mapped);
  recent_.insert(recent_.end(), counted.begin(), counted.end());
  is_empty_ = false;
}

std::pair<ObjectiveFeed::Fate, Literal> ObjectiveFeed::take(const Key& key) {
  for (const Counted& term : recent_) index_.emplace(term.key, term.mapped);
  recent_.clear();
  const auto found = index_.find(key);
  if (found == index_.end()) return {Fate::counted, 0};
  const Literal mapped = index_.extract(found).mapped();
  if (mapped == 0 || mapped == kAlwaysTrue) return {mapped == 0 ? Fate::gone : Fate::always_true, 0};
  if (mapped == atoms_.find(std::get<1>(key))) return {Fate::counted, mapped};
  if (atoms_.origin(mapped) == 0) return {Fate::replaced, mapped};
  return {mapped > 0 ? Fate::gone : Fate::always_true, 0};
}

Literal ObjectiveFeed::without(Literal alternative, Literal disjunction, Literal instead) {
  const auto found = alternatives_.find(disjunction);
  if (found == alternatives_.end() || disjunction == alternative) return atoms_.map(disjunction);
  const Atom atom = atoms_.new_hidden_atom();
  for (const Literal literal : found->second) {
    const Literal body = literal == alternative ? instead : atoms_.map(literal);
    if (body != 0) solver_.program().rule(HeadKind::disjunction, {&atom, 1}, {&body, 1});
  }
  return atom;
}

void ObjectiveFeed::remove() {
  solver_.program().remove_minimize();
  for (Counted& term : recent_) term.mapped = 0;
  for (auto& entry : index_) entry.second = 0;
  was_removed_ = is_empty_ = true;
}

}  // namespace asolve::python
