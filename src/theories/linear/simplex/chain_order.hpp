// Finds the triangular part of a tableau. A bound on a row is easy if some column can move the row away from it, and
// moves no other row towards a bound. Setting such bounds aside makes others easy. Taken in the reverse order, each can
// then be met by moving its column, without undoing one that came before.
#pragma once

#include <cstdint>
#include <vector>

#include "theories/linear/simplex/column_bounds.hpp"

namespace asolve {

struct ChainLink {
  /// A bounded side of a basic column.
  Side bound;
  /// The entry of its row whose column is to move.
  std::uint32_t position;
};

/// In the order in which they are to be met. Takes time in the order of the tableau's size.
std::vector<ChainLink> find_chain_order(Tableau& tableau, const ColumnBounds& bounds, std::uint32_t column_count);

}  // namespace asolve
