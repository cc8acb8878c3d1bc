// The statements of a program beside its rules and its objective: outputs, edges, heuristics and externals.
#pragma once

#include <span>
#include <vector>

#include "asp/loops/loops.hpp"
#include "asp/settings.hpp"
#include "asp/translation/atom_literals.hpp"
#include "program/program.hpp"
#include "program/shown_texts.hpp"

namespace asolve {

class Acyclicity;
class DomainHeuristic;

/// Everything happens at level 0. `done` is what earlier steps have translated; the rules of this one are translated.
class Directives {
 public:
  Directives(Context& context, const Program& program, AtomLiterals& atoms, const Loops& loops,
             const AspSettings& settings)
      : context_(context), program_(program), atoms_(atoms), loops_(loops), settings_(settings) {}

  void add_outputs_and_edges(const ProgramExtent& done);
  void add_heuristics(const ProgramExtent& done);
  /// Appends the frozen literals that give the externals their values.
  void assume_externals(const ProgramExtent& done, std::vector<Lit>& assumptions);

  /// By output statement.
  [[nodiscard]] std::span<const Lit> output_lits() const { return output_lits_; }
  /// By text, a frozen literal that is true exactly if the text is shown. `texts` are up to date.
  std::span<const Lit> shown_lits(const ShownTexts& texts);
  /// After propagation: the literals that a domain heuristic decides first, and as true.
  [[nodiscard]] std::vector<Lit> preferred_lits() const;

 private:
  void add_default_heuristic(const ProgramExtent& done);

  Context& context_;
  const Program& program_;
  AtomLiterals& atoms_;
  const Loops& loops_;
  const AspSettings& settings_;
  Acyclicity* acyclicity_ = nullptr;
  DomainHeuristic* heuristic_ = nullptr;
  /// Those that are not released and have no rules.
  std::vector<AtomId> externals_;
  std::vector<Lit> output_lits_;
  std::vector<Lit> shown_lits_;
  /// The output statements that `shown_lits_` covers.
  std::uint32_t joined_outputs_ = 0;
};

}  // namespace asolve
