#include "engine/core/context.hpp"

#include <algorithm>
#include <new>

#include "engine/audit/audit.hpp"
#include "engine/branching/decider.hpp"
#include "engine/clauses/clause_store.hpp"
#include "engine/core/bound_literals.hpp"
#include "engine/inprocessing/eliminated_clauses.hpp"
#include "engine/learning/reasons.hpp"
#include "engine/proof/proof.hpp"
#include "engine/settings.hpp"

namespace asolve {

Context::Context(const EngineSettings& settings, const std::atomic<bool>& stop) : settings_(settings), stop_(stop) {}

Context::~Context() = default;

Lit Context::new_lit() {
  if (trail_.variable_count() >= INT32_MAX) throw std::bad_alloc();
  const Var var = trail_.add_variable();
  clauses_->add_variable();
  decider_->add_variable();
  frozen_.push_back(0);
  return Lit(var);
}

void Context::freeze(Lit lit) {
  frozen_[lit.var()] = 1;
  if (eliminated_->contains(lit.var())) restore(lit.var());
}

void Context::restore(Var var) {
  assert(level() == 0);
  eliminated_->restore(
      var, [&](Var restored) { decider_->set_active(restored, true); },
      [&](std::span<const Lit> lits) {
        const Citation citation(*this, Citation::kKnown);
        add_clause(lits);
      });
}

IntVar Context::new_int_var(std::int64_t lower, std::int64_t upper) {
  assert(-kIntLimit <= lower && lower <= upper && upper <= kIntLimit);
  return bounds_.add_variable(lower, upper);
}

Lit Context::bound_lit(Bound bound) { return bound_literals_->get(bound, BoundLiterals::Use::lasting); }

Lit Context::transient_bound_lit(Bound bound) { return bound_literals_->get(bound, BoundLiterals::Use::transient); }

bool Context::insert_clause(std::span<const Lit> lits, bool redundant, std::uint32_t glue) {
  if (!eliminated_->empty()) {
    for (const Lit lit : lits) {
      if (eliminated_->contains(lit.var())) restore(lit.var());
    }
  }
  if (audit_) audit_->note_clause(lits, redundant ? "a lemma" : "a clause of the problem");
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
  if (proof_ != nullptr) proof_->add_clause(kept);
  if (kept.empty()) {
    refute();
    return false;
  }
  if (!bound_literals_->empty()) {
    for (const Lit lit : kept) bound_literals_->keep(lit);
  }
  return kept.size() == 1 ? add_unit(kept[0]) : store_clause(kept, redundant, glue);
}

bool Context::store_clause(std::vector<Lit>& lits, bool redundant, std::uint32_t glue) {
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

bool Context::add_unit(Lit lit) {
  if (level() > 0) late_units_.push_back(lit);
  return imply(lit, Reason::fact());
}

bool Context::add_bound(IntVar var, Wide value) {
  if (proof_ != nullptr && value > lower(var) && value <= kIntLimit) {
    proof_->lemma(proof_->text(at_least(var, static_cast<std::int64_t>(value))));
  }
  return tighten(var, value, Reason::fact());
}

void Context::refute() {
  if (proof_ != nullptr && !inconsistent_) proof_->refute();
  inconsistent_ = in_conflict_ = true;
}

void Context::remove_module(Module& module) {
  assert(level() == 0);
  if (proof_ != nullptr) proof_->catch_up();
  modules_.remove(module);
}

void Context::expect_many_clauses() {
  assert(level() == 0);
  clauses_->detach([](Lit) { return false; });
}

bool Context::raise(IntVar var, Wide value, Reason reason) {
  const std::int64_t ceiling = upper(var);
  if (value <= ceiling) {
    bounds_.raise({var, static_cast<std::int64_t>(value)}, level(), trail_.size(), reason);
    return true;
  }
  if (in_conflict_) return false;
  const bool leaves_range = ceiling == kIntLimit;
  if (leaves_range && !left_range_.var.valid()) left_range_ = {var, reason};
  conflict_.clear();
  if (level() > 0) reasons_->explain(reason, at_least(var, ceiling + 1), now(), conflict_);
  conflict_.add(at_most(var, ceiling));
  return note_conflict(leaves_range ? Reason() : reason);
}

bool Context::fail_on(Lit lit, Reason reason) {
  if (in_conflict_) return false;
  conflict_.clear();
  if (level() > 0) reasons_->explain(reason, lit, now(), conflict_);
  conflict_.add(~lit);
  return note_conflict(reason);
}

bool Context::fail_on_clause(std::uint32_t clause) {
  conflict_.clear();
  for (const Lit lit : (*clauses_)[clause]) conflict_.add(~lit);
  note_conflict({});
  conflict_clause_ = clause;
  return false;
}

bool Context::fail(const Explanation& clash, Reason reason) {
  if (in_conflict_) return false;
  conflict_ = clash;
  return note_conflict(reason);
}

bool Context::note_conflict(Reason reason) {
  in_conflict_ = true;
  ++conflicts_;
  conflict_clause_ = kNoIndex;
  if (proof_ != nullptr) proof_->note_conflict(reason);
  if (level() == 0) refute();
  if (audit_) audit_->note_conflict(conflict_, reason);
  return false;
}

void Context::undo_probe(std::uint32_t level) {
  if (level >= trail_.level()) return;
  assert(trail_.start_of(level + 1).bounds == bounds_.size());
  decider_->backtrack(trail_, level, false);
  propagated_ = std::min(propagated_, trail_.size());
  in_conflict_ = inconsistent_;
}

std::span<const Lit> Context::implied_by(Lit lit) const {
  assert(clauses_->attached());
  const PooledList<Lit>& implied = clauses_->watches(~lit).binaries;
  return {implied.begin(), implied.end()};
}

void Context::prefer(Lit lit) { decider_->prefer(lit); }

bool Context::phases_are_free() const { return settings_.default_phase == DefaultPhase::automatic; }

void Context::set_preference(Var var, Preference preference) { decider_->set_preference(var, preference); }

void Context::add_activity(Var var, double conflicts) { decider_->add_score(var, conflicts); }

std::uint64_t Context::seed() const { return static_cast<std::uint64_t>(settings_.seed); }

bool Context::checks_explanations() const { return settings_.check_explanations; }

void Context::check_lemma(std::span<const Lit> lits, Reason reason) {
  if (audit_) audit_->check_lemma(lits, reason);
}

}  // namespace asolve
