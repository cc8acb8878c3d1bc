// What tells two answers apart.
#pragma once

#include <cstdint>
#include <vector>

#include "engine/engine.hpp"
#include "program/shown_texts.hpp"
#include "solve/session/settings.hpp"

namespace asolve {

/// A literal or a bound of the projection, in terms that all threads understand.
struct PortableFact {
  /// Into the projection's literals, or its variables if `is_bound`.
  std::uint32_t index = 0;
  bool negative = false;
  bool is_bound = false;
  std::int64_t value = 0;
};

class SolverThread;

class Projection {
 public:
  explicit Projection(SolverThread& thread);

  /// At level 0, before a call: takes in what has changed. `texts` are up to date if the mode may need them.
  void update(const SolveSettings& settings, const ShownTexts& texts);

  /// Whether no answer has both a solution with `lit` and one with `~lit`.
  [[nodiscard]] bool distinguishes(Lit lit) const {
    return lit.var().index < determined_ || is_projected(lit) || is_private(lit);
  }
  /// Whether it distinguishes, but only this thread knows it.
  [[nodiscard]] bool is_private(Lit lit) const;
  /// For a total assignment: adds the true literals and bounds that fix the answer, apart from those up to `level`.
  void describe(std::uint32_t level, Explanation& out) const;

  /// For a literal that distinguishes and is not private, when there are several threads.
  [[nodiscard]] PortableFact to_portable(Lit lit) const;
  /// The literal of a bound is transient.
  Lit from_portable(const PortableFact& fact);

 private:
  [[nodiscard]] bool is_projected(Lit lit) const;

  void add_lit(Lit lit);
  void add_atom(AtomId atom);
  void forget_lits(std::size_t kept);

  SolverThread& thread_;
  Engine& engine_;
  /// The kind of statement that the first `program_lits_` literals come from, and how much of the program they cover.
  ProjectionMode mode_ = ProjectionMode::none;
  ProgramExtent done_;
  std::size_t program_lits_ = 0;
  bool has_private_lits_ = false;
  std::uint32_t determined_ = 0;
  std::vector<Lit> lits_;
  std::vector<IntVar> vars_;
  IndexedVector<Var, std::uint32_t> index_of_lit_;
  IndexedVector<Index<IntVarTag>, std::uint32_t> index_of_var_;
};

}  // namespace asolve
