// Chooses the engine's literals for the atoms and bodies of one step, with as few variables as it can.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "asp/translation/completion.hpp"
#include "asp/translation/weight_bodies.hpp"
#include "program/step_rules.hpp"

namespace asolve {

class StepLiterals : CompletionTarget {
 public:
  StepLiterals(const CompletionTarget& target, const StepRules& step, WeightBodies& weight_bodies);

  /// Gives each node its literal.
  void choose_all();
  /// The literal of a node in heads.
  [[nodiscard]] Lit head(std::uint32_t node) const { return head_lits_[node]; }
  /// For a rule of the step; made when it is first asked for.
  Lit body(std::uint32_t index);

  [[nodiscard]] bool is_split(std::uint32_t node) const { return atoms.role(step_.atom_of(node)) == AtomRole::split; }
  /// By node: it has a support whenever it is true.
  [[nodiscard]] const std::vector<bool>& founded() const { return founded_; }
  void mark_founded(std::uint32_t node) { founded_[node] = true; }
  /// Whether the choice of its literal has said all about it.
  [[nodiscard]] bool is_complete(std::uint32_t node) const { return complete_[node]; }

 private:
  void set_literal(std::uint32_t node, Lit lit);
  /// The same for a literal that the rule shows the node to equal.
  void equate(std::uint32_t node, Lit lit, std::uint32_t rule);
  void fix_constants();
  bool derive_constants();
  void choose_literal(std::uint32_t root);
  void complement_other_head(std::uint32_t node, std::uint32_t index);

  const Program& program_;
  const StepRules& step_;
  WeightBodies& weight_bodies_;
  std::vector<Lit> head_lits_;
  std::vector<Lit> body_lits_;
  std::vector<bool> founded_;
  std::vector<bool> complete_;
  /// By node: `choose_literal` has seen it.
  std::vector<bool> entered_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> path_;
};

}  // namespace asolve
