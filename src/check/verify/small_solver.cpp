#include "check/verify/small_solver.hpp"

#include <algorithm>

namespace asolve::check {

SmallSolver::SmallSolver(std::uint32_t variables)
    : watches_(std::size_t{2} * variables), sums_of_(watches_.size()), holds_(watches_.size()), variables_(variables) {}

void SmallSolver::add_at_least(const Terms& terms, std::int64_t bound) {
  if (bound <= 0) return;
  if (std::ranges::all_of(terms, [&](const auto& term) { return term.second >= bound; })) {
    Clause clause;
    for (const auto& term : terms) clause.push_back(term.first);
    std::ranges::sort(clause);
    clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
    if (clause.size() > 1) {
      given_clauses_ = attach(std::move(clause)) + std::size_t{1};
    } else if (clause.empty() || holds_[~clause[0]] != 0) {
      refuted_ = true;
    } else if (holds_[clause[0]] == 0) {
      assign(clause[0], kNoIndex);
    }
    return;
  }
  Sum sum{terms, -Wide{bound}};
  for (const auto& [literal, weight] : terms) {
    if (holds_[~literal] == 0) sum.slack += weight;
    sums_of_[literal].emplace_back(size32(sums_), weight);
  }
  refuted_ = refuted_ || sum.slack < 0;
  sums_.push_back(std::move(sum));
}

std::uint32_t SmallSolver::attach(Clause clause) {
  watches_[clause[0]].push_back(size32(clauses_));
  watches_[clause[1]].push_back(size32(clauses_));
  clauses_.push_back(std::move(clause));
  return size32(clauses_) - 1;
}

void SmallSolver::assign(Lit literal, std::uint32_t reason) {
  holds_[literal] = 1;
  Assigned& variable = variables_[literal.var()];
  variable.level = size32(level_starts_);
  variable.reason = reason;
  variable.last_negative = literal.negative();
  trail_.push_back(literal);
  for (const auto& [sum, weight] : sums_of_[~literal]) sums_[sum].slack -= weight;
}

void SmallSolver::undo_to(std::uint32_t level) {
  if (level >= level_starts_.size()) return;
  for (propagated_ = level_starts_[level]; trail_.size() > propagated_; trail_.pop_back()) {
    const Lit literal = trail_.back();
    holds_[literal] = 0;
    for (const auto& [sum, weight] : sums_of_[~literal]) sums_[sum].slack += weight;
    candidates_.emplace(variables_[literal.var()].activity, literal.var().index);
  }
  level_starts_.resize(level);
}

std::optional<SmallSolver::Clause> SmallSolver::visit_watches(Lit falsified) {
  std::vector<std::uint32_t>& watches = watches_[falsified];
  for (std::size_t i = watches.size(); i-- > 0;) {
    Clause& clause = clauses_[watches[i]];
    if (clause[0] == falsified) std::swap(clause[0], clause[1]);
    if (holds_[clause[0]] != 0) continue;
    const auto other = std::find_if(clause.begin() + 2, clause.end(), [&](Lit lit) { return holds_[~lit] == 0; });
    if (other != clause.end()) {
      std::swap(clause[1], *other);
      watches_[clause[1]].push_back(watches[i]);
      watches[i] = watches.back();
      watches.pop_back();
    } else if (holds_[~clause[0]] != 0) {
      return clause;
    } else {
      assign(clause[0], watches[i]);
    }
  }
  return std::nullopt;
}

std::optional<SmallSolver::Clause> SmallSolver::propagate() {
  while (propagated_ < trail_.size()) {
    const Lit falsified = ~trail_[propagated_++];
    if (std::optional<Clause> conflict = visit_watches(falsified)) return conflict;
    // Sums only report conflicts; learning makes up for what they do not propagate.
    for (const auto& occurrence : sums_of_[falsified]) {
      if (sums_[occurrence.first].slack >= 0) continue;
      Clause conflict;
      for (const auto& term : sums_[occurrence.first].terms) {
        if (holds_[~term.first] != 0) conflict.push_back(term.first);
      }
      return conflict;
    }
  }
  return std::nullopt;
}

void SmallSolver::bump(Variable variable) {
  candidates_.erase({variables_[variable].activity, variable.index});
  variables_[variable].activity += increment_;
}

void SmallSolver::learn(Clause conflict) {
  Clause learnt(1);
  std::size_t position = trail_.size();
  for (int open = 0;;) {
    for (const Lit literal : conflict) {
      Assigned& variable = variables_[literal.var()];
      if (variable.seen || variable.level == 0 || holds_[literal] != 0) continue;
      variable.seen = true;
      bump(literal.var());
      variable.level == level_starts_.size() ? void(++open) : learnt.push_back(literal);
    }
    do {
      learnt[0] = ~trail_[--position];
    } while (!variables_[learnt[0].var()].seen);
    variables_[learnt[0].var()].seen = false;
    if (--open == 0) break;
    conflict = clauses_[variables_[learnt[0].var()].reason];
  }
  const auto level = [&](Lit literal) { return variables_[literal.var()].level; };
  for (const Lit literal : learnt) variables_[literal.var()].seen = false;
  std::ranges::sort(learnt, std::greater<>(), level);
  undo_to(learnt.size() > 1 ? level(learnt[1]) : 0);
  assign(learnt[0], learnt.size() > 1 ? attach(learnt) : kNoIndex);
  increment_ *= 1.05;
}

/// Also scales the activities down, and forgets the longer half of many learnt clauses.
void SmallSolver::restart() {
  undo_to(0);
  candidates_.clear();
  for (std::uint32_t i = 0; i < variables_.size(); ++i) {
    candidates_.emplace(variables_[Variable(i)].activity /= increment_, i);
  }
  increment_ = 1;
  if (clauses_.size() < 2 * given_clauses_ + 5000) return;
  std::vector<Clause> kept = std::exchange(clauses_, {});
  std::stable_sort(kept.begin() + static_cast<std::ptrdiff_t>(given_clauses_), kept.end(),
                   [](const Clause& a, const Clause& b) { return a.size() < b.size(); });
  kept.resize((given_clauses_ + kept.size()) / 2);
  // What is kept stays for good, so the search ends.
  given_clauses_ += (kept.size() - given_clauses_) / 8;
  for (std::vector<std::uint32_t>& watches : watches_) watches.clear();
  for (Clause& clause : kept) attach(std::move(clause));
}

std::optional<std::vector<bool>> SmallSolver::solve() {
  constexpr double kIncrementAtRestart = 1e8;
  restart();
  while (!refuted_) {
    if (std::optional<Clause> conflict = propagate()) {
      refuted_ = level_starts_.empty();
      if (!refuted_) learn(std::move(*conflict));
    } else if (trail_.size() == variables_.size()) {
      std::vector<bool> values;
      for (const Assigned& variable : variables_) values.push_back(!variable.last_negative);
      return values;
    } else if (increment_ > kIncrementAtRestart) {
      restart();
    } else {
      const Variable next(candidates_.extract(std::prev(candidates_.end())).value().second);
      const Lit decision(next, variables_[next].last_negative);
      if (holds_[decision] != 0 || holds_[~decision] != 0) continue;
      level_starts_.push_back(trail_.size());
      assign(decision, kNoIndex);
    }
  }
  return std::nullopt;
}

}  // namespace asolve::check
