// What tells two answers apart.
#pragma once

#include <cstdint>
#include <vector>

#include "program/shown_texts.hpp"
#include "solve/settings.hpp"
#include "solve/translator.hpp"

namespace asolve {

/// A literal or a bound of the projection, in terms that all threads understand.
struct PortableFact {
  /// Into the projection's literals, or its variables if `is_bound`.
  std::uint32_t index = 0;
  bool negative = false;
  bool is_bound = false;
  std::int64_t value = 0;
};

class Projection {
 public:
  /// At level 0. `texts` are up to date if the mode may need them.
  Projection(Translator& translator, const SolveSettings& settings, const ShownTexts& texts);

  /// Whether no answer has both a solution with `lit` and one with `~lit`.
  [[nodiscard]] bool distinguishes(Lit lit) const { return lit.var().index < determined_ || is_projected(lit); }
  /// For a total assignment: adds the true literals and bounds that fix the answer, apart from those up to `level`.
  void describe(std::uint32_t level, Explanation& out) const;

  /// For a literal that distinguishes, when there are several threads.
  [[nodiscard]] PortableFact to_portable(Lit lit) const;
  /// The literal of a bound is transient.
  Lit from_portable(const PortableFact& fact);

 private:
  [[nodiscard]] bool is_projected(Lit lit) const;

  Engine& engine_;
  std::uint32_t determined_ = 0;
  std::vector<Lit> lits_;
  std::vector<IntVar> vars_;
  IndexedVector<Var, std::uint32_t> index_of_lit_;
  IndexedVector<Index<IntVarTag>, std::uint32_t> index_of_var_;
};

}  // namespace asolve
