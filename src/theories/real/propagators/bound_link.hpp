// Keeps the simplex's bounds in step with the engine's literals and integer bounds, and traces bounds back to them.
#pragma once

#include <span>
#include <vector>

#include "engine/core/context.hpp"
#include "engine/proof/proof_text.hpp"
#include "theories/linear/simplex/simplex.hpp"

namespace asolve {

/// Whether something that happened at `when` is undone by a return to `kept`.
inline bool is_after(Moment when, Moment kept) { return when.lits > kept.lits || when.bounds > kept.bounds; }

class BoundLink : public Module {
 public:
  /// `condition` implies the bound.
  struct Guarded {
    ColumnBound bound;
    Lit condition;
    /// The next one with this condition, or kNoIndex.
    std::uint32_t next;
  };

  BoundLink(Context& context, std::uint32_t greedy_pivots, std::uint32_t shift_columns = 200)
      : context_(context), simplex_(context.stop_flag(), greedy_pivots, shift_columns) {}

  Simplex& simplex() { return simplex_; }

  /// At level 0, unless the condition is unassigned.
  void add(Lit condition, ColumnBound bound);
  /// Sets a bound during propagation at level 0. Returns false on a conflict.
  bool add_fact(ColumnBound bound) { return follow({std::move(bound), kTrue, kNoIndex}); }
  /// The side that follows the lower bound of `var`. A new column needs level 0.
  Side link(IntVar var);
  /// With a proof: what it calls a column. Only a real needs to be told.
  void set_name(Column column, ProofName name) { names_.grow_to(column) = name; }
  ProofName name_of(Proof& proof, Column column);
  /// The reverse of `link`; invalid for other sides.
  [[nodiscard]] IntVar integer_at(Side side) const { return sides_.covers(side) ? sides_[side].integer : IntVar(); }

  [[nodiscard]] const Guarded& guarded(std::uint32_t index) const { return guarded_[index]; }
  [[nodiscard]] std::uint32_t guarded_count() const { return size32(guarded_); }
  /// The first one with this condition, or kNoIndex.
  [[nodiscard]] std::uint32_t first_guarded(Lit condition) const {
    return first_guarded_.covers(condition) ? first_guarded_[condition] : kNoIndex;
  }
  [[nodiscard]] bool has_guarded(Side side) const { return sides_.covers(side) && !sides_[side].guarded.empty(); }
  /// The guarded bounds on the other side that this bound contradicts and the one in force does not.
  std::span<const std::uint32_t> excluded_by(const ColumnBound& bound);
  /// Whether the values of the columns meet all bounds that `condition` implies.
  [[nodiscard]] bool is_met(Lit condition) const;

  /// Whether a bound stems from the bound of an integer variable.
  [[nodiscard]] bool is_integer_bound(std::uint32_t bound) const { return !sources_[bound].lit.valid(); }
  /// The literal behind any other bound.
  [[nodiscard]] Lit condition_of(std::uint32_t bound) const { return sources_[bound].lit; }
  /// Adds facts that imply the premises, after loosening those by a weighted total below `excess`.
  void trace(std::span<const Simplex::Premise> premises, DeltaNumber excess, Explanation& out);
  /// Reports the clash that the simplex has found.
  bool fail();

  /// Sets a bound that does not cross the opposite one. It lasts until `release`, or until the search moves on.
  void hold(Side side, const DeltaNumber& value);
  void release() { simplex_.retract_to(size32(sources_)); }

  bool propagate() override;
  void undo(Moment kept) override;
  void justify(std::uint32_t token, Proof& proof, ProofText& hints) override;
  bool refutes(std::uint32_t token, const Hypothesis& facts) override;

 private:
  struct SideState {
    /// If `sorted`, the tightest comes first.
    std::vector<std::uint32_t> guarded;
    bool sorted = true;
    IntVar integer;
  };
  struct Source {
    /// Invalid for the bound of an integer variable.
    Lit lit;
    Moment when;
  };

  void explain_bound(std::uint32_t token, Bound needed, Moment when, Explanation& out) override;
  bool follow(const Guarded& guarded);
  bool follow(IntVar var);
  bool restrict(const ColumnBound& bound, Lit source);
  void trace_bound(const Simplex::Premise& premise, DeltaNumber& excess, Explanation& out) const;
  void trace_literal(const Simplex::Premise& premise, DeltaNumber& excess, Explanation& out) const;

  Context& context_;
  Simplex simplex_;
  std::vector<Guarded> guarded_;
  IndexedVector<Lit, std::uint32_t> first_guarded_;
  IndexedVector<Side, SideState> sides_;
  IndexedVector<IntVar, Side> linked_;
  IndexedVector<Column, ProofName> names_;
  /// One for each bound of the simplex that is not merely held.
  std::vector<Source> sources_;
  Moment read_;
  /// What was added after the trails may have been read past it.
  std::vector<std::uint32_t> late_guarded_;
  std::vector<IntVar> late_integers_;
  std::vector<const Simplex::Premise*> latest_first_;
  Explanation clash_;
};

}  // namespace asolve
