#include "engine/clauses/clause_store.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <new>

namespace asolve {

void ClauseStore::add_binary(Lit first, Lit second) {
  ++binary_count_;
  if (!attached_) {
    waiting_binaries_.push_back({first, second});
    return;
  }
  binary_pool_.push(watches_[first].binaries, second);
  binary_pool_.push(watches_[second].binaries, first);
}

ClauseRef ClauseStore::add(std::span<const Lit> lits, bool redundant, std::uint32_t glue) {
  if (arena_.size() + kHeaderWords + lits.size() >= kNoIndex) throw std::bad_alloc();
  const ClauseRef ref = size32(arena_);
  arena_.resize(arena_.size() + kHeaderWords + lits.size());
  Clause& clause = (*this)[ref];
  clause = {size32(lits), 2, std::min(glue, Clause::kGlueLimit) & Clause::kGlueLimit, redundant ? 1U : 0U, 0, 1, 0};
  std::copy(lits.begin(), lits.end(), clause.begin());
  if (redundant) first_redundant_ = std::min(first_redundant_, ref);
  if (attached_) watch_clause(ref);
  return ref;
}

void ClauseStore::truncate(ClauseRef ref, std::uint32_t size) {
  Clause& clause = (*this)[ref];
  std::fill_n(arena_.begin() + ref + kHeaderWords + size, clause.size - size, kPadding);
  clause.size = size;
  clause.resume = 2;
}

void ClauseStore::watch_clause(ClauseRef ref) {
  Clause& clause = (*this)[ref];
  watch(clause[0], {clause[1], ref});
  watch(clause[1], {clause[0], ref});
}

template <class Callback>
void ClauseStore::compact(ClauseRef first, const Callback& on_move) {
  ClauseRef end = first;
  first_redundant_ = kNoIndex;
  for_each(first, [&](ClauseRef ref, Clause& clause) {
    const std::uint32_t words = kHeaderWords + clause.size;
    if (clause.redundant != 0) first_redundant_ = std::min(first_redundant_, end);
    on_move(clause, ref, end);
    if (ref != end) std::memmove(&arena_[end], &arena_[ref], words * sizeof(std::uint32_t));
    end += words;
  });
  arena_.resize(end);
}

void ClauseStore::attach() {
  for_each(0, [&](ClauseRef, Clause& clause) {
    if (clause.size > 2) return;
    add_binary(clause[0], clause[1]);
    clause.garbage = 1;
  });
  compact(0, [](Clause&, ClauseRef, ClauseRef) {});
  arena_.shrink_to_fit();

  watches_.resize(2 * std::size_t{variable_count_});
  for (const auto& [first, second] : waiting_binaries_) {
    ++watches_[first].binaries.capacity;
    ++watches_[second].binaries.capacity;
  }
  for_each(0, [&](ClauseRef, Clause& clause) {
    ++watches_[clause[0]].clauses.capacity;
    ++watches_[clause[1]].clauses.capacity;
  });
  for (Watches& lists : watches_) {
    binary_pool_.place(lists.binaries);
    watch_pool_.place(lists.clauses);
  }
  for (const auto& [first, second] : waiting_binaries_) {
    binary_pool_.push(watches_[first].binaries, second);
    binary_pool_.push(watches_[second].binaries, first);
  }
  waiting_binaries_ = decltype(waiting_binaries_)();
  for_each(0, [&](ClauseRef ref, Clause&) { watch_clause(ref); });
  attached_ = true;
}

void ClauseStore::unwatch_all() {
  attached_ = false;
  binary_count_ = waiting_binaries_.size();
  watches_ = decltype(watches_)();
  binary_pool_ = {};
  watch_pool_ = {};
}

void ClauseStore::detach(const std::function<bool(Lit)>& is_wanted) {
  attached_ = false;
  for (std::uint32_t index = 0; index < watches_.size(); ++index) {
    const Lit lit = Lit::from_index(index);
    PooledList<Lit>& others = watches_[lit].binaries;
    std::sort(others.begin(), others.end());
    const Lit* const end = std::unique(others.begin(), others.end());
    for (const Lit* other = others.begin(); other != end; ++other) {
      if (*other < lit) continue;
      if (is_wanted(lit) || is_wanted(*other)) {
        add(std::array{lit, *other}, false, 0);
      } else {
        waiting_binaries_.push_back({lit, *other});
      }
    }
  }
  unwatch_all();
}

void ClauseStore::collect_redundant(Trail& trail) {
  const ClauseRef first = first_redundant();
  std::vector<bool> cleaned(watches_.size());
  for (ClauseRef ref = first; ref < arena_.size();) {
    if (arena_[ref] == kPadding) {
      ++ref;
      continue;
    }
    Clause& clause = (*this)[ref];
    for (const Lit lit : {clause[0], clause[1]}) {
      if (!cleaned[lit.index]) watches_[lit].clauses.erase_if([&](Watch watch) { return watch.clause >= first; });
      cleaned[lit.index] = true;
    }
    ref += kHeaderWords + clause.size;
  }
  compact(first, [&](Clause& clause, ClauseRef from, ClauseRef to) {
    for (const Lit lit : {clause[0], clause[1]}) {
      Reason& reason = trail.reason(lit.var());
      if (reason.kind == Reason::kClause && reason.data == from) reason.data = to;
    }
  });
  for_each(first, [&](ClauseRef ref, Clause&) { watch_clause(ref); });
}

void ClauseStore::simplify(const Trail& trail) {
  for (std::uint32_t index = 0; index < watches_.size(); ++index) {
    const Lit lit = Lit::from_index(index);
    if (trail.value(lit) != 0) continue;
    for (const Lit other : watches_[lit].binaries) {
      if (lit < other && trail.value(other) == 0) waiting_binaries_.push_back({lit, other});
    }
  }
  unwatch_all();
  for_each(0, [&](ClauseRef ref, Clause& clause) {
    if (std::any_of(clause.begin(), clause.end(), [&](Lit lit) { return trail.value(lit) > 0; })) {
      clause.garbage = 1;
      return;
    }
    const auto open = std::count_if(clause.begin(), clause.end(), [&](Lit lit) { return trail.value(lit) == 0; });
    if (open == clause.size) return;
    std::stable_partition(clause.begin(), clause.end(), [&](Lit lit) { return trail.value(lit) == 0; });
    // A clause that was added above level 0 can have missed an implication, and then keeps a false watch.
    truncate(ref, std::max(2U, static_cast<std::uint32_t>(open)));
  });
  attach();
}

}  // namespace asolve
