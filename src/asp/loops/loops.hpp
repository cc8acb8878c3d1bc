// Collects the rules on positive loops, step by step, and installs the modules that check them.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "asp/loops/loop_graph.hpp"
#include "asp/settings.hpp"
#include "asp/translation/atom_literals.hpp"
#include "engine/core/context.hpp"
#include "program/program.hpp"

namespace asolve {

class Minimality;
class UnfoundedSets;

class Loops {
 public:
  Loops(Context& context, AtomLiterals& atoms, const AspSettings& settings)
      : context_(context), atoms_(atoms), settings_(settings) {}

  /// Components are numbered anew in each step.
  void add_atom(AtomId atom, std::uint32_t component);
  /// kNoIndex unless the atom was added in this step.
  [[nodiscard]] std::uint32_t component_of(AtomId atom) const {
    const bool added = index_of_.covers(atom) && index_of_[atom] != kNoIndex && index_of_[atom] >= first_atom_;
    return added ? graph_.atom_components[index_of_[atom]] : kNoIndex;
  }
  /// `heads` are those of the rule in one component; `recursive` says whether the body depends on that component.
  void add_support(const Rule& rule, std::span<const AtomId> heads, Lit lit, bool recursive);
  void end_step();

  [[nodiscard]] std::span<const Lit> atom_lits() const { return graph_.atom_lits; }
  [[nodiscard]] std::span<const Lit> head_cycle_lits() const { return head_cycle_lits_; }

 private:
  void add_head_cycles();

  Context& context_;
  AtomLiterals& atoms_;
  const AspSettings& settings_;
  LoopGraph graph_;
  IndexedVector<AtomId, std::uint32_t> index_of_;
  std::uint32_t first_atom_ = 0;
  std::uint32_t first_support_ = 0;
  std::vector<std::uint32_t> head_cycles_;
  std::vector<Lit> head_cycle_lits_;
  UnfoundedSets* unfounded_sets_ = nullptr;
  Minimality* minimality_ = nullptr;
};

}  // namespace asolve
