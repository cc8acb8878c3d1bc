// The true edges of `#edge` statements must form no cycle.
#pragma once

#include <array>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "engine/core/context.hpp"
#include "engine/core/lit_watches.hpp"
#include "engine/core/reason_stack.hpp"

namespace asolve {

class Acyclicity final : public Module {
 public:
  explicit Acyclicity(Context& context) : context_(context) {}

  /// At level 0.
  void add_edge(std::int32_t from, std::int32_t to, Lit lit);

  bool propagate() override;
  void undo(Moment kept) override;
  void justify(std::uint32_t token, Proof& proof, ProofText& hints) override;
  bool refutes(std::uint32_t token, const Hypothesis& facts) override;
  void explain(std::uint32_t token, Lit /*lit*/, Moment /*when*/, Explanation& out) override {
    reasons_.explain(token, out);
  }

 private:
  /// Arrays of two are indexed by the direction in which edges are followed.
  enum Direction : std::size_t { kForward, kBackward };
  struct Edge {
    /// The node that each direction leads to.
    std::array<std::uint32_t, 2> target;
    Lit lit;
    std::uint32_t statement;
  };
  struct Node {
    std::vector<std::uint32_t> outgoing;
    std::array<std::vector<std::uint32_t>, 2> active;
    /// The search that last reached the node, and the edge by which it did.
    std::array<std::uint64_t, 2> search{};
    std::array<std::uint32_t, 2> via{};
  };
  struct Activation {
    std::uint32_t position;
    std::uint32_t edge;
  };

  std::uint32_t node_of(std::int32_t name);
  bool activate(std::uint32_t edge, std::uint32_t position);
  void reach(Direction direction, std::uint32_t node, std::uint32_t via);
  [[nodiscard]] bool reached(Direction direction, std::uint32_t node) const {
    return nodes_[node].search[direction] == search_;
  }
  /// Falsifies `closing`, which leads from a node ahead of `edge` to a node behind it.
  bool forbid(std::uint32_t closing, std::uint32_t edge);

  Context& context_;
  std::unordered_map<std::int32_t, std::uint32_t> node_of_name_;
  std::vector<Node> nodes_;
  std::vector<Edge> edges_;
  LitWatches<std::uint32_t> watches_;
  /// Edges that were true when they were added.
  std::vector<std::uint32_t> waiting_;
  std::vector<Activation> activations_;
  std::uint32_t cursor_ = 0;
  std::uint64_t search_ = 0;
  std::array<std::vector<std::uint32_t>, 2> reached_;
  std::vector<Lit> path_;
  ReasonStack reasons_;
  std::uint32_t statements_ = 0;
  /// The edges of the last cycle and, with a proof, those behind each token.
  std::vector<std::uint32_t> cycle_;
  std::vector<std::vector<std::uint32_t>> cycles_;
};

}  // namespace asolve
