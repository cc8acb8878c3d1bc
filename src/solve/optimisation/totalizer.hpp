// Counts true literals in a tree of unary sums (Bailleux and Boufkhad), built only as far as it is asked.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/engine.hpp"
#include "engine/proof/proof_text.hpp"

namespace asolve {

class Totalizer {
 public:
  explicit Totalizer(std::span<const Lit> inputs);

  [[nodiscard]] std::uint32_t size() const { return nodes_.back().size; }
  /// At level 0: a frozen literal that is true if at least `count` inputs are; `count` is from 1 to `size()`.
  Lit at_least(Engine& engine, std::uint32_t count);
  /// In a proof, after `at_least`: the number of true inputs.
  [[nodiscard]] ProofName count() const { return nodes_.back().count; }
  /// At level 0, unless a fact bounds the count: makes all its literals true, which satisfies its clauses for good. A
  /// proof could not justify that, and leaves them as they are.
  void switch_off(Engine& engine);

 private:
  struct Node {
    /// For at least 1, 2 and so on.
    std::vector<Lit> outputs;
    std::uint32_t size;
    /// In a proof, how many of its inputs are true.
    ProofName count = {};
  };

  /// The inputs come first; then inner node i joins the nodes 2i and 2i + 1.
  std::vector<Node> nodes_;
};

}  // namespace asolve
