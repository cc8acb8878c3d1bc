// A decision diagram: a layer of edges for each operand, whose paths are the tuples that a constraint allows.
#pragma once

#include <cstdint>
#include <vector>

#include "theories/integer/globals/operands.hpp"

namespace asolve {

class Diagram {
 public:
  /// The nodes between two layers are numbered from 0. All nodes before the first layer are starts.
  struct Edge {
    std::uint32_t from;
    std::uint32_t to;
    std::int64_t value;
    friend auto operator<=>(const Edge&, const Edge&) = default;
  };
  struct Layer {
    Operand operand;
    std::vector<Edge> edges;
  };

  /// Drops what leads to no accepting node after the last layer, and joins the nodes from which the same tuples lead
  /// on. Every node must be reachable from a start.
  Diagram(std::vector<Layer> layers, const std::vector<bool>& accepting);

  /// Clauses under which unit propagation removes every value that lies on no path (after Abio, Gange, Mayer-Eichberger
  /// and Stuckey, "On CNF Encodings of Decision Diagrams", 2016), or a formula that follows the paths.
  void demand(Operands& operands, Demands& demands) const;

 private:
  /// From the literals of the nodes before the layer to those after it.
  std::vector<Lit> enforce(Operands& operands, Lit condition, std::size_t layer, const std::vector<Lit>& before) const;
  std::vector<Lit> follow(Operands& operands, std::size_t layer, const std::vector<Lit>& before) const;

  std::vector<Layer> layers_;
  /// The numbers of nodes before each layer, and after the last.
  std::vector<std::uint32_t> widths_;
};

}  // namespace asolve
