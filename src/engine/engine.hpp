// The levels of a CDCL search, and propagation through clauses, bounds and modules. What to decide, learn and forget is
// the business of Search.
#pragma once

#include <atomic>
#include <cstdint>
#include <span>

#include "engine/core/context.hpp"

namespace asolve {

class Engine final : public Context {
 public:
  /// `settings` and `stop` must outlive the engine.
  Engine(const EngineSettings& settings, const std::atomic<bool>& stop);

  /// Returns false on a conflict.
  bool propagate() { return propagate_up_to(nullptr); }
  /// Opens a level, which stays empty if `lit` is already true.
  void decide(Lit lit) {
    assert(!in_conflict_ && propagated_ == trail_.size() && !is_false(lit));
    open_level(lit);
  }
  void backtrack(std::uint32_t level);
  /// After a failure: true facts that clash.
  [[nodiscard]] const Explanation& conflict() const { return conflict_; }
  /// The clause that is in conflict, or kNoIndex.
  [[nodiscard]] std::uint32_t conflict_clause() const { return conflict_clause_; }
  /// Adds a clause whose first literal is unassigned and whose others are false, the latest second, and implies the
  /// first.
  void add_asserting(std::span<const Lit> lits, std::uint32_t glue);
  /// Marks a clause as garbage.
  void forget(std::uint32_t clause);
  /// At level 0, after propagation: frees all garbage and satisfied clauses, and removes false literals.
  void simplify_clauses();
  /// Records the current values for `last_value`.
  void remember_values();
  [[nodiscard]] bool module_should_decide() const { return module_should_decide_; }
  void set_assumed_levels(std::uint32_t levels) { assumed_levels_ = levels; }
  void set_proof(Proof* proof) { proof_ = proof; }
  void note_restart() { ++restarts_; }
  using Context::add_unit;
  using Context::refute;
  using Context::undo_probe;

  [[nodiscard]] const EngineSettings& settings() const { return settings_; }
  Trail& mutable_trail() { return trail_; }
  ClauseStore& clauses() { return *clauses_; }
  Decider& decider() { return *decider_; }
  BoundLiterals& bound_literals() { return *bound_literals_; }
  EliminatedClauses& eliminated() { return *eliminated_; }
  Reasons& reasons() { return *reasons_; }
  /// Null unless a debugging option asks for it.
  Audit* audit() { return audit_.get(); }
  [[nodiscard]] const ModuleList& modules() const { return modules_; }
  [[nodiscard]] bool is_frozen(Var var) const { return frozen_[var] != 0; }
  /// How many clauses were added that are not lemmas.
  [[nodiscard]] std::uint64_t problem_clauses() const { return problem_clauses_; }
};

}  // namespace asolve
