#include "engine/engine.hpp"

#include <algorithm>

#include "engine/audit/audit.hpp"
#include "engine/branching/decider.hpp"
#include "engine/clauses/clause_store.hpp"
#include "engine/core/bound_literals.hpp"
#include "engine/inprocessing/eliminated_clauses.hpp"
#include "engine/learning/reasons.hpp"
#include "engine/proof/proof.hpp"
#include "engine/settings.hpp"

namespace asolve {

Engine::Engine(const EngineSettings& settings, const std::atomic<bool>& stop) : Context(settings, stop) {
  clauses_ = std::make_unique<ClauseStore>();
  decider_ = std::make_unique<Decider>(trail_, settings);
  bound_literals_ = std::make_unique<BoundLiterals>(*this);
  eliminated_ = std::make_unique<EliminatedClauses>();
  reasons_ = std::make_unique<Reasons>(*this);
  freeze(new_lit());
  trail_.assign(kTrue, Reason::fact());
  if (settings.check_explanations || !settings.known_answer.empty()) audit_ = std::make_unique<Audit>(*this);
}

void Engine::add_asserting(std::span<const Lit> lits, std::uint32_t glue) {
  assert(std::ranges::all_of(lits.subspan(1), [&](Lit lit) { return is_false(lit); }));
  if (audit_) audit_->note_clause(lits, "a learnt clause");
  if (proof_ != nullptr) proof_->add_learnt(lits);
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

void Engine::forget(std::uint32_t clause) {
  (*clauses_)[clause].garbage = 1;
  if (proof_ != nullptr) proof_->delete_clause((*clauses_)[clause].lits());
}

void Engine::simplify_clauses() {
  if (proof_ != nullptr) {
    std::vector<Lit> open;
    clauses_->for_each(0, [&](ClauseRef, Clause& clause) {
      open.clear();
      std::ranges::copy_if(clause, std::back_inserter(open), [&](Lit lit) { return !is_assigned(lit); });
      if (open.size() == clause.size) return;
      const bool is_satisfied = std::ranges::any_of(clause, [&](Lit lit) { return is_true(lit); });
      if (!is_satisfied) proof_->add_clause(open);
      if (is_satisfied || open.size() > 1) proof_->delete_clause(clause.lits());
    });
  }
  clauses_->simplify(trail_);
}

void Engine::backtrack(std::uint32_t level) {
  if (level >= trail_.level()) return;
  const Moment kept = trail_.start_of(level + 1);
  for (Module* module : modules_) module->undo(kept);
  bound_literals_->undo(kept);
  bounds_.backtrack(kept.bounds);
  decider_->backtrack(trail_, level, true);
  propagated_ = std::min(propagated_, kept.lits);
  in_conflict_ = inconsistent_;
}

void Engine::remember_values() {
  last_values_.resize(bounds_.signed_variable_count());
  for (std::uint32_t index = 0; index < last_values_.size(); index += 2) {
    const IntVar var = IntVar::from_index(index);
    last_values_[var] = has_lower(var) ? lower(var) : std::min<std::int64_t>(upper(var), 0);
    last_values_[~var] = -last_values_[var];
  }
}

}  // namespace asolve
