#include "domain.hpp"

#include <algorithm>

namespace asolve::python {

void Domain::show_atom(SymbolId symbol) {
  const SymbolId* arguments = nullptr;
  const std::tuple key{ask(api_.name, symbol), ask(api_.arguments, symbol, &arguments), ask(api_.is_positive, symbol)};
  if (std::exchange(last_shown_, key) == key) return;
  const auto& [name, arity, positive] = key;
  shown_.insert(ask(api_.make_signature, name, static_cast<std::uint32_t>(arity), positive));
}

void Domain::show_term(SymbolId symbol, std::span<const Literal> condition, std::span<const Literal> defining_body) {
  const auto [position, is_new] = term_positions_.try_emplace(symbol, terms_.size());
  if (is_new) terms_.push_back({symbol, {}, {}, {}});
  Term& term = terms_[position->second];
  const auto add = [&](std::vector<Literal> written) {
    std::vector<Literal> mapped;
    for (const Literal literal : written) mapped.push_back(map_.find(literal));
    if (std::ranges::count(mapped, 0) > 0 || std::ranges::count(term.conditions, mapped) > 0) return;
    term.conditions.push_back(std::move(mapped));
    term.written.push_back(std::move(written));
  };
  add({condition.begin(), condition.end()});
  // The grounder shows a term anew by `aux :- not old, new`, and takes a revived atom for the old one.
  if (is_new || term.written.empty() || term.written[0].size() != 1 || defining_body.empty()) return;
  const Literal old = term.written[0][0];
  if (old < 0 || map_.find(old) == term.conditions[0][0] || std::ranges::count(defining_body, -old) == 0) return;
  add({defining_body.front() == -old ? defining_body.back() : defining_body.front()});
}

std::string Domain::text_of(Atom atom) const {
  const SignatureId* const all = nullptr;
  for (AtomCursor cursor = ask(api_.begin, atoms_, all); is_valid(cursor); cursor = ask(api_.next, atoms_, cursor)) {
    if (this->atom(cursor) != atom) continue;
    std::string text(ask(api_.text_size, symbol(cursor)), '\0');
    api_.text(symbol(cursor), text.data(), text.size());
    text.pop_back();
    return text;
  }
  return {};
}

void Domain::show(const std::vector<SignatureId>& signatures, bool exclusively) {
  if (exclusively) shown_.clear();
  shows_all_ = exclusively && signatures.empty();
  shown_.insert(signatures.begin(), signatures.end());
  last_shown_ = {};
  touch();
}

SignatureId Domain::signature(const std::string& name, std::uint32_t arity, bool positive) const {
  return ask(api_.make_signature, name.c_str(), arity, positive);
}

const std::vector<Domain::Predicate*>& Domain::predicates(bool only_shown) {
  Listing& listing = only_shown ? shown_listing_ : all_listing_;
  if (std::exchange(listing.version, version_) == version_) return listing.predicates;
  std::vector<SignatureId> signatures(ask(api_.signature_count, atoms_));
  api_.signatures(atoms_, signatures.data(), signatures.size());
  listing.predicates.clear();
  for (const SignatureId signature : signatures) {
    if (!only_shown || shows_all_ || shown_.contains(signature)) listing.predicates.push_back(&predicate(signature));
  }
  return listing.predicates;
}

Domain::Predicate& Domain::predicate(SignatureId signature) {
  Predicate& predicate = predicates_[signature];
  if (std::exchange(predicate.version, version_) == version_) return predicate;
  std::vector<Member>& members = predicate.members;
  std::erase_if(predicate.unnumbered,
                [&](std::size_t position) { return (members[position].atom = atom(members[position].cursor)) != 0; });
  AtomCursor cursor = members.empty() ? ask(api_.begin, atoms_, &std::as_const(signature))
                                      : ask(api_.next, atoms_, members.back().cursor);
  for (; is_valid(cursor); cursor = ask(api_.next, atoms_, cursor)) {
    members.push_back({cursor, symbol(cursor), atom(cursor), {}});
    if (members.back().atom == 0) predicate.unnumbered.push_back(members.size() - 1);
  }
  return predicate;
}

std::optional<AtomCursor> Domain::find(SymbolId symbol) const {
  const AtomCursor cursor = ask(api_.find, atoms_, symbol);
  return is_valid(cursor) && is_listed(atom(cursor)) ? std::optional(cursor) : std::nullopt;
}

}  // namespace asolve::python
