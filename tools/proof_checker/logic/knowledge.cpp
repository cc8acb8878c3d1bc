#include "logic/knowledge.hpp"

#include <algorithm>
#include <utility>

namespace proof_checker {

bool tidy(std::vector<Lit>& lits) {
  std::ranges::sort(lits);
  lits.erase(std::unique(lits.begin(), lits.end()), lits.end());
  return std::ranges::adjacent_find(lits, [](Lit a, Lit b) { return (a ^ 1) == b; }) != lits.end();
}

std::uint64_t hash_of(std::span<const Lit> lits) {
  std::uint64_t hash = 0;
  for (const Lit lit : lits) hash = (hash ^ hash >> 29 ^ lit) * 0x9E3779B97F4A7C15 + 1;
  return hash;
}

Var Knowledge::add_boolean() {
  variables_.push_back({.is_eager = eager_});
  values_.resize(2 * variables_.size());
  binaries_.resize(values_.size());
  watches_.resize(values_.size());
  return variable_count() - 1;
}

Var Knowledge::add_number(bool is_integer) {
  const Var var = add_boolean();
  variables_[var] = {.number = size_of(sides_), .is_integer = is_integer};
  sides_.resize(sides_.size() + 2);
  return var;
}

std::optional<Limit> Knowledge::lower(Lit side) const {
  if (!is_boolean(var_of(side))) return sides_[side_index(side)].lower;
  return Limit{(value(side) > 0 ? 1 : 0) - (is_negated(side) ? 1 : 0)};
}

void Knowledge::round_up(Bound& bound) const {
  const auto& [value, strict] = bound.limit;
  if (is_integer(var_of(bound.side)) && (strict || !value.is_integer())) bound.limit = {value.floor() + 1};
}

void Knowledge::record(Lit lit) {
  if (values_[lit] < 0) conflicts_ = true;
  if (values_[lit] != 0) return;
  values_[lit] = 1;
  values_[lit ^ 1] = -1;
  trail_.push_back(lit);
  if (variables_[var_of(lit)].is_eager) waiting_.push_back(var_of(lit));
}

void Knowledge::assign(Lit lit) {
  const Bound* const bound = values_[lit] == 0 ? bound_of(var_of(lit)) : nullptr;
  record(lit);
  if (bound != nullptr) tighten(is_negated(lit) ? ~*bound : *bound);
}

void Knowledge::tighten(Bound bound) {
  round_up(bound);
  if (conflicts_ || holds(bound)) return;
  if (holds(~bound)) return fail();
  if (is_boolean(var_of(bound.side))) return assign(bound.side);
  auto& [lower, literals] = sides_[side_index(bound.side)];
  auto next = lower ? literals.upper_bound(*lower) : literals.begin();
  for (; next != literals.end() && next->first <= bound.limit; ++next) record(next->second);
  changes_.emplace_back(side_index(bound.side), std::exchange(lower, std::move(bound.limit)));
}

Lit Knowledge::literal(Bound bound) {
  round_up(bound);
  if (is_boolean(var_of(bound.side))) {
    const Exact needed = bound.limit.value + (is_negated(bound.side) ? 1 : 0);
    return needed <= 0 ? kTrue : (needed > 1 ? kFalse : bound.side);
  }
  const auto [place, is_new] = sides_[side_index(bound.side)].literals.try_emplace(bound.limit);
  if (!is_new) return place->second;
  const Lit lit = place->second = lit_of(add_boolean());
  variables_.back() = {.bound = size_of(bounds_), .is_eager = true};
  bounds_.push_back(bound);
  Bound opposite = ~bound;
  round_up(opposite);
  sides_[side_index(opposite.side)].literals.emplace(opposite.limit, lit ^ 1);
  if (holds(bound) || holds(opposite)) record(holds(bound) ? lit : lit ^ 1);
  return lit;
}

const Bound* Knowledge::bound_of(Var var) const {
  return variables_[var].bound == kNone ? nullptr : &bounds_[variables_[var].bound];
}

bool Knowledge::visit(Watch& watch, Lit false_lit) {
  if (clauses_[watch.clause + 1] == 0) return false;
  const std::span<Lit> lits(&clauses_[watch.clause + 2], clauses_[watch.clause]);
  if (lits[0] == false_lit) std::swap(lits[0], lits[1]);
  watch.blocker = lits[0];
  if (value(lits[0]) > 0) return true;
  const auto other = std::find_if(lits.begin() + 2, lits.end(), [&](Lit lit) { return value(lit) >= 0; });
  if (other == lits.end()) {
    assign(lits[0]);
    return true;
  }
  std::swap(lits[1], *other);
  watches_[lits[1]].push_back(watch);
  return false;
}

void Knowledge::propagate(Var var) {
  if (conflicts_ || value(lit_of(var)) == 0 || std::exchange(variables_[var].is_visited, true)) return;
  visits_.push_back(var);
  const Lit false_lit = lit_of(var, value(lit_of(var)) > 0);
  for (const Lit other : binaries_[false_lit]) {
    if (value(other) <= 0) assign(other);
    if (conflicts_) return;
  }
  std::vector<Watch>& watches = watches_[false_lit];
  for (std::size_t next = 0; next < watches.size() && !conflicts_;) {
    if (value(watches[next].blocker) > 0 || visit(watches[next], false_lit)) {
      ++next;
    } else {
      watches[next] = watches.back();
      watches.pop_back();
    }
  }
}

void Knowledge::propagate_eager() {
  for (std::size_t next = 0; next < waiting_.size(); ++next) propagate(waiting_[next]);
  waiting_.clear();
}

void Knowledge::propagate_all() {
  while (cursor_ < trail_.size() && !conflicts_) propagate(var_of(trail_[cursor_++]));
  waiting_.clear();
}

Knowledge::Mark Knowledge::mark() {
  return {trail_.size(), changes_.size(), visits_.size(), std::exchange(cursor_, trail_.size())};
}

void Knowledge::undo(const Mark& mark) {
  for (; trail_.size() > mark.trail; trail_.pop_back()) values_[trail_.back()] = values_[trail_.back() ^ 1] = 0;
  for (; changes_.size() > mark.changes; changes_.pop_back()) {
    sides_[changes_.back().first].lower = std::move(changes_.back().second);
  }
  for (; visits_.size() > mark.visits; visits_.pop_back()) variables_[visits_.back()].is_visited = false;
  waiting_.clear();
  cursor_ = mark.cursor;
  conflicts_ = false;
}

void Knowledge::watch(Index clause) {
  const Lit* const lits = &clauses_[clause + 2];
  watches_[lits[0]].push_back({lits[1], clause});
  watches_[lits[1]].push_back({lits[0], clause});
}

void Knowledge::add_clause(std::vector<Lit> lits, bool is_axiom) {
  if (conflicts_ || tidy(lits) || std::ranges::any_of(lits, [&](Lit lit) { return value(lit) > 0; })) return;
  const std::uint64_t hash = hash_of(lits);
  std::erase_if(lits, [&](Lit lit) { return value(lit) < 0; });
  if (lits.size() < 2) {
    assign(lits.empty() ? kFalse : lits[0]);
    propagate_all();
  } else if (lits.size() == 2) {
    binaries_[lits[0]].push_back(lits[1]);
    binaries_[lits[1]].push_back(lits[0]);
  } else {
    const Index clause = size_of(clauses_);
    clauses_.insert(clauses_.end(), {size_of(lits), 1});
    clauses_.insert(clauses_.end(), lits.begin(), lits.end());
    watch(clause);
    if (!is_axiom) forgettable_.emplace(hash, clause);
  }
}

void Knowledge::forget(std::vector<Lit> lits) {
  tidy(lits);
  const auto found = forgettable_.find(hash_of(lits));
  if (found == forgettable_.end()) return;
  clauses_[found->second + 1] = 0;
  garbage_ += clauses_[found->second] + 2;
  forgettable_.erase(found);
  if (2 * garbage_ > clauses_.size() + watches_.size()) collect_garbage();
}

void Knowledge::collect_garbage() {
  for (std::vector<Watch>& watches : watches_) watches.clear();
  std::vector<Index> old = std::exchange(clauses_, {});
  for (auto clause = old.begin(); clause != old.end(); clause += clause[0] + 2) {
    if (clause[1] == 0) continue;
    const Index place = size_of(clauses_);
    clauses_.insert(clauses_.end(), clause, clause + clause[0] + 2);
    watch(clause[1] = place);
  }
  for (auto& [hash, clause] : forgettable_) clause = old[clause + 1];
  garbage_ = 0;
}

}  // namespace proof_checker
