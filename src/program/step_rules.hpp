// The rules of one step, by the atoms that they define, and the positive loops among those atoms.
#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "program/program.hpp"
#include "support/lists.hpp"

namespace asolve {

/// The step's new atoms, and the older ones that get rules in it, are numbered from 0 as its nodes.
class StepRules {
 public:
  /// The step is all that `program` holds beyond `before`.
  StepRules(const Program& program, const ProgramExtent& before);

  [[nodiscard]] const Program& program() const { return program_; }
  [[nodiscard]] std::uint32_t first_rule() const { return first_rule_; }
  [[nodiscard]] std::uint32_t node_count() const { return new_atoms_ + size32(redefined_); }
  /// kNoIndex if the step does not define the atom.
  [[nodiscard]] std::uint32_t node_of(AtomId atom) const {
    if (atom.index >= first_atom_) return atom.index - first_atom_;
    const auto found = redefined_nodes_.find(atom.index);
    return found == redefined_nodes_.end() ? kNoIndex : found->second;
  }
  [[nodiscard]] AtomId atom_of(std::uint32_t node) const {
    return node < new_atoms_ ? AtomId(first_atom_ + node) : redefined_[node - new_atoms_];
  }
  [[nodiscard]] std::span<const AtomId> redefined() const { return redefined_; }
  [[nodiscard]] std::span<const std::uint32_t> rules_of(std::uint32_t node) const { return rules_of_[node]; }

  /// For each node the number of its cyclic component in the positive dependency graph, or else kNoIndex. Nodes for
  /// which `outside_loops` holds take no part.
  [[nodiscard]] std::vector<std::uint32_t> find_loops(const std::vector<bool>& outside_loops) const;

 private:
  const Program& program_;
  std::uint32_t first_rule_;
  std::uint32_t first_atom_;
  std::uint32_t new_atoms_;
  std::vector<AtomId> redefined_;
  std::unordered_map<std::uint32_t, std::uint32_t> redefined_nodes_;
  Lists<std::uint32_t> rules_of_;
};

}  // namespace asolve
