// Keeps the visited nodes of a graph in one cycle, given clauses that make the arcs a permutation. A path must not
// close while a visited node lies outside it, and all visited nodes must reach each other. The explanations follow
// Francis and Stuckey, "Explaining circuit propagation" (2014).
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "engine/core/inference_log.hpp"
#include "support/lists.hpp"
#include "theories/integer/propagators/wake_queue.hpp"

namespace asolve {

class Circuit final : public Module {
 public:
  /// Between two different nodes.
  struct Arc {
    std::uint32_t from;
    std::uint32_t to;
    Lit lit;
  };
  struct Graph {
    /// By node: it is not visited.
    std::vector<Lit> skipped;
    /// Sorted by their ends.
    std::vector<Arc> arcs;
  };

  explicit Circuit(Context& context) : context_(context), queue_(context) {}

  /// At level 0.
  void add(Lit condition, const Graph& graph);

  bool propagate() override;
  void undo(Moment kept) override;
  void explain(std::uint32_t token, Lit lit, Moment when, Explanation& out) override;
  bool refutes(std::uint32_t token, const Hypothesis& facts) override;

 private:
  /// An arc as one of its ends sees it.
  struct Link {
    std::uint32_t node;
    Lit lit;
  };
  struct Tour {
    Lit condition;
    std::vector<Lit> skipped;
    /// The arcs that leave each node, and those that enter it.
    std::array<Lists<Link>, 2> links;
    /// The arc that last left each node. It is out of date if its literal is not true.
    std::vector<Link> taken;
    /// Searches in a row that found nothing, and runs that still go without one.
    std::uint32_t idle_searches = 0;
    std::uint32_t rest = 0;
  };
  struct Inference {
    std::uint32_t tour;
    std::vector<Lit> premises;
  };

  [[nodiscard]] bool has_successor(const Tour& tour, std::uint32_t node) const {
    return context_.is_true(tour.taken[node].lit);
  }
  void find_successors(Tour& tour);
  bool check_paths(std::uint32_t index);
  bool check_path(std::uint32_t index, std::uint32_t first, std::size_t visited);
  bool check_reach(std::uint32_t index, std::uint32_t root, bool backwards);
  /// The nodes outside the last path or search are skipped.
  bool skip_unmarked(std::uint32_t index, std::vector<Lit> premises);
  bool run(std::uint32_t index);

  Context& context_;
  std::vector<Tour> tours_;
  WakeQueue queue_;
  InferenceLog<Inference> inferences_;

  /// The nodes of the last path or search have the mark `stamp_`.
  std::vector<std::uint64_t> marks_;
  std::uint64_t stamp_ = 0;
  std::vector<std::uint32_t> found_;
  std::vector<std::uint8_t> is_entered_;
};

}  // namespace asolve
