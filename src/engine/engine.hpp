// The state of a CDCL search and its propagation: all that a module needs. What to decide, learn and forget is the
// business of Search.
#pragma once

#include <atomic>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <span>
#include <vector>

#include "engine/bound_store.hpp"
#include "engine/module.hpp"
#include "engine/trail.hpp"
#include "engine/types.hpp"
#include "support/wide.hpp"

namespace asolve {

class BoundLiterals;
class ClauseStore;
class Decider;
class EliminatedClauses;
struct EngineSettings;

class Engine {
 public:
  /// `settings` and `stop` must outlive the engine.
  Engine(const EngineSettings& settings, const std::atomic<bool>& stop);
  ~Engine();

  // Building the problem. Variables and clauses can be added at any level.

  Lit new_lit();
  /// Keeps a variable from being eliminated, and restores it, which needs level 0, if it was.
  void freeze(Lit lit);
  /// Both bounds lie within kIntLimit, and `lower <= upper`. The defaults are open.
  IntVar new_int_var(std::int64_t lower = -kIntLimit, std::int64_t upper = kIntLimit);
  /// The literal that is true exactly if `bound` holds. It is frozen, and lasts as long as the engine.
  Lit bound_lit(Bound bound);
  /// The same for a decision: the engine may reuse the variable once it is unassigned again.
  Lit transient_bound_lit(Bound bound);
  /// Returns false if the clause is in conflict with the assignment.
  bool add_clause(std::span<const Lit> lits);
  bool add_clause(std::initializer_list<Lit> lits) { return add_clause(std::span(lits.begin(), lits.size())); }
  /// Adds a clause that follows from the problem and may be forgotten. Its glue is at most its size.
  bool add_lemma(std::span<const Lit> lits, std::uint32_t glue = UINT32_MAX);
  template <class Concrete, class... Arguments>
  Concrete& add_module(Cost cost, Arguments&&... arguments) {
    auto module = std::make_unique<Concrete>(std::forward<Arguments>(arguments)...);
    Concrete& added = *module;
    install(cost, std::move(module));
    return added;
  }

  // Reading the assignment.

  [[nodiscard]] const Trail& trail() const { return trail_; }
  [[nodiscard]] const BoundStore& bounds() const { return bounds_; }
  [[nodiscard]] Moment now() const { return {trail_.size(), bounds_.size()}; }
  [[nodiscard]] std::uint32_t level() const { return trail_.level(); }
  [[nodiscard]] bool is_true(Lit lit) const { return trail_.value(lit) > 0; }
  [[nodiscard]] bool is_false(Lit lit) const { return trail_.value(lit) < 0; }
  [[nodiscard]] bool is_assigned(Lit lit) const { return trail_.value(lit) != 0; }
  [[nodiscard]] bool was_true(Lit lit, Moment when) const {
    return is_true(lit) && trail_.assignment(lit.var()).position < when.lits;
  }
  /// True at level 0.
  [[nodiscard]] bool is_fact(Lit lit) const { return is_true(lit) && trail_.assignment(lit.var()).level == 0; }
  [[nodiscard]] std::int64_t lower(IntVar var) const { return bounds_.lower(var); }
  [[nodiscard]] std::int64_t upper(IntVar var) const { return -bounds_.lower(~var); }
  [[nodiscard]] bool has_lower(IntVar var) const { return lower(var) > -kIntLimit; }
  [[nodiscard]] bool is_fixed(IntVar var) const { return lower(var) == upper(var); }
  [[nodiscard]] bool holds(Bound bound) const { return lower(bound.var) >= bound.value; }
  /// A conflict at level 0 was found. From then on everything that is added is ignored.
  [[nodiscard]] bool inconsistent() const { return inconsistent_; }

  // Deriving. Each returns false on a conflict; the module must then return false at once.

  bool imply(Lit lit, Reason reason) {
    if (trail_.value(lit) == 0) trail_.assign(lit, reason);
    return is_true(lit) || fail_on(lit, reason);
  }
  /// Raises the lower bound of `var`, if `value` is above it. A value past an open upper bound is a conflict too, but
  /// one that proves nothing: see `left_range`.
  bool tighten(IntVar var, Wide value, Reason reason) { return value <= lower(var) || raise(var, value, reason); }
  /// Reports true facts that clash.
  bool fail(const Explanation& clash);
  /// A variable that was once pushed out of the range of integers, with the reason for that; invalid if none was. If
  /// there is one, an exhausted search is no proof.
  struct RangeExit {
    IntVar var;
    Reason reason;
  };
  [[nodiscard]] const RangeExit& left_range() const { return left_range_; }

  // Hints for the decision heuristic.

  /// Decide `lit` as true until the search learns better.
  void prefer(Lit lit);
  /// The value of an integer variable in the last answer, if there was one since the variable was made.
  [[nodiscard]] const std::int64_t* last_value(IntVar var) const {
    return last_values_.covers(var) ? &last_values_[var] : nullptr;
  }

  // Effort.

  /// One tick stands for about one cache line touched.
  void add_ticks(std::uint64_t ticks) { ticks_ += ticks; }
  [[nodiscard]] std::uint64_t ticks() const { return ticks_; }
  /// A module whose work can take long polls this. It may then return true with work left over, as long as it resumes
  /// that work when it is called again: the engine decides nothing while a stop is requested.
  [[nodiscard]] bool stop_requested() const { return stop_.load(std::memory_order_relaxed); }
  [[nodiscard]] const std::atomic<bool>& stop_flag() const { return stop_; }

  // For the search, and for tests that play its part.

  /// Returns false on a conflict.
  bool propagate();
  /// Opens a level, which stays empty if `lit` is already true. Needs a finished propagation.
  void decide(Lit lit);
  void backtrack(std::uint32_t level);
  /// After a failure: true facts that clash.
  [[nodiscard]] const Explanation& conflict() const { return conflict_; }
  /// Adds the reason of a true literal that is no decision.
  void explain(Lit lit, Explanation& out);
  /// Adds the reason why an event made its variable reach `needed`.
  void explain_event(std::uint32_t event, std::int64_t needed, Explanation& out);

  // For the other parts of the engine.

  [[nodiscard]] const EngineSettings& settings() const { return settings_; }
  Trail& mutable_trail() { return trail_; }
  ClauseStore& clauses() { return *clauses_; }
  Decider& decider() { return *decider_; }
  BoundLiterals& bound_literals() { return *bound_literals_; }
  EliminatedClauses& eliminated() { return *eliminated_; }
  [[nodiscard]] std::span<Module* const> modules() const { return modules_by_cost_; }
  [[nodiscard]] bool is_frozen(Var var) const { return frozen_[var] != 0; }
  /// How many clauses were added that are not lemmas.
  [[nodiscard]] std::uint64_t problem_clauses() const { return problem_clauses_; }
  [[nodiscard]] bool in_conflict() const { return in_conflict_; }
  /// The clause that is in conflict, or kNoIndex.
  [[nodiscard]] std::uint32_t conflict_clause() const { return conflict_clause_; }
  /// The explanation of a literal that a module derived; it is fetched once and kept until the literal is unassigned.
  const Explanation& module_explanation(Lit lit);
  /// Propagates clauses alone, and returns false on a conflict. Levels that are opened and closed with nothing else
  /// stay hidden from the modules and the decision heuristic, if they are closed with `undo_experiment`.
  bool propagate_clauses();
  void undo_experiment(std::uint32_t level);
  /// Adds a clause whose first literal is unassigned and whose others are false, the latest second, and implies the
  /// first.
  void add_asserting(std::span<const Lit> lits, std::uint32_t glue);
  /// Records that the problem has no solution.
  void refute() { inconsistent_ = in_conflict_ = true; }
  /// Frees the explanations that are no longer in use.
  void trim_explanations();
  /// Makes `lit` true now and after every backtrack.
  bool add_unit(Lit lit);
  /// Records the current values for `last_value`.
  void remember_values();

 private:
  void install(Cost cost, std::unique_ptr<Module> module);
  bool raise(IntVar var, Wide value, Reason reason);
  bool fail_on(Lit lit, Reason reason);
  bool fail_on_clause(std::uint32_t clause);
  bool note_conflict();
  bool propagate_links();
  bool assert_late_units();
  bool store_clause(std::vector<Lit>& lits, bool redundant, std::uint32_t glue);
  void check_derived(Moment since);
  bool insert_clause(std::span<const Lit> lits, bool redundant, std::uint32_t glue);
  void restore(Var var);
  void explain_with(Reason reason, Lit lit, Moment when, Explanation& out);
  void explain_bound_with(Reason reason, Bound needed, Moment when, Explanation& out);
  [[nodiscard]] Moment moment_of(Lit lit) const;
  void check_explanation(const Explanation& explanation, Moment when) const;

  const EngineSettings& settings_;
  const std::atomic<bool>& stop_;
  Trail trail_;
  BoundStore bounds_;
  std::unique_ptr<ClauseStore> clauses_;
  std::unique_ptr<Decider> decider_;
  std::unique_ptr<BoundLiterals> bound_literals_;
  std::unique_ptr<EliminatedClauses> eliminated_;
  std::vector<std::unique_ptr<Module>> modules_;
  std::vector<Module*> modules_by_cost_;
  std::vector<Cost> module_costs_;

  std::uint32_t propagated_ = 0;
  std::uint64_t ticks_ = 0;
  std::uint64_t problem_clauses_ = 0;
  bool inconsistent_ = false;
  bool in_conflict_ = false;
  Explanation conflict_;
  std::uint32_t conflict_clause_ = kNoIndex;
  RangeExit left_range_;
  IndexedVector<Var, std::uint8_t> frozen_;
  /// Units that were found above level 0.
  std::vector<Lit> late_units_;
  /// The explanations fetched so far, by trail position.
  std::vector<Explanation> explanations_;
  IndexedVector<IntVar, std::int64_t> last_values_;
  std::vector<Lit> clause_buffer_;
};

}  // namespace asolve
