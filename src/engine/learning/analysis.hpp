// Conflict analysis: resolves along the two trails to the first unique implication point.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/clauses/clause_store.hpp"
#include "engine/core/bound_literals.hpp"
#include "engine/engine.hpp"
#include "engine/learning/bound_policy.hpp"
#include "engine/learning/reasons.hpp"

namespace asolve {

/// Learnt clauses up to these glues are kept for good, or for two reductions without use.
inline constexpr std::uint32_t kCoreGlue = 2;
inline constexpr std::uint32_t kMiddleGlue = 6;

class Analysis {
 public:
  explicit Analysis(Engine& engine)
      : engine_(engine),
        trail_(engine.trail()),
        bounds_(engine.bounds()),
        bound_policy_(engine.settings().bound_learning) {}

  struct Scope {
    /// The levels up to this one hold assumptions. Unless they are kept, they count as one in a glue.
    std::uint32_t assumed_levels = 0;
    /// Whether a backjump keeps those levels where it can, and implies the literal late.
    bool keep_assumed = false;
    bool bump_reasons = false;
  };
  /// Learns a clause from the engine's conflict, backjumps and asserts it. Returns false if the problem is refuted.
  bool learn(const Scope& scope);
  [[nodiscard]] std::span<const Lit> learnt() const { return learnt_; }
  [[nodiscard]] std::uint32_t glue() const { return glue_; }

  /// The decisions from which the true facts follow.
  std::vector<Lit> decisions_behind(const Explanation& facts);

 private:
  enum Mark : std::uint8_t { kSeen = 1, kRemovable = 2, kPoison = 4, kInBlock = 8 };
  struct EventMark {
    /// The value that the clause needs from the event, if it is seen.
    std::int64_t needed = 0;
    /// The value that follows from the clause, if it is removable.
    std::int64_t implied = 0;
    std::uint8_t marks = 0;
  };
  /// What the clause holds of one level.
  struct LevelUse {
    std::uint32_t count = 0;
    /// The least length of the Boolean trail at which one of those facts held.
    std::uint32_t earliest = kNoIndex;
    std::uint64_t stamp = 0;
  };

  [[nodiscard]] std::uint32_t level_of(Var var) const { return trail_.assignment(var).level; }
  [[nodiscard]] Lit true_lit(Var var) const { return Lit(var, trail_.value(Lit(var)) < 0); }
  /// Calls the visitors on the reason of `var` until one returns false.
  template <class OnVar, class OnBound>
  bool visit_reason(Var var, const OnVar& on_var, const OnBound& on_bound);

  void prepare();
  [[nodiscard]] std::uint32_t highest_level(const Explanation& facts) const;
  void note(Var var);
  void note(Bound bound);
  void note_all(const Explanation& facts);
  void use_level(std::uint32_t level, std::uint32_t position);
  std::uint32_t pop_event();
  void expand(std::uint32_t event);
  void resolve(Var var);
  void touch(ClauseRef ref);
  bool find_implication_point();
  void settle_lower_bounds();
  void bump(const Scope& scope);
  std::uint32_t count_glue();
  void assert_learnt(const Scope& scope);
  void tell_proof(Proof& proof);
  void clear();
  bool first_of_level(std::uint32_t level);

  // In minimization.cpp.
  void minimize();
  bool is_redundant(Var var, int depth);
  bool is_redundant(Bound bound, int depth);
  bool reason_is_redundant(Var var, int depth);
  bool reason_is_redundant(std::uint32_t event, std::int64_t needed, int depth);
  void mark(Var var, Mark mark);
  void shrink();
  Var shrink_block(std::span<const Var> block);
  void drop_weaker_bounds();

  Engine& engine_;
  const Trail& trail_;
  const BoundStore& bounds_;
  std::uint32_t assumed_levels_ = 0;
  BoundPolicy bound_policy_;
  bool keeps_bounds_ = false;

  IndexedVector<Var, std::uint8_t> marks_;
  std::vector<EventMark> event_marks_;
  std::vector<LevelUse> levels_;
  std::uint64_t stamp_ = 0;
  std::vector<Var> seen_;
  std::vector<Var> marked_;
  std::vector<std::uint32_t> marked_events_;
  std::vector<std::uint32_t> used_levels_;

  std::uint32_t conflict_level_ = 0;
  std::uint32_t open_lits_ = 0;
  std::uint32_t open_events_ = 0;
  /// A heap of the seen events that are not yet resolved.
  std::vector<std::uint32_t> events_;
  /// The implication point is a variable or else an event.
  Var point_;
  std::uint32_t point_event_ = kNoIndex;
  std::vector<Var> lower_vars_;

  Explanation clash_;
  /// One for each depth of minimisation.
  std::vector<Explanation> scratch_;
  std::vector<std::uint32_t> block_heap_;
  std::vector<Var> block_vars_;
  std::vector<Bound> learnt_bounds_;
  std::vector<Lit> learnt_;
  std::uint32_t glue_ = 0;
};

template <class OnVar, class OnBound>
bool Analysis::visit_reason(Var var, const OnVar& on_var, const OnBound& on_bound) {
  const Reason reason = trail_.assignment(var).reason;
  if (reason.kind == Reason::kLit) return on_var(Lit::from_index(reason.data).var());
  if (reason.kind == Reason::kClause) {
    for (const Lit lit : engine_.clauses()[reason.data]) {
      if (lit.var() != var && !on_var(lit.var())) return false;
    }
    return true;
  }
  if (reason.kind == Reason::kLink) return on_bound(engine_.bound_literals().bound_of(true_lit(var)));
  if (reason.kind < Reason::kExplained) return true;
  return engine_.reasons().visit_explanation(
      true_lit(var), [&](Lit lit) { return on_var(lit.var()); }, on_bound);
}

}  // namespace asolve
