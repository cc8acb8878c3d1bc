#include "asp/disjunction/unfounded_search.hpp"

#include <algorithm>

namespace asolve {
namespace {

constexpr std::uint64_t kConflictsPerGroup = 100;

}  // namespace

UnfoundedSearch::UnfoundedSearch(Shared& shared, const LoopComponent& component, Members members)
    : shared_(shared),
      outer_(shared.outer),
      graph_(shared.graph),
      component_(component),
      tester_(shared.tester_settings, outer_.stop_flag()),
      weights_(tester_, shared.settings),
      search_(tester_) {
  for (const std::uint32_t atom : component.atoms) {
    shared_.member_lits[atom] = members == Members::all_atoms || is_true(atom) ? tester_.new_lit() : kFalse;
    if (is_true(atom)) clause_.push_back(shared_.member_lits[atom]);
  }
  tester_.add_clause(clause_);
  for (const std::uint32_t support : component.supports) {
    if (!outer_.is_false(graph_.supports[support].lit)) block_support(support, kFalse);
  }
  tester_.add_ticks(4 * (component.atoms.size() + component.supports.size()));
}

void UnfoundedSearch::block_support(std::uint32_t index, Lit unless) {
  const LoopGraph::Support& support = graph_.supports[index];
  clause_.assign(1, unless);
  for (const std::uint32_t atom : graph_.needs[index]) clause_.push_back(shared_.member_lits[atom]);
  if (support.weighted != kNoIndex) clause_.push_back(encode_weight_body(support));
  const std::span<const std::uint32_t> heads = graph_.heads[index];
  if (support.disjunctive && std::ranges::any_of(heads, [&](std::uint32_t head) { return is_true(head); })) {
    for (const std::uint32_t head : heads) {
      if (is_true(head)) clause_.push_back(~shared_.member_lits[head]);
    }
    tester_.add_clause(clause_);
    return;
  }
  for (const std::uint32_t head : heads) {
    if (shared_.member_lits[head] == kFalse) continue;
    clause_.push_back(~shared_.member_lits[head]);
    tester_.add_clause(clause_);
    clause_.pop_back();
  }
}

/// A literal that implies that the body fails without the atoms of the set.
Lit UnfoundedSearch::encode_weight_body(const LoopGraph::Support& support) {
  std::int64_t excess = -graph_.weighted[support.weighted].bound;
  std::vector<WeightedLit> removed;
  for (const LoopGraph::Term& term : graph_.terms_of(support)) {
    if (outer_.is_false(term.lit)) continue;
    excess += term.weight;
    if (term.atom != kNoIndex) removed.push_back({shared_.member_lits[term.atom], term.weight});
  }
  const Lit fails = tester_.new_lit();
  weights_.add_at_least(fails, std::move(removed), excess + 1);
  return fails;
}

bool UnfoundedSearch::find(std::uint64_t conflict_limit) {
  if (has_set_) {
    tester_.backtrack(0);
    for (const std::uint32_t atom : component_.atoms) {
      if (shared_.in_set[atom] != 0) tester_.add_clause({~shared_.member_lits[atom]});
    }
    tester_.add_ticks(component_.supports.size());
  }
  has_set_ = search_.run({.conflicts = conflict_limit}) == Outcome::solution;
  if (has_set_) read_set();
  return has_set_;
}

void UnfoundedSearch::read_set() {
  for (const std::uint32_t atom : component_.atoms)
    shared_.in_set[atom] = tester_.is_true(shared_.member_lits[atom]) ? 1 : 0;
  tester_.add_ticks(component_.atoms.size() / 4);
}

/// Whether the set meets the clauses of `block_support`, for a support without weights.
bool UnfoundedSearch::is_blocked(std::uint32_t index) const {
  const auto in_set = [&](std::uint32_t atom) { return shared_.in_set[atom] != 0; };
  const auto stays_true = [&](std::uint32_t atom) { return is_true(atom) && !in_set(atom); };
  const std::span<const std::uint32_t> heads = graph_.heads[index];
  return std::ranges::any_of(graph_.needs[index], in_set) || std::ranges::none_of(heads, in_set) ||
         (graph_.supports[index].disjunctive && std::ranges::any_of(heads, stays_true));
}

/// Those that a loop nogood could name, the latest first.
std::vector<std::uint32_t> UnfoundedSearch::false_supports() const {
  std::vector<std::uint32_t> supports;
  for (const std::uint32_t index : component_.supports) {
    const LoopGraph::Support& support = graph_.supports[index];
    if (outer_.is_false(support.lit) && !outer_.is_fact(~support.lit) && support.weighted == kNoIndex)
      supports.push_back(index);
  }
  std::ranges::stable_sort(supports, std::greater(), [&](std::uint32_t index) {
    return outer_.trail().assignment(graph_.supports[index].lit.var()).position;
  });
  return supports;
}

void UnfoundedSearch::generalize(std::uint64_t ticks) {
  const std::uint64_t end = tester_.ticks() + ticks;
  const std::vector<std::uint32_t> supports = false_supports();
  tester_.add_ticks(component_.supports.size() + 4 * supports.size());
  for (const std::uint32_t atom : component_.atoms) {
    if (shared_.in_set[atom] != 0) tester_.prefer(shared_.member_lits[atom]);
  }
  for (auto first = supports.begin(); first != supports.end() && tester_.ticks() < end;) {
    const Lit lit = graph_.supports[*first].lit;
    const auto last =
        std::find_if(first, supports.end(), [&](std::uint32_t index) { return graph_.supports[index].lit != lit; });
    const std::span<const std::uint32_t> group(std::exchange(first, last), last);
    const Lit guard = tester_.new_lit();
    tester_.freeze(guard);
    for (const std::uint32_t index : group) block_support(index, ~guard);
    bool spared = std::ranges::all_of(group, [&](std::uint32_t index) { return is_blocked(index); });
    if (!spared && !tester_.is_false(guard)) {
      search_.assume(guard);
      spared = search_.run({.ticks = end - std::min(end, tester_.ticks()), .conflicts = kConflictsPerGroup}) ==
               Outcome::solution;
      if (spared) read_set();
      search_.retract(0);
    }
    tester_.add_clause({guard ^ !spared});
  }
}

}  // namespace asolve
