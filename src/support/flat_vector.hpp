// A vector of plain data that grows in place. A std::vector holds its elements twice while it grows, which sets the
// peak memory of a large program.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <memory>
#include <span>
#include <type_traits>
#include <utility>

namespace asolve {

/// Memory whose owner may move it bytewise.
struct Block {
  void* data = nullptr;
  std::size_t bytes = 0;

  /// Makes it at least so large, or frees it for 0, and keeps the first `used` bytes. Throws std::bad_alloc.
  void resize(std::size_t wanted, std::size_t used);
};

template <class Element>
class FlatVector {
 public:
  using value_type = Element;

  FlatVector() = default;
  explicit FlatVector(std::size_t count, const Element& fill = {}) { resize(count, fill); }
  FlatVector(const FlatVector& other) { append(other); }
  FlatVector(FlatVector&& other) noexcept { swap(other); }
  FlatVector& operator=(FlatVector other) noexcept {
    swap(other);
    return *this;
  }
  ~FlatVector() {
    static_assert(std::is_trivially_copyable_v<Element>);
    if (block_.data != nullptr) block_.resize(0, 0);
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  Element* data() { return static_cast<Element*>(block_.data); }
  [[nodiscard]] const Element* data() const { return static_cast<const Element*>(block_.data); }
  Element* begin() { return data(); }
  Element* end() { return data() + size_; }
  [[nodiscard]] const Element* begin() const { return data(); }
  [[nodiscard]] const Element* end() const { return data() + size_; }
  Element& operator[](std::size_t index) { return data()[checked(index)]; }
  const Element& operator[](std::size_t index) const { return data()[checked(index)]; }
  Element& back() { return (*this)[size_ - 1]; }
  [[nodiscard]] const Element& back() const { return (*this)[size_ - 1]; }

  void push_back(Element element) {
    make_room(size_ + 1);
    std::construct_at(data() + size_++, element);
  }
  void pop_back() { size_ = checked(size_ - 1); }
  /// The elements must not be its own.
  void append(std::span<const Element> elements) {
    make_room(size_ + elements.size());
    std::uninitialized_copy(elements.begin(), elements.end(), end());
    size_ += elements.size();
  }
  void resize(std::size_t count, Element fill = {}) {
    make_room(count);
    if (count > size_) std::uninitialized_fill(end(), data() + count, fill);
    size_ = count;
  }
  void assign(std::size_t count, Element fill) {
    clear();
    resize(count, fill);
  }
  void clear() { size_ = 0; }
  void shrink_to_fit() { block_.resize(size_ * sizeof(Element), size_ * sizeof(Element)); }
  void swap(FlatVector& other) noexcept {
    std::swap(block_, other.block_);
    std::swap(size_, other.size_);
  }

 private:
  [[nodiscard]] std::size_t checked(std::size_t index) const {
    assert(index < size_);
    return index;
  }
  void make_room(std::size_t count) {
    if (count * sizeof(Element) > block_.bytes) [[unlikely]] {
      block_.resize(std::max(count * sizeof(Element), block_.bytes + block_.bytes / 2), size_ * sizeof(Element));
    }
  }

  Block block_;
  std::size_t size_ = 0;
};

}  // namespace asolve
