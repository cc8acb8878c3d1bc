// Typed indices, so that an atom cannot be passed where a variable is meant.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "support/flat_vector.hpp"

namespace asolve {

inline constexpr std::uint32_t kNoIndex = UINT32_MAX;

template <class Container>
constexpr std::uint32_t size32(const Container& container) {
  return static_cast<std::uint32_t>(container.size());
}

template <class Tag>
struct Index {
  std::uint32_t index = kNoIndex;

  constexpr Index() = default;
  constexpr explicit Index(std::uint32_t value) : index(value) {}
  [[nodiscard]] constexpr bool valid() const { return index != kNoIndex; }
  friend constexpr auto operator<=>(Index, Index) = default;
};

/// A variable with a sign in the lowest bit.
template <class Variable>
struct Signed {
  std::uint32_t index = kNoIndex;

  constexpr Signed() = default;
  constexpr explicit Signed(Variable variable, bool negative = false)
      : index(variable.index * 2 + (negative ? 1 : 0)) {}
  static constexpr Signed from_index(std::uint32_t value) {
    Signed result;
    result.index = value;
    return result;
  }

  [[nodiscard]] constexpr bool valid() const { return index != kNoIndex; }
  [[nodiscard]] constexpr Variable var() const { return Variable(index >> 1); }
  [[nodiscard]] constexpr bool negative() const { return (index & 1) != 0; }
  constexpr Signed operator~() const { return from_index(index ^ 1); }
  /// Negated if `flip` holds.
  constexpr Signed operator^(bool flip) const { return from_index(index ^ (flip ? 1 : 0)); }
  friend constexpr auto operator<=>(Signed, Signed) = default;
};

/// A vector that only `Key` can index.
template <class Key, class Element, class Base = std::vector<Element>>
class IndexedVector : public Base {
 public:
  using Base::Base;
  Element& operator[](Key key) { return Base::operator[](key.index); }
  const Element& operator[](Key key) const { return Base::operator[](key.index); }
  [[nodiscard]] bool covers(Key key) const { return key.index < Base::size(); }
  /// Grows with `fill` until `key` is a valid index.
  Element& grow_to(Key key, const Element& fill = {}) {
    if (!covers(key)) Base::resize(std::size_t{key.index} + 1, fill);
    return (*this)[key];
  }
};

/// The same for plain data that can grow with the program.
template <class Key, class Element>
using IndexedArray = IndexedVector<Key, Element, FlatVector<Element>>;

}  // namespace asolve
