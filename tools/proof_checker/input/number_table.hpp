#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

namespace proof_checker {

/// A map from the numbers of an input, which are mostly dense but may be huge.
template <class Value>
class NumberTable {
 public:
  /// Null if the number has no value.
  [[nodiscard]] const Value* find(std::int64_t number) const {
    const auto index = static_cast<std::size_t>(number);
    if (index < is_dense_.size() && is_dense_[index]) return &dense_[index];
    const auto found = sparse_.find(number);
    return found == sparse_.end() ? nullptr : &found->second;
  }

  void set(std::int64_t number, Value value) {
    const auto index = static_cast<std::size_t>(number);
    if (index > 1024 + 8 * ++writes_ && index >= dense_.size()) return void(sparse_[number] = std::move(value));
    if (index >= dense_.size()) dense_.resize(index + 1);
    is_dense_.resize(dense_.size());
    is_dense_[index] = true;
    dense_[index] = std::move(value);
  }

 private:
  std::vector<Value> dense_;
  std::vector<bool> is_dense_;
  std::unordered_map<std::int64_t, Value> sparse_;
  std::size_t writes_ = 0;
};

}  // namespace proof_checker
