#include "asp/translation/conjunctions.hpp"

#include <algorithm>
#include <utility>

#include "support/random.hpp"

namespace asolve {

bool Conjunctions::simplify(std::span<const Lit> lits) {
  sorted_.clear();
  for (const Lit lit : lits) {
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
  if (std::size_t{entries_.size()} * 3 >= slots_.size() * 2) grow();
  std::uint64_t mixed = 0;
  for (const Lit lit : sorted_) mixed = mixed * 0x9e3779b97f4a7c15ULL + lit.index;
  const auto hash = static_cast<std::uint32_t>(mix_bits(mixed));
  const std::size_t mask = slots_.size() - 1;
  std::size_t place = hash & mask;
  for (; slots_[place].entry != kNoIndex; place = (place + 1) & mask) {
    if (slots_[place].hash != hash) continue;
    const std::span<const Lit> entry = entries_[slots_[place].entry];
    if (std::equal(sorted_.begin(), sorted_.end(), entry.begin(), entry.end() - 1)) return entry.back();
  }
  slots_[place] = {hash, entries_.size()};
  return define();
}

Lit Conjunctions::define() {
  const Lit conjunction = context_.new_lit();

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

void Conjunctions::grow() {
  const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(std::max<std::size_t>(64, 2 * slots_.size())));
  const std::size_t mask = slots_.size() - 1;
  for (const Slot slot : old) {
    if (slot.entry == kNoIndex) continue;
    std::size_t place = slot.hash & mask;
    while (slots_[place].entry != kNoIndex) place = (place + 1) & mask;
    slots_[place] = slot;
  }
}

void Conjunctions::forget() {
  entries_ = {};
  slots_ = decltype(slots_)();
}

}  // namespace asolve
