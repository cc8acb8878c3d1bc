#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "support/index.hpp"

namespace asolve {

/// Maps the numbers that an input chose to dense indices, in memory that follows the count of keys, not their size.
template <class Id>
class NumberMap {
 public:
  /// Invalid if the key is unknown.
  [[nodiscard]] Id find(std::uint32_t key) const {
    if (key < dense_.size() && dense_[key].valid()) return dense_[key];
    if (sparse_.empty()) return {};
    const auto found = sparse_.find(key);
    return found == sparse_.end() ? Id{} : found->second;
  }

  void assign(std::uint32_t key, Id id) {
    ++assignments_;
    if (key >= dense_.size() && key < kSpread * assignments_ + kAlwaysDense) dense_.resize(std::size_t{key} + 1);
    (key < dense_.size() ? dense_[key] : sparse_[key]) = id;
  }

 private:
  static constexpr std::uint64_t kSpread = 16;
  static constexpr std::uint64_t kAlwaysDense = 1 << 18;

  std::vector<Id> dense_;
  std::unordered_map<std::uint32_t, Id> sparse_;
  std::uint64_t assignments_ = 0;
};

}  // namespace asolve
