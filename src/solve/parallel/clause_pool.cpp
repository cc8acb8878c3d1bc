#include "solve/parallel/clause_pool.hpp"

#include <algorithm>
#include <array>

#include "engine/inprocessing/eliminated_clauses.hpp"

namespace asolve {
namespace {

constexpr std::uint32_t kSharedGlue = 10;
constexpr std::size_t kSharedSize = 60;
/// A thread that is idle must not make its inbox grow for ever.
constexpr std::size_t kInboxLimit = std::size_t{1} << 18;

/// Goes back until the clause is true or has two open literals, so that it misses no implication.
void make_room_for(Engine& engine, std::span<const Lit> clause) {
  std::array<std::uint32_t, 2> latest{0, 0};
  for (const Lit lit : clause) {
    if (engine.is_true(lit) && clause.size() > 1) return;
    const std::uint32_t level = engine.is_false(lit) ? engine.trail().assignment(lit.var()).level : kNoIndex;
    latest[1] = std::max(latest[1], std::min(latest[0], level));
    latest[0] = std::max(latest[0], level);
  }
  if (latest[1] != kNoIndex) engine.backtrack(std::max(latest[1], 1U) - 1);
}

}  // namespace

ClausePool::ClausePool(std::uint32_t threads, std::uint32_t common_variables) : common_variables_(common_variables) {
  for (std::uint32_t thread = 0; thread < threads; ++thread) ports_.emplace_back(*this);
}

void ClausePool::Port::offer(std::span<const Lit> clause, std::uint32_t glue) {
  if (glue > kSharedGlue || clause.size() > kSharedSize) return;
  if (std::any_of(clause.begin(), clause.end(), [&](Lit lit) { return lit.var().index >= pool_.common_variables_; }))
    return;
  for (Port& other : pool_.ports_) {
    if (&other == this) continue;
    const std::lock_guard lock(other.mutex_);
    if (other.inbox_.clauses.element_count() > kInboxLimit) continue;
    other.inbox_.clauses.add(clause);
    other.inbox_.glues.push_back(glue);
  }
}

bool ClausePool::Port::fetch(Engine& engine) {
  Inbox received;
  {
    const std::lock_guard lock(mutex_);
    if (inbox_.glues.empty()) return false;
    std::swap(received, inbox_);
  }
  for (std::uint32_t index = 0; index < received.glues.size() && !engine.in_conflict(); ++index) {
    const std::span<const Lit> clause = received.clauses[index];
    if (std::ranges::any_of(clause, [&](Lit lit) { return engine.eliminated().contains(lit.var()); })) continue;
    make_room_for(engine, clause);
    engine.add_lemma(clause, received.glues[index] + 1);
  }
  return true;
}

}  // namespace asolve
