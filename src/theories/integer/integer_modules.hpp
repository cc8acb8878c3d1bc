// The modules of the integer theory, each installed when it is first needed.
#pragma once

#include <cstdint>
#include <vector>

#include "theories/integer/domains.hpp"
#include "theories/settings.hpp"

namespace asolve {

class CreepBreaker;
class Cumulative;
class DifferenceGraph;
class Disjunctive;
class Labelling;
class LinearPropagator;
class Products;
class ValueRemoval;
struct DifferenceEdge;

class IntegerModules {
 public:
  IntegerModules(Engine& engine, const TheorySettings& settings) : engine_(engine), settings_(settings) {}

  DifferenceGraph& graph();
  LinearPropagator& linear();
  Products& products();
  ValueRemoval& value_removal();
  Disjunctive& disjunctive();
  Cumulative& cumulative();
  Labelling& labelling();
  [[nodiscard]] bool has_graph() const { return graph_ != nullptr; }
  [[nodiscard]] bool has_linear() const { return linear_ != nullptr; }

  void add_edge(const DifferenceEdge& edge, std::uint32_t atom);
  /// The theory atom behind an edge; kNoIndex for an edge of the reals.
  [[nodiscard]] std::uint32_t atom_of_edge(std::uint32_t edge) const {
    return edge < edge_atoms_.size() ? edge_atoms_[edge] : kNoIndex;
  }
  /// The linear constraints and the edges between integers: all, or those whose conditions are true.
  [[nodiscard]] std::vector<IntegerRow> rows(bool active_only) const;
  /// At level 0: lets the arithmetic constraints tighten the domains, while the rest of the problem is still being
  /// built.
  void tighten_domains();
  /// The theory atom that caused Engine::left_range, or kNoIndex.
  [[nodiscard]] std::uint32_t atom_out_of_range() const;

 private:
  CreepBreaker& breaker();
  template <class Concrete, class... Arguments>
  Concrete& installed(Concrete*& module, Cost cost, Arguments&&... arguments);

  Engine& engine_;
  const TheorySettings& settings_;
  DifferenceGraph* graph_ = nullptr;
  CreepBreaker* breaker_ = nullptr;
  LinearPropagator* linear_ = nullptr;
  Products* products_ = nullptr;
  ValueRemoval* value_removal_ = nullptr;
  Disjunctive* disjunctive_ = nullptr;
  Cumulative* cumulative_ = nullptr;
  Labelling* labelling_ = nullptr;
  std::vector<std::uint32_t> edge_atoms_;
};

}  // namespace asolve
