// Unit propagation with two watched literals. Most of a run is spent here.
#include "engine/clauses/clause_store.hpp"
#include "engine/core/context.hpp"

namespace asolve {
namespace {

/// A literal past the two watches that is not false, or null.
inline Lit* find_replacement(Clause& clause, const std::int8_t* values) {
  Lit* const lits = clause.begin();
  Lit* const middle = lits + clause.resume_position();
  Lit* const end = lits + clause.size;
  for (Lit* lit = middle; lit != end; ++lit) {
    if (values[lit->index] >= 0) return lit;
  }
  for (Lit* lit = lits + 2; lit != middle; ++lit) {
    if (values[lit->index] >= 0) return lit;
  }
  return nullptr;
}

}  // namespace

bool Context::propagate_clauses() {
  if (inconsistent_) return false;
  ClauseStore& store = *clauses_;
  if (!store.attached()) store.attach();
  const std::int8_t* const values = trail_.values();
  std::uint64_t ticks = 0;
  ClauseRef conflict = kNoIndex;
  const auto assign = [&](Lit lit, Reason reason) {
    trail_.assign(lit, reason);
    __builtin_prefetch(&store.watches(~lit));
  };

  while (conflict == kNoIndex && propagated_ < trail_.size()) {
    const Lit false_lit = ~trail_[propagated_++];
    Watches& watches = store.watches(false_lit);
    if (propagated_ < trail_.size()) {
      const Watches& next = store.watches(~trail_[propagated_]);
      __builtin_prefetch(next.binaries.data);
      __builtin_prefetch(next.clauses.data);
    }
    ticks += 2 + (watches.binaries.size + 2 * watches.clauses.size) / 16;

    for (const Lit other : watches.binaries) {
      if (values[other.index] > 0) continue;
      if (values[other.index] < 0) {
        ticks_ += ticks;
        return fail_on(other, Reason::implied_by(~false_lit));
      }
      assign(other, Reason::implied_by(~false_lit));
    }

    Watch* kept = watches.clauses.begin();
    const Watch* const end = watches.clauses.end();
    const Watch* next = kept;
    while (next != end) {
      const Watch watch = *kept++ = *next++;
      if (values[watch.blocker.index] > 0) continue;
      ++ticks;
      Clause& clause = store[watch.clause];
      const Lit other = Lit::from_index(clause[0].index ^ clause[1].index ^ false_lit.index);
      const int other_value = values[other.index];
      if (other_value > 0) {
        kept[-1].blocker = other;
      } else if (Lit* const replacement = find_replacement(clause, values)) {
        const Lit lit = *replacement;
        clause.resume_at(static_cast<std::uint32_t>(replacement - clause.begin()));
        if (values[lit.index] > 0) {
          kept[-1].blocker = lit;
          continue;
        }
        clause[0] = other;
        clause[1] = lit;
        *replacement = false_lit;
        store.watch(lit, {other, watch.clause});
        --kept;
        ++ticks;
      } else if (other_value == 0) {
        assign(other, {Reason::kClause, watch.clause});
      } else {
        conflict = watch.clause;
        break;
      }
    }
    while (next != end) *kept++ = *next++;
    watches.clauses.size = static_cast<std::uint32_t>(kept - watches.clauses.begin());
  }
  ticks_ += ticks;
  return conflict == kNoIndex || fail_on_clause(conflict);
}

}  // namespace asolve
