#include "engine/engine.hpp"

#include <algorithm>
#include <new>

#include "engine/bound_literals.hpp"
#include "engine/clause_store.hpp"
#include "engine/decider.hpp"
#include "engine/eliminated_clauses.hpp"
#include "engine/settings.hpp"

namespace asolve {

Engine::Engine(const EngineSettings& settings, const std::atomic<bool>& stop)
    : settings_(settings),
      stop_(stop),
      clauses_(std::make_unique<ClauseStore>()),
      decider_(std::make_unique<Decider>(trail_, settings)),
      bound_literals_(std::make_unique<BoundLiterals>(*this)),
      eliminated_(std::make_unique<EliminatedClauses>()) {
  freeze(new_lit());
  trail_.assign(kTrue, Reason::fact());
}

Engine::~Engine() = default;

Lit Engine::new_lit() {
  if (trail_.variable_count() >= INT32_MAX) throw std::bad_alloc();
  const Var var = trail_.add_variable();
  clauses_->add_variable();
  decider_->add_variable();
  frozen_.push_back(0);
  return Lit(var);
}

void Engine::freeze(Lit lit) {
  frozen_[lit.var()] = 1;
  if (eliminated_->contains(lit.var())) restore(lit.var());
}

void Engine::restore(Var var) {
  eliminated_->restore(
      var, [&](Var restored) { decider_->set_active(restored, true); },
      [&](std::span<const Lit> lits) { add_clause(lits); });
}

IntVar Engine::new_int_var(std::int64_t lower, std::int64_t upper) { return bounds_.add_variable(lower, upper); }

Lit Engine::bound_lit(Bound bound) { return bound_literals_->get(bound, BoundLiterals::Use::lasting); }

Lit Engine::transient_bound_lit(Bound bound) { return bound_literals_->get(bound, BoundLiterals::Use::transient); }

void Engine::install(Cost cost, std::unique_ptr<Module> module) {
  module->reason_kind_ = Reason::kFirstModule + size32(modules_);
  const auto place = std::upper_bound(module_costs_.begin(), module_costs_.end(), cost);
  modules_by_cost_.insert(modules_by_cost_.begin() + (place - module_costs_.begin()), module.get());
  module_costs_.insert(place, cost);
  modules_.push_back(std::move(module));
}

bool Engine::add_clause(std::span<const Lit> lits) { return insert_clause(lits, false, UINT32_MAX); }

bool Engine::add_lemma(std::span<const Lit> lits, std::uint32_t glue) { return insert_clause(lits, true, glue); }

bool Engine::insert_clause(std::span<const Lit> lits, bool redundant, std::uint32_t glue) {
  if (!eliminated_->empty()) {
    for (const Lit lit : lits) {
      if (eliminated_->contains(lit.var())) restore(lit.var());
    }
  }
  if (inconsistent_) return false;
  std::vector<Lit>& kept = clause_buffer_;
  kept.clear();
  for (const Lit lit : lits) {
    if (is_fact(lit)) return true;
    if (!is_fact(~lit)) kept.push_back(lit);
  }
  std::sort(kept.begin(), kept.end());
  kept.erase(std::unique(kept.begin(), kept.end()), kept.end());
  if (std::adjacent_find(kept.begin(), kept.end(), [](Lit a, Lit b) { return a == ~b; }) != kept.end()) return true;
  if (kept.empty()) {
    refute();
    return false;
  }
  if (!bound_literals_->empty()) {
    for (const Lit lit : kept) bound_literals_->keep(lit);
  }
  return kept.size() == 1 ? add_unit(kept[0]) : store_clause(kept, redundant, glue);
}

bool Engine::store_clause(std::vector<Lit>& lits, bool redundant, std::uint32_t glue) {
  if (level() > 0) {
    const auto lateness = [&](Lit lit) { return is_false(lit) ? trail_.assignment(lit.var()).position : kNoIndex; };
    std::partial_sort(lits.begin(), lits.begin() + 2, lits.end(),
                      [&](Lit a, Lit b) { return lateness(a) > lateness(b); });
  }
  if (!redundant) ++problem_clauses_;
  Reason reason = Reason::implied_by(~lits[1]);
  if (lits.size() == 2) {
    clauses_->add_binary(lits[0], lits[1]);
  } else {
    reason = {Reason::kClause, clauses_->add(lits, redundant, std::min(glue, size32(lits)))};
  }
  return !is_false(lits[1]) || imply(lits[0], reason);
}

void Engine::add_asserting(std::span<const Lit> lits, std::uint32_t glue) {
  if (!bound_literals_->empty()) {
    for (const Lit lit : lits) bound_literals_->keep(lit);
  }
  if (lits.size() == 1) {
    add_unit(lits[0]);
  } else if (lits.size() == 2) {
    clauses_->add_binary(lits[0], lits[1]);
    imply(lits[0], Reason::implied_by(~lits[1]));
  } else {
    imply(lits[0], {Reason::kClause, clauses_->add(lits, true, glue)});
  }
}

bool Engine::add_unit(Lit lit) {
  if (level() > 0) late_units_.push_back(lit);
  return imply(lit, Reason::fact());
}

bool Engine::assert_late_units() {
  for (const Lit lit : late_units_) {
    if (!imply(lit, Reason::fact())) return false;
  }
  if (level() == 0) late_units_.clear();
  return true;
}

bool Engine::raise(IntVar var, Wide value, Reason reason) {
  const std::int64_t limit = upper(var);
  if (value <= limit) {
    bounds_.raise({var, static_cast<std::int64_t>(value)}, level(), trail_.size(), reason);
    return true;
  }
  if (in_conflict_) return false;
  if (limit == kIntLimit && !left_range_.var.valid()) left_range_ = {var, reason};
  conflict_.clear();
  if (level() > 0) explain_bound_with(reason, at_least(var, limit + 1), now(), conflict_);
  conflict_.add(at_most(var, limit));
  return note_conflict();
}

bool Engine::fail_on(Lit lit, Reason reason) {
  if (in_conflict_) return false;
  conflict_.clear();
  if (level() > 0) explain_with(reason, lit, now(), conflict_);
  conflict_.add(~lit);
  return note_conflict();
}

bool Engine::fail_on_clause(std::uint32_t clause) {
  conflict_.clear();
  for (const Lit lit : (*clauses_)[clause]) conflict_.add(~lit);
  note_conflict();
  conflict_clause_ = clause;
  return false;
}

bool Engine::fail(const Explanation& clash) {
  if (in_conflict_) return false;
  conflict_ = clash;
  return note_conflict();
}

bool Engine::note_conflict() {
  in_conflict_ = true;
  conflict_clause_ = kNoIndex;
  if (level() == 0) refute();
  if (settings_.check_explanations) check_explanation(conflict_, now());
  return false;
}

bool Engine::propagate_links() {
  do {
    if (!propagate_clauses()) return false;
    if (!bound_literals_->empty() && !bound_literals_->propagate()) return false;
  } while (propagated_ < trail_.size());
  return true;
}

bool Engine::propagate() {
  if (in_conflict_ || !assert_late_units() || !propagate_links()) return false;
  for (std::size_t next = 0; next < modules_by_cost_.size();) {
    const Moment before = now();
    if (!modules_by_cost_[next++]->propagate() || in_conflict_) return false;
    if (now() == before) continue;
    if (settings_.check_explanations) check_derived(before);
    if (!propagate_links()) return false;
    if (stop_requested()) break;
    next = 0;
  }
  return true;
}

void Engine::decide(Lit lit) {
  trail_.open_level(now());
  if (!is_true(lit)) trail_.assign(lit, {});
}

void Engine::backtrack(std::uint32_t level) {
  if (level >= trail_.level()) return;
  const Moment kept = trail_.start_of(level + 1);
  for (Module* module : modules_by_cost_) module->undo(kept);
  bound_literals_->undo(kept);
  bounds_.backtrack(kept.bounds);
  decider_->backtrack(trail_, level, true);
  propagated_ = std::min(propagated_, kept.lits);
  in_conflict_ = inconsistent_;
}

void Engine::undo_experiment(std::uint32_t level) {
  if (level >= trail_.level()) return;
  decider_->backtrack(trail_, level, false);
  propagated_ = std::min(propagated_, trail_.size());
  in_conflict_ = inconsistent_;
}

void Engine::prefer(Lit lit) { decider_->prefer(lit); }

void Engine::remember_values() {
  last_values_.resize(bounds_.signed_variable_count());
  for (std::uint32_t index = 0; index < last_values_.size(); index += 2) {
    const IntVar var = IntVar::from_index(index);
    last_values_[var] = has_lower(var) ? lower(var) : std::min<std::int64_t>(upper(var), 0);
    last_values_[~var] = -last_values_[var];
  }
}

}  // namespace asolve
