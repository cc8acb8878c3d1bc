// All that a module or a translation sees of an engine: it reads the trails, derives, adds variables and clauses, and
// probes. Deciding, backtracking and the stores behind these calls are Engine's.
#pragma once

#include <atomic>
#include <cassert>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <span>
#include <vector>

#include "engine/core/bound_store.hpp"
#include "engine/core/module.hpp"
#include "engine/core/module_list.hpp"
#include "engine/core/trail.hpp"
#include "engine/core/types.hpp"
#include "support/wide.hpp"

namespace asolve {

class Audit;
class BoundLiterals;
class ClauseStore;
class Decider;
class EliminatedClauses;
class Proof;
class Reasons;
struct EngineSettings;

/// What a domain heuristic says about a variable. It overrides all else.
struct Preference {
  std::int32_t priority = 0;
  std::int32_t factor = 1;
  /// 1 or -1 to force a phase.
  std::int8_t phase = 0;
};

class Context {
 public:
  // Building the problem. Variables and clauses can be added at any level.

  Lit new_lit();
  /// Keeps a variable from being eliminated, and restores it, which needs level 0, if it was.
  void freeze(Lit lit);
  /// The defaults are open.
  IntVar new_int_var(std::int64_t lower = -kIntLimit, std::int64_t upper = kIntLimit);
  /// The literal that is true exactly if `bound` holds. It is frozen, and lasts as long as the engine.
  Lit bound_lit(Bound bound);
  /// The same for a decision: the engine may reuse the variable once it is unassigned again.
  Lit transient_bound_lit(Bound bound);
  /// Returns false if the clause is in conflict with the assignment.
  bool add_clause(std::span<const Lit> lits) { return insert_clause(lits, false, UINT32_MAX); }
  bool add_clause(std::initializer_list<Lit> lits) { return add_clause(std::span(lits.begin(), lits.size())); }
  /// At level 0: `tighten` with a bound that follows from the problem, as a clause would.
  bool add_bound(IntVar var, Wide value);
  /// Adds a clause that follows from the problem and may be forgotten. Its glue is at most its size.
  bool add_lemma(std::span<const Lit> lits, std::uint32_t glue = UINT32_MAX) { return insert_clause(lits, true, glue); }
  /// At level 0: says that the bulk of the clauses is still to come, which are cheaper to watch all at once.
  void expect_many_clauses();
  template <class Concrete, class... Arguments>
  Concrete& add_module(Stage stage, Arguments&&... arguments) {
    auto module = std::make_unique<Concrete>(std::forward<Arguments>(arguments)...);
    Concrete& added = *module;
    modules_.add(stage, std::move(module));
    return added;
  }
  /// Destroys a module, between searches. What it has derived, and what was learnt from it, stays.
  void remove_module(Module& module);

  // Reading the assignment.

  [[nodiscard]] const Trail& trail() const { return trail_; }
  [[nodiscard]] const BoundStore& bounds() const { return bounds_; }
  [[nodiscard]] Moment now() const { return {trail_.size(), bounds_.size()}; }
  [[nodiscard]] std::uint32_t level() const { return trail_.level(); }
  /// The levels from 1 up to this one hold assumptions, once the search has opened them.
  [[nodiscard]] std::uint32_t assumed_levels() const { return assumed_levels_; }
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
  [[nodiscard]] bool in_conflict() const { return in_conflict_; }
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
  /// Reports true facts that clash. With a module's reason, Module::refutes is asked to confirm that.
  bool fail(const Explanation& clash, Reason reason = {});
  /// A variable that was once pushed out of the range of integers, with the reason for that; invalid if none was. If
  /// there is one, an exhausted search is no proof, and nor is anything that was learnt since.
  struct RangeExit {
    IntVar var;
    Reason reason;
  };
  [[nodiscard]] const RangeExit& left_range() const { return left_range_; }

  /// From within a module: runs the clauses and the modules before it to their fixpoint.
  bool propagate_before(const Module& module);

  // Looking ahead, with clauses alone.

  /// Returns false on a conflict.
  bool propagate_clauses();
  /// At level 0, after `propagate_clauses`: assumes an open literal, and returns `test(consistent)`, which may read the
  /// assignment. Neither the modules nor the heuristic notice.
  template <class Test>
  bool probe(Lit lit, const Test& test) {
    assert(level() == 0 && !is_false(lit));
    open_level(lit);
    const bool result = test(propagate_clauses());
    undo_probe(0);
    return result;
  }
  /// After `propagate_clauses`: what binary clauses derive from a literal.
  [[nodiscard]] std::span<const Lit> implied_by(Lit lit) const;

  // Hints for the decision heuristic.

  /// Decide `lit` as true until the search learns better.
  void prefer(Lit lit);
  /// False if the user has chosen the phases, which Module::steer should then leave alone.
  [[nodiscard]] bool phases_are_free() const;
  void set_preference(Var var, Preference preference);
  /// As if the variable had been in so many conflicts.
  void add_activity(Var var, double conflicts);
  /// The value of an integer variable in the last answer, if there was one since the variable was made.
  [[nodiscard]] const std::int64_t* last_value(IntVar var) const {
    return last_values_.covers(var) ? &last_values_[var] : nullptr;
  }

  /// A module takes over the decisions through Module::steer, or hands them back. Either makes the search start again
  /// from its assumptions. Meanwhile it does not restart, which would only repeat them.
  void hand_over_decisions(bool to_module) { module_should_decide_ = to_module; }

  // Checking.

  /// Null unless one is being written.
  [[nodiscard]] Proof* proof() const { return proof_; }
  [[nodiscard]] bool checks_explanations() const;
  /// If explanations are checked: has Module::refutes confirm a clause that the module behind `reason` has derived.
  void check_lemma(std::span<const Lit> lits, Reason reason);

  // Effort.

  /// One tick stands for about one cache line touched.
  void add_ticks(std::uint64_t ticks) { ticks_ += ticks; }
  [[nodiscard]] std::uint64_t ticks() const { return ticks_; }
  [[nodiscard]] std::uint64_t conflicts() const { return conflicts_; }
  [[nodiscard]] std::uint64_t restarts() const { return restarts_; }
  [[nodiscard]] std::uint64_t seed() const;
  /// A module whose work can take long polls this. It may then return true with work left over, as long as it resumes
  /// that work when it is called again: the engine decides nothing while a stop is requested.
  [[nodiscard]] bool stop_requested() const { return stop_.load(std::memory_order_relaxed); }
  [[nodiscard]] const std::atomic<bool>& stop_flag() const { return stop_; }

 protected:
  Context(const EngineSettings& settings, const std::atomic<bool>& stop);
  ~Context();

  /// The level stays empty if `lit` is already true.
  void open_level(Lit lit) {
    trail_.open_level(now());
    if (!is_true(lit)) trail_.assign(lit, {});
  }
  /// Runs the clauses, and the modules before `end`, which may be null, to their fixpoint.
  bool propagate_up_to(const Module* end);
  /// Closes levels on which only clauses were propagated.
  void undo_probe(std::uint32_t level);
  /// Makes `lit` true now and after every backtrack.
  bool add_unit(Lit lit);
  /// Records that the problem has no solution.
  void refute();

  const EngineSettings& settings_;
  const std::atomic<bool>& stop_;
  Trail trail_;
  BoundStore bounds_;
  ModuleList modules_;
  std::unique_ptr<ClauseStore> clauses_;
  std::unique_ptr<Decider> decider_;
  std::unique_ptr<BoundLiterals> bound_literals_;
  std::unique_ptr<EliminatedClauses> eliminated_;
  std::unique_ptr<Reasons> reasons_;
  /// Null unless a debugging option asks for it.
  std::unique_ptr<Audit> audit_;
  Proof* proof_ = nullptr;

  std::uint32_t propagated_ = 0;
  std::uint32_t assumed_levels_ = 0;
  std::uint64_t restarts_ = 0;
  std::uint64_t problem_clauses_ = 0;
  bool inconsistent_ = false;
  bool in_conflict_ = false;
  bool module_should_decide_ = false;
  Explanation conflict_;
  std::uint32_t conflict_clause_ = kNoIndex;
  IndexedVector<Var, std::uint8_t> frozen_;
  /// Units that were found above level 0.
  std::vector<Lit> late_units_;
  IndexedVector<IntVar, std::int64_t> last_values_;

 private:
  bool propagate_links();
  bool assert_late_units();
  bool raise(IntVar var, Wide value, Reason reason);
  bool fail_on(Lit lit, Reason reason);
  bool fail_on_clause(std::uint32_t clause);
  bool note_conflict(Reason reason);
  bool insert_clause(std::span<const Lit> lits, bool redundant, std::uint32_t glue);
  bool store_clause(std::vector<Lit>& lits, bool redundant, std::uint32_t glue);
  void restore(Var var);

  std::uint64_t ticks_ = 0;
  std::uint64_t conflicts_ = 0;
  RangeExit left_range_;
  std::vector<Lit> clause_buffer_;
};

}  // namespace asolve
