// Keeps the literals that stand for bounds in step with the bound store.
#pragma once

#include <cstdint>
#include <vector>

#include "engine/core/types.hpp"

namespace asolve {

class Engine;

class BoundLiterals {
 public:
  enum class Use : std::uint8_t {
    /// For a decision; the variable is recycled unless a clause takes it.
    transient,
    /// For learnt clauses alone; never decided on.
    learnt,
    lasting,
  };

  explicit BoundLiterals(Engine& engine) : engine_(engine) {}

  Lit get(Bound bound, Use use);
  [[nodiscard]] bool empty() const { return links_.empty(); }
  [[nodiscard]] bool is_bound(Lit lit) const { return links_.covers(lit.var()) && links_[lit.var()].bound.var.valid(); }
  [[nodiscard]] Bound bound_of(Lit lit) const {
    return lit.negative() ? ~links_[lit.var()].bound : links_[lit.var()].bound;
  }
  /// A clause takes the literal, which may be any.
  void keep(Lit lit) {
    if (is_bound(lit) && links_[lit.var()].use == Use::transient) promote(lit.var(), Use::lasting);
  }
  /// Protects a literal, which may be any, from recycling while it is an assumption; `change` is 1 or -1.
  void hold(Lit lit, int change) {
    if (is_bound(lit)) links_[lit.var()].holds += change;
  }
  /// Frees the latest transient literals, as far as they are neither assigned nor held.
  void recycle();

  /// Returns false on a conflict.
  bool propagate();
  void undo(Moment kept);

 private:
  struct Link {
    /// On a variable that is not negated; invalid if the Boolean variable stands for no bound.
    Bound bound{};
    int holds = 0;
    Use use = Use::lasting;
  };
  struct Attached {
    std::int64_t value;
    Lit lit;
  };
  using AttachedList = std::vector<Attached>;

  static AttachedList::iterator first_above(AttachedList& list, std::int64_t value);
  Lit create(Bound bound, Use use);
  void promote(Var var, Use use);
  /// Assigns a literal whose bound was settled before. Returns whether it must be checked again after a backtrack.
  bool catch_up(Var var);

  Engine& engine_;
  IndexedArray<Var, Link> links_;
  /// By rising value.
  IndexedVector<Index<IntVarTag>, AttachedList> attached_;
  std::vector<Var> transient_;
  std::vector<Var> spare_;
  /// Assigned at a higher level than their bound, so that a backtrack can part the two.
  std::vector<Var> late_;
  bool backtracked_ = false;
  Moment cursor_;
};

}  // namespace asolve
