// A second engine that searches one component for unfounded sets.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "asp/loops/loop_graph.hpp"
#include "asp/settings.hpp"
#include "asp/weights/weight_constraints.hpp"
#include "engine/engine.hpp"
#include "engine/search.hpp"
#include "engine/settings.hpp"

namespace asolve {

/// Lasts for one assignment of the outer engine, which may be partial.
class UnfoundedSearch {
 public:
  /// What outlives the searches.
  struct Shared {
    const Context& outer;
    const AspSettings& settings;
    const LoopGraph& graph;
    EngineSettings tester_settings{};
    /// By atom: the tester's literal for "it is in the set", and whether it is in the set that was found last.
    std::vector<Lit> member_lits{};
    std::vector<std::uint8_t> in_set{};
  };

  /// A set always holds a true atom. Others are never needed in it, but can make its loop nogood shorter.
  enum class Members { true_atoms, all_atoms };

  UnfoundedSearch(Shared& shared, const LoopComponent& component, Members members);

  /// Looks for a set that shares no atom with those found before.
  bool find(std::uint64_t conflict_limit);
  /// Moves from the set that was found last, by any search, to one that needs fewer false supports to be unfounded.
  /// The supports that became false last are the first to be spared. Spends about `ticks`.
  void generalize(std::uint64_t ticks);
  [[nodiscard]] std::uint64_t ticks() const { return tester_.ticks(); }

 private:
  /// Unless `unless` is true, the support must not derive an atom of the set from outside it.
  void block_support(std::uint32_t index, Lit unless);
  Lit encode_weight_body(const LoopGraph::Support& support);
  [[nodiscard]] bool is_true(std::uint32_t atom) const { return outer_.is_true(graph_.atom_lits[atom]); }
  [[nodiscard]] bool is_blocked(std::uint32_t index) const;
  [[nodiscard]] std::vector<std::uint32_t> false_supports() const;
  void read_set();

  Shared& shared_;
  const Context& outer_;
  const LoopGraph& graph_;
  const LoopComponent& component_;
  Engine tester_;
  WeightConstraints weights_;
  Search search_;
  bool has_set_ = false;
  std::vector<Lit> clause_;
};

}  // namespace asolve
