// The literals of the program's atoms, and what its rules and edges say about them.
#pragma once

#include "logic/definitions.hpp"

namespace proof_checker {

class Rules {
 public:
  Rules(const Program& program, Knowledge& knowledge, Definitions& definitions);

  /// An atom that has no literal yet gets a new variable, or is false if nothing can make it true.
  Lit literal(const Term& term);
  Lit condition(Range range) { return definitions_.all_of(literals(range)); }
  Sum weights(Range range);
  /// Gives an atom that has no literal yet the one that a rule shows it to equal.
  void equate(Index atom, Index rule);

  // Inferences. Each may be made under assumptions, once `prepare` has seen its rules or edges without any.
  void prepare_rule(Index rule);
  void prepare_edge(Index edge) { literals(program_.edges[edge].condition); }
  /// Fails if the rule is violated.
  void check_rule(Index rule);
  /// Falsifies the atoms, if no rule can derive one of them from outside the set.
  void falsify_unfounded(std::span<const Index> set);
  /// Falsifies the last condition that is not true, if the edges enter each node as often as they leave it.
  void break_cycle(std::span<const Index> edges);

 private:
  std::vector<Lit> literals(Range range);
  /// The bound that is true exactly if the body is. Nothing if no variable stands for a normal body so far.
  std::optional<Bound> known_body(Index rule);
  [[nodiscard]] bool cannot_hold_outside(const Rule& rule);
  bool is_blocked(Index rule, std::span<const Index> set);

  const Program& program_;
  Knowledge& knowledge_;
  Definitions& definitions_;
  std::vector<Lit> atom_lits_;
  /// By rule: the literal of a normal body, or the place of a weight body in `weight_bodies_`; or kNone.
  std::vector<Index> bodies_;
  std::vector<Bound> weight_bodies_;
  std::vector<bool> is_prepared_;
  std::vector<bool> in_set_;
};

}  // namespace proof_checker
