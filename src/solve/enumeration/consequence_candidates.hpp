// What brave and cautious reasoning ranges over: the atoms of `#project` if there are any and the option `project` does
// not ask for the shown ones, and otherwise the shown texts.
#pragma once

#include <cstdint>
#include <vector>

#include "solve/session/solver_thread.hpp"

namespace asolve {

class ConsequenceCandidates {
 public:
  /// `texts` are up to date.
  ConsequenceCandidates(const Program& program, const ShownTexts& texts, ProjectionMode mode);

  [[nodiscard]] std::uint32_t size() const { return are_atoms_ ? size32(atoms_) : texts_.size(); }
  /// At level 0: a frozen literal for each.
  std::vector<Lit> lits(SolverThread& thread) const;
  /// The texts to show if the marked candidates are the consequences.
  [[nodiscard]] std::vector<std::string_view> shown(const std::vector<bool>& is_consequence) const;

 private:
  /// A text that is shown if the candidate is a consequence or, with kNoIndex, always.
  struct Showing {
    std::uint32_t text;
    std::uint32_t candidate;
    friend auto operator<=>(const Showing&, const Showing&) = default;
  };

  void find_showings(const Program& program);

  const ShownTexts& texts_;
  bool are_atoms_;
  std::vector<AtomId> atoms_;
  std::vector<Showing> showings_;
};

}  // namespace asolve
