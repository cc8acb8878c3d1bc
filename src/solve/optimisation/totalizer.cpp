#include "solve/optimisation/totalizer.hpp"

#include <algorithm>

#include "engine/proof/proof.hpp"

namespace asolve {

Totalizer::Totalizer(std::span<const Lit> inputs) {
  for (const Lit input : inputs) nodes_.push_back({{input}, 1});
  for (std::size_t left = 0; left + 1 < nodes_.size(); left += 2)
    nodes_.push_back({{}, nodes_[left].size + nodes_[left + 1].size});
}

Lit Totalizer::at_least(Engine& engine, std::uint32_t count) {
  const auto reaches = [](const Node& node, std::uint32_t amount) {
    return amount == 0 ? kTrue : node.outputs[amount - 1];
  };
  Proof* const proof = engine.proof();
  for (std::size_t input = 0; proof != nullptr && input < size() && !nodes_[input].count.valid(); ++input) {
    nodes_[input].count = proof->name(0, 1, nodes_[input].outputs[0]);
  }
  for (std::size_t inner = 0; inner + 1 < size(); ++inner) {
    const Node& left = nodes_[2 * inner];
    const Node& right = nodes_[2 * inner + 1];
    Node& node = nodes_[size() + inner];
    if (proof != nullptr && !node.count.valid()) node.count = proof->name(0, 1, left.count, 1, right.count);
    // Each count is at least 0, which its parent must know.
    if (proof != nullptr && node.outputs.empty()) proof->infer(proof->text("p", node.count));
    const Citation citation(engine, [&](const Proof& own) { return own.text("p", node.count); });
    while (node.outputs.size() < std::min(count, node.size)) {
      node.outputs.push_back(engine.new_lit());
      engine.freeze(node.outputs.back());
      const std::uint32_t sum = size32(node.outputs);
      if (proof != nullptr) proof->define(node.outputs.back(), ProofBound{node.count, sum});
      for (std::uint32_t part = sum - std::min(sum, right.size); part <= std::min(sum, left.size); ++part) {
        engine.add_clause({~reaches(left, part), ~reaches(right, sum - part), node.outputs.back()});
      }
    }
  }
  return nodes_.back().outputs[count - 1];
}

void Totalizer::switch_off(Engine& engine) {
  if (engine.proof() != nullptr) return;
  for (const Node& node : std::span(nodes_).subspan(size())) {
    for (const Lit output : node.outputs) engine.add_clause({output});
  }
}

}  // namespace asolve
