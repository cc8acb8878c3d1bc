// Clauses that leave only some of the answers that are images of each other: of each kind the lexicographically least
// stays (Crawford, Ginsberg, Luks and Roy). They hold only under a guard, so the search can do without them at any
// time.
#pragma once

#include <span>
#include <vector>

#include "asp/symmetry/automorphisms.hpp"
#include "asp/translation/atom_literals.hpp"
#include "engine/engine.hpp"
#include "program/program.hpp"

namespace asolve {

/// For one call, which must want one answer or one optimum of a program that `graph_of` covers.
class SymmetryBreaking {
 public:
  SymmetryBreaking(Engine& engine, const Program& program, const AtomLiterals& atoms);

  /// Whether the search has spent many times what it takes to look for symmetries.
  [[nodiscard]] bool is_due() const { return engine_.ticks() >= due_tick_ && engine_.conflicts() >= due_conflict_; }
  /// Returns to level 0, looks for symmetries and adds their clauses. Returns how many are new.
  std::uint32_t run();
  /// To be assumed; kTrue while there are no clauses.
  [[nodiscard]] Lit guard() const { return helpers_.empty() ? kTrue : helpers_[0]; }
  /// At level 0: satisfies the clauses for good.
  void retire();

 private:
  [[nodiscard]] Lit lit_of(std::uint32_t atom) const { return atoms_.in_answer(AtomLit(AtomId(atom))); }
  [[nodiscard]] std::vector<bool> guessed_atoms() const;
  Lit new_helper();
  void add_order(std::span<const Move> moves, const std::vector<bool>& is_guessed);

  Engine& engine_;
  const Program& program_;
  const AtomLiterals& atoms_;
  std::uint64_t first_tick_;
  std::uint64_t due_tick_ = 0;
  std::uint64_t due_conflict_ = 0;
  std::uint32_t known_ = 0;
  /// The guard comes first. None is ever decided: all clauses hold if those that are open are false.
  std::vector<Lit> helpers_;
};

}  // namespace asolve
