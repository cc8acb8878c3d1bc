#include "theories/linear/simplex/chain_order.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <queue>

namespace asolve {
namespace {

class ChainSearch {
 public:
  ChainSearch(Tableau& tableau, const ColumnBounds& bounds, std::uint32_t column_count)
      : tableau_(tableau), bounds_(bounds), sides_(2 * std::size_t{column_count}) {
    for (Side side = Side::from_index(0); sides_.covers(side); ++side.index) {
      if (!tableau.is_basic(side.var()) || !bounds.has(side)) continue;
      sides_[side].is_open = true;
      for (const Tableau::Entry& entry : tableau.row(side.var()).entries) ++sides_[direction_of(entry, side)].locks;
    }
    for (Side side = Side::from_index(0); sides_.covers(side); ++side.index) {
      if (!tableau.is_basic(side.var())) offer(side);
    }
  }

  std::vector<ChainLink> find() {
    std::vector<ChainLink> links;
    while (!movable_.empty()) {
      const Side direction = movable_.top().second;
      movable_.pop();
      for (const auto [basic, position] : tableau_.occurrences(direction.var())) {
        const Side left = ~Side(basic, direction.negative() != (tableau_.row(basic).entries[position].coefficient < 0));
        // The other bound of the same row is no obstacle, as the move ends where this one is met.
        if (!sides_[left].is_open || sides_[direction].locks > (sides_[~left].is_open ? 1U : 0U)) continue;
        links.push_back({left, position});
        set_aside(left);
        // One column for both bounds of a row, even without room on one side: two would pull the chain both ways.
        if (!sides_[~left].is_open || sides_[~direction].locks > 0) continue;
        links.push_back({~left, position});
        set_aside(~left);
      }
    }
    std::ranges::reverse(links);
    return links;
  }

 private:
  struct SideState {
    /// Of a non-basic column: the open bounds that a move towards this side approaches.
    std::uint32_t locks = 0;
    /// Of a basic column: it has a bound that is not set aside.
    bool is_open = false;
  };

  void set_aside(Side bound) {
    sides_[bound].is_open = false;
    for (const Tableau::Entry& entry : tableau_.row(bound.var()).entries) {
      --sides_[direction_of(entry, bound)].locks;
      offer(direction_of(entry, bound));
    }
  }

  /// The column with the most room is the likeliest to suffice.
  void offer(Side direction) {
    if (sides_[direction].locks > 1) return;
    double room = std::numeric_limits<double>::infinity();
    if (bounds_.has(direction)) {
      const Number& value = tableau_.row(direction.var()).scaled_value.real;
      room = std::abs(rough_quotient(bounds_.value(direction).real, 1) - rough_quotient(value, 1));
    }
    if (room > 0) movable_.emplace(room, direction);
  }

  Tableau& tableau_;
  const ColumnBounds& bounds_;
  IndexedVector<Side, SideState> sides_;
  std::priority_queue<std::pair<double, Side>> movable_;
};

}  // namespace

std::vector<ChainLink> find_chain_order(Tableau& tableau, const ColumnBounds& bounds, std::uint32_t column_count) {
  return ChainSearch(tableau, bounds, column_count).find();
}

}  // namespace asolve
