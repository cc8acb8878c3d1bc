// Difference constraints over the engine's integer variables.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "engine/core/context.hpp"
#include "engine/core/lit_watches.hpp"
#include "engine/proof/proof_text.hpp"
#include "support/pooled_list.hpp"
#include "theories/linear/rows/integer_row.hpp"

namespace asolve {

/// Detects cycles whatever the domains, pushes bounds along true edges and falsifies edges that the bounds exclude. Its
/// variables need not be fixed by the search: once propagation is done, values within the bounds exist.
class DifferenceGraph final : public Module {
 public:
  /// `patience` is in ticks per edge: see `is_overdrawn`.
  explicit DifferenceGraph(Context& context, std::uint64_t patience = 32);

  /// At level 0.
  void add_edge(const DifferenceEdge& edge);
  /// All edges added so far. The token of each reason, as in Context::left_range, is an index into them.
  [[nodiscard]] std::span<const DifferenceEdge> edges() const { return edges_; }

  /// Marks a variable that the search fixes, so that `earliest_schedule` keeps its value.
  void pin(IntVar var) { nodes_.grow_to(var.var()).pinned = true; }
  /// For a total assignment: the values that clingo-dl would give, from the true edges alone.
  /// A variable that is on no true edge has none.
  [[nodiscard]] std::vector<ScheduledValue> earliest_schedule() const;

  bool propagate() override;
  void undo(Moment kept) override;
  Lit steer(Lit decision) override;
  Lit branch() override;
  bool check() override;
  bool refutes(std::uint32_t token, const Hypothesis& facts) override;
  void explain(std::uint32_t token, Lit lit, Moment when, Explanation& out) override;
  void explain_bound(std::uint32_t token, Bound needed, Moment when, Explanation& out) override;
  void justify(std::uint32_t token, Proof& proof, ProofText& hints) override;
  void report(CounterSink& counters) const override;

 private:
  using NodeId = Index<IntVarTag>;
  /// An edge gives an arc from `from` to `to` for lower bounds, and one from `~to` to `~from` for upper bounds.
  struct Arc {
    std::int64_t weight;
    IntVar head;
    std::uint32_t edge;
  };
  struct Candidate {
    Arc arc;
    Lit condition;
  };
  /// One for each variable and one for its negative.
  struct Side {
    PooledList<Arc> active;
    /// The best bound that is waiting in the queue, and the edge that gives it.
    std::int64_t label = INT64_MIN;
    std::uint32_t via = kNoIndex;
  };
  struct Node {
    /// Satisfies the floating edges: those that became true while their start had no lower bound.
    Wide potential = 0;
    bool pinned = false;
  };
  struct Queued {
    std::int64_t key;
    IntVar var;
    friend bool operator<(const Queued& a, const Queued& b) { return a.key < b.key; }
  };
  struct Activation {
    std::uint32_t position;
    std::uint32_t edge;
  };
  /// A run that read earlier levels than its own. They are unread again once it is undone.
  struct Batch {
    Moment first_read;
    std::uint32_t position;
  };

  [[nodiscard]] IntVar tail_of(std::uint32_t edge) const {
    return edges_[edge].from.valid() ? edges_[edge].from : origin_;
  }
  [[nodiscard]] IntVar head_of(std::uint32_t edge) const { return edges_[edge].to.valid() ? edges_[edge].to : origin_; }
  bool take_new_edges();
  /// How far the edge would push its head.
  [[nodiscard]] Wide push_of(std::uint32_t edge) const;
  [[nodiscard]] bool is_overdrawn() const;
  bool catch_up(bool may_stop);
  bool read_trails(bool may_stop);
  void deactivate(std::size_t kept);
  bool activate_waiting(bool may_stop);
  bool activate_joining(bool may_stop);
  bool sweep(std::span<const std::uint32_t> waiting);
  void sweep_potentials(std::span<const std::uint32_t> path_order);
  bool activate(std::uint32_t edge);
  bool repair_potentials(std::uint32_t edge);
  bool fail_on_cycle(std::uint32_t last, std::uint32_t first);
  void read_bounds(bool negative, std::uint32_t begin, std::uint32_t end);
  void enqueue(IntVar var, Wide value, std::int64_t old_value, std::uint32_t via);
  /// `new_edge` is the one edge that may close a cycle, or kNoIndex.
  bool push_bounds(std::uint32_t new_edge);
  void clear_queue();
  void falsify_edges(IntVar var);

  Context& context_;
  std::uint64_t patience_;
  IntVar origin_;
  std::vector<DifferenceEdge> edges_;
  /// By edge, for those that a proof has needed: its head less its tail.
  std::vector<ProofName> names_;
  std::uint32_t edges_taken_ = 0;
  IndexedVector<IntVar, Side> sides_;
  IndexedVector<IntVar, PooledList<Candidate>> candidates_;
  IndexedVector<NodeId, Node> nodes_;
  ListPool<Arc> arc_pool_;
  ListPool<Candidate> candidate_pool_;
  LitWatches<std::uint32_t> watches_;
  std::vector<bool> is_floating_;
  /// By edge: an opposite one that excludes it, until either has been true; otherwise kNoIndex.
  std::vector<std::uint32_t> rivals_;
  /// With weights so large that bounds could leave their range, every edge is treated as floating.
  Wide weight_magnitude_ = 0;
  bool all_floating_ = false;
  /// Whether any variable, or its negative, ever had a lower bound.
  std::array<bool, 2> bounded_{};

  Moment cursor_;
  /// The ticks of the graph since the last backjump, and the literals that this had kept.
  std::uint64_t spent_ = 0;
  std::uint32_t kept_lits_ = 0;
  bool lags_ = false;
  bool batch_failed_ = false;
  std::vector<Batch> batches_;
  /// True edges that are not active yet, in the order of the trail, and those of them whose turn it is.
  std::vector<std::uint32_t> waiting_;
  std::vector<std::uint32_t> joining_;
  std::vector<Activation> activations_;
  std::vector<Queued> queue_;
  std::vector<std::pair<Wide, IntVar>> potential_queue_;
  std::vector<std::pair<IntVar, Wide>> old_potentials_;
  std::vector<std::uint32_t> cycle_edges_;
  Explanation cycle_;
  std::uint64_t cycles_ = 0;
  std::uint64_t batch_count_ = 0;
};

}  // namespace asolve
