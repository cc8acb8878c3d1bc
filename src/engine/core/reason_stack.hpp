#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/core/types.hpp"

namespace asolve {

/// For a module that knows its reasons when it propagates. Many literals can share one.
class ReasonStack {
 public:
  /// Returns a token, which lasts as long as what is derived from `now` on.
  std::uint32_t push(std::span<const Lit> lits, Moment now) {
    entries_.push_back({lits_.size(), size32(lits), now.lits});
    lits_.insert(lits_.end(), lits.begin(), lits.end());
    return size32(entries_) - 1;
  }

  void explain(std::uint32_t token, Explanation& out) const {
    const Lit* const first = lits_.data() + entries_[token].first;
    out.lits.insert(out.lits.end(), first, first + entries_[token].size);
  }

  void undo(Moment kept) {
    for (; !entries_.empty() && entries_.back().position >= kept.lits; entries_.pop_back()) {
      lits_.resize(entries_.back().first);
    }
  }

 private:
  struct Entry {
    std::size_t first;
    std::uint32_t size;
    std::uint32_t position;
  };
  std::vector<Entry> entries_;
  std::vector<Lit> lits_;
};

}  // namespace asolve
