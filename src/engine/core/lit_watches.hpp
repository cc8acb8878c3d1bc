#pragma once

#include <span>

#include "engine/core/types.hpp"
#include "support/pooled_list.hpp"

namespace asolve {

/// What a module wants to look at when a literal turns up on the trail. An unwatched literal costs four bytes.
template <class Entry>
class LitWatches {
 public:
  void add(Lit lit, const Entry& entry) {
    std::uint32_t& list = list_of_.grow_to(lit, 0);
    if (list == 0) {
      list = size32(lists_);
      lists_.push_back({});
    }
    pool_.push(lists_[list], entry);
  }

  template <class Predicate>
  void erase_if(Lit lit, const Predicate& predicate) {
    if (list_of_.covers(lit)) lists_[list_of_[lit]].erase_if(predicate);
  }

  std::span<const Entry> operator[](Lit lit) const {
    const PooledList<Entry>& list = lists_[list_of_.covers(lit) ? list_of_[lit] : 0];
    return {list.data, list.size};
  }

 private:
  IndexedArray<Lit, std::uint32_t> list_of_;
  /// The first stays empty.
  FlatVector<PooledList<Entry>> lists_{1};
  ListPool<Entry> pool_;
};

}  // namespace asolve
