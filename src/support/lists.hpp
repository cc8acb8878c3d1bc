#pragma once

#include <cstdint>
#include <span>
#include <utility>

#include "asolve/error.hpp"
#include "support/index.hpp"

namespace asolve {

/// Many short lists in one block of memory, numbered in the order in which they were added.
template <class Element>
class Lists {
 public:
  /// Builds `count` lists at once. `visit(add)` is called twice and must call `add(list, element)` alike both times.
  template <class Visitor>
  static Lists collect(std::uint32_t count, const Visitor& visit) {
    Lists lists;
    lists.begin_.assign(std::size_t{count} + 2, 0);
    visit([&](std::uint32_t list, const Element&) { ++lists.begin_[list + 2]; });
    for (std::size_t i = 2; i < lists.begin_.size(); ++i) lists.begin_[i] += lists.begin_[i - 1];
    lists.elements_.resize(lists.begin_.back());
    visit([&](std::uint32_t list, const Element& element) { lists.elements_[lists.begin_[list + 1]++] = element; });
    lists.begin_.pop_back();
    return lists;
  }

  /// Appends to the list that the next `close` ends.
  void push(const Element& element) { elements_.push_back(element); }
  std::uint32_t close() {
    if (elements_.size() >= kNoIndex) throw InputError("the program is too large: it has over 2^32 items of one kind");
    begin_.push_back(size32(elements_));
    return size() - 1;
  }
  std::uint32_t add(std::span<const Element> list) {
    elements_.append(list);
    return close();
  }

  void append(Lists other) {
    if (size() == 0) {
      *this = std::move(other);
      return;
    }
    for (std::uint32_t list = 0; list < other.size(); ++list) add(other[list]);
  }

  [[nodiscard]] std::uint32_t size() const { return size32(begin_) - 1; }
  [[nodiscard]] std::size_t element_count() const { return elements_.size(); }
  std::span<const Element> operator[](std::uint32_t list) const {
    return {elements_.data() + begin_[list], elements_.data() + begin_[list + 1]};
  }
  std::span<Element> operator[](std::uint32_t list) {
    return {elements_.data() + begin_[list], elements_.data() + begin_[list + 1]};
  }

 private:
  FlatVector<Element> elements_;
  FlatVector<std::uint32_t> begin_{1, 0};
};

}  // namespace asolve
