// Millions of short growing lists, without one heap allocation each.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <vector>

namespace asolve {

/// Its memory belongs to a ListPool.
template <class Element>
struct PooledList {
  Element* data = nullptr;
  std::uint32_t size = 0;
  std::uint32_t capacity = 0;

  [[nodiscard]] Element* begin() const { return data; }
  [[nodiscard]] Element* end() const { return data + size; }
  template <class Predicate>
  void erase_if(const Predicate& predicate) {
    size = static_cast<std::uint32_t>(std::remove_if(begin(), end(), predicate) - data);
  }
};

/// Growing one list never moves another.
template <class Element>
class ListPool {
 public:
  void push(PooledList<Element>& list, const Element& element) {
    if (list.size == list.capacity) [[unlikely]] {
      grow(list);
    }
    list.data[list.size++] = element;
  }

  /// Gives a list without memory the room that its `capacity` asks for.
  void place(PooledList<Element>& list) { list.data = carve(list.capacity); }

 private:
  static constexpr std::size_t kLargestChunk = std::size_t{1} << 18;

  [[gnu::noinline]] void grow(PooledList<Element>& list) {
    const std::uint32_t capacity = std::bit_ceil(list.capacity + list.capacity / 2 + 2);
    std::vector<Element*>& spare = spare_[std::bit_width(capacity) - 1];
    Element* const data = spare.empty() ? carve(capacity) : spare.back();
    if (!spare.empty()) spare.pop_back();
    std::copy(list.begin(), list.end(), data);
    if (list.capacity > 1) spare_[std::bit_width(list.capacity) - 1].push_back(list.data);
    list.data = data;
    list.capacity = capacity;
  }

  Element* carve(std::size_t count) {
    if (count > left_) {
      if (count > chunk_size_ / 4) return allocate(count);
      chunk_size_ = std::min(2 * chunk_size_, kLargestChunk);
      left_ = chunk_size_;
      next_ = allocate(left_);
    }
    left_ -= count;
    next_ += count;
    return next_ - count;
  }

  Element* allocate(std::size_t count) {
    chunks_.emplace_back(::operator new(count * sizeof(Element)));
    return static_cast<Element*>(chunks_.back().get());
  }

  struct Release {
    void operator()(void* memory) const { ::operator delete(memory); }
  };
  std::vector<std::unique_ptr<void, Release>> chunks_;
  Element* next_ = nullptr;
  std::size_t left_ = 0;
  std::size_t chunk_size_ = 256;
  /// Blocks given back, by the logarithm of their least capacity.
  std::array<std::vector<Element*>, 32> spare_;
};

}  // namespace asolve
