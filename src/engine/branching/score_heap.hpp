// Variables by activity (exponential VSIDS), below the priorities of a domain heuristic.
#pragma once

#include <cstdint>

#include "engine/core/types.hpp"

namespace asolve {

class ScoreHeap {
 public:
  struct Key {
    double score = 0;
    std::int32_t priority = 0;
    Var var;

    [[nodiscard]] bool before(const Key& other) const {
      return priority != other.priority ? priority > other.priority : score > other.score;
    }
  };

  void add_variable() {
    keys_.push_back({0, 0, Var(size32(keys_))});
    positions_.push_back(kNoIndex);
  }
  [[nodiscard]] const Key& key(Var var) const { return keys_[var]; }
  [[nodiscard]] bool empty() const { return heap_.empty(); }
  [[nodiscard]] Var top() const { return heap_[0].var; }

  void insert(Var var) {
    if (positions_[var] != kNoIndex) return;
    heap_.push_back({});
    lift(size32(heap_) - 1, keys_[var]);
  }

  void pop() {
    positions_[top()] = kNoIndex;
    const Key last = heap_.back();
    heap_.pop_back();
    if (!heap_.empty()) sink(0, last);
  }

  void bump(Var var, double factor) {
    Key& key = keys_[var];
    key.score += increment_ * factor;
    if (positions_[var] != kNoIndex) lift(positions_[var], key);
    if (key.score > kRescaleAbove) rescale();
  }

  void decay(double factor) {
    increment_ /= factor;
    if (increment_ > kRescaleAbove) rescale();
  }

  void set(Var var, std::int32_t priority, double score) {
    keys_[var] = {score, priority, var};
    if (positions_[var] == kNoIndex) return;
    lift(positions_[var], keys_[var]);
    sink(positions_[var], keys_[var]);
  }
  [[nodiscard]] double increment() const { return increment_; }

 private:
  static constexpr double kRescaleAbove = 1e150;

  void put(std::uint32_t position, const Key& key) {
    heap_[position] = key;
    positions_[key.var] = position;
  }

  void lift(std::uint32_t position, const Key& key) {
    for (; position > 0 && key.before(heap_[(position - 1) / 2]); position = (position - 1) / 2) {
      put(position, heap_[(position - 1) / 2]);
    }
    put(position, key);
  }

  void sink(std::uint32_t position, const Key& key) {
    const std::uint32_t size = size32(heap_);
    for (std::uint32_t child = 2 * position + 1; child < size; child = 2 * position + 1) {
      if (child + 1 < size && heap_[child + 1].before(heap_[child])) ++child;
      if (!heap_[child].before(key)) break;
      put(position, heap_[child]);
      position = child;
    }
    put(position, key);
  }

  void rescale() {
    for (Key& key : keys_) key.score /= kRescaleAbove;
    for (Key& key : heap_) key.score /= kRescaleAbove;
    increment_ /= kRescaleAbove;
  }

  IndexedArray<Var, Key> keys_;
  IndexedArray<Var, std::uint32_t> positions_;
  FlatVector<Key> heap_;
  double increment_ = 1;
};

}  // namespace asolve
