#include "solve/parallel/clause_pool.hpp"

#include <algorithm>

#include "engine/inprocessing/eliminated_clauses.hpp"

namespace asolve {
namespace {

constexpr std::uint32_t kSharedGlue = 6;
constexpr std::size_t kSharedSize = 60;
/// A thread that is idle must not make its inbox grow for ever.
constexpr std::size_t kInboxLimit = std::size_t{1} << 18;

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
    if (other.inbox_.size() > kInboxLimit) continue;
    other.inbox_.insert(other.inbox_.end(), clause.begin(), clause.end());
    other.inbox_.emplace_back();
  }
}

bool ClausePool::Port::fetch(Engine& engine) {
  std::vector<Lit> received;
  {
    const std::lock_guard lock(mutex_);
    received.swap(inbox_);
  }
  if (received.empty()) return false;
  engine.backtrack(0);
  for (auto first = received.begin(); first != received.end();) {
    const auto end = std::find(first, received.end(), Lit());
    if (std::none_of(first, end, [&](Lit lit) { return engine.eliminated().contains(lit.var()); }))
      engine.add_lemma({first, end}, kSharedGlue);
    first = end + 1;
  }
  return true;
}

}  // namespace asolve
