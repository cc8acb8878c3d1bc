// The part of a program that lies on positive loops, over the engine's literals.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/core/types.hpp"
#include "support/lists.hpp"

namespace asolve {

/// A support is a rule as one cyclic component sees it. Atoms are numbered within the graph.
struct LoopGraph {
  struct Support {
    /// True if the body holds and no head of a disjunction does outside the component.
    Lit lit;
    /// The index into `weighted`; kNoIndex unless the body has weights and depends on the component.
    std::uint32_t weighted = kNoIndex;
    /// Whether one true head is enough for the rule.
    bool disjunctive = false;
  };
  struct Term {
    Lit lit;
    /// kNoIndex unless the literal is an atom of the component.
    std::uint32_t atom;
    std::int64_t weight;
  };
  struct WeightBody {
    std::int64_t bound;
    std::uint32_t first_term;
    std::uint32_t end_term;
  };

  [[nodiscard]] std::span<const Term> terms_of(const Support& support) const {
    const WeightBody& body = weighted[support.weighted];
    return std::span(terms).subspan(body.first_term, body.end_term - body.first_term);
  }

  std::vector<Lit> atom_lits;
  std::vector<std::uint32_t> atom_components;
  /// With a proof: the index of each atom in the program.
  std::vector<std::uint32_t> program_atoms;
  FlatVector<Support> supports;
  /// By support: its heads in the component, and the atoms of the component that a normal body needs.
  Lists<std::uint32_t> heads;
  Lists<std::uint32_t> needs;
  std::vector<WeightBody> weighted;
  FlatVector<Term> terms;
};

struct LoopComponent {
  std::vector<std::uint32_t> atoms;
  std::vector<std::uint32_t> supports;
};

}  // namespace asolve
