#include "asp/translation/conjunctions.hpp"

#include <algorithm>

#include "engine/proof/proof.hpp"
#include "support/random.hpp"

namespace asolve {

bool Conjunctions::simplify(std::span<const Lit> lits) {
  sorted_.clear();
  for (const Lit lit : lits) {
    // In a proof, a conjunction with other literals would be another variable.
    if (context_.proof() != nullptr && lit.var() != kTrue.var()) {
      sorted_.push_back(lit);
      continue;
    }
    if (context_.is_fact(~lit)) return false;
    if (!context_.is_fact(lit)) sorted_.push_back(lit);
  }
  std::sort(sorted_.begin(), sorted_.end());
  sorted_.erase(std::unique(sorted_.begin(), sorted_.end()), sorted_.end());
  return std::adjacent_find(sorted_.begin(), sorted_.end(), [](Lit a, Lit b) { return a == ~b; }) == sorted_.end();
}

Lit Conjunctions::get(std::span<const Lit> lits) {
  if (!simplify(lits)) return kFalse;
  if (sorted_.size() < 2) return sorted_.empty() ? kTrue : sorted_[0];
  std::uint64_t mixed = 0;
  for (const Lit lit : sorted_) mixed = mixed * 0x9e3779b97f4a7c15ULL + lit.index;
  const auto [key, is_new] = known_.insert({static_cast<std::uint32_t>(mix_bits(mixed)), entries_.size()});
  return is_new ? define() : entries_[key->entry].back();
}

std::span<const Lit> Conjunctions::lits_of(std::uint32_t entry) const {
  if (entry == entries_.size()) return sorted_;
  const std::span<const Lit> lits = entries_[entry];
  return lits.first(lits.size() - 1);
}

bool Conjunctions::KeyEqual::operator()(Key a, Key b) const {
  return a.hash == b.hash && std::ranges::equal(owner->lits_of(a.entry), owner->lits_of(b.entry));
}

Lit Conjunctions::define() {
  const Lit conjunction = context_.new_lit();
  if (Proof* proof = context_.proof()) proof->define(conjunction, sorted_);
  const Citation citation(context_, Citation::kKnown);
  for (Lit& lit : sorted_) {
    entries_.push(lit);
    context_.add_clause({~conjunction, lit});
    lit = ~lit;
  }
  entries_.push(conjunction);
  entries_.close();
  sorted_.push_back(conjunction);
  context_.add_clause(sorted_);
  return conjunction;
}

Conjunctions::Table Conjunctions::empty_table() const {
  Table table(0, KeyHash(), KeyEqual{this});
  table.max_load_factor(0.8F);
  return table;
}

void Conjunctions::forget() {
  entries_ = {};
  known_ = empty_table();
}

}  // namespace asolve
