#include "support/flat_vector.hpp"

#include <doctest/doctest.h>

#include <cstdint>
#include <numeric>

namespace {

using Numbers = asolve::FlatVector<std::uint64_t>;

bool counts_up(const Numbers& numbers) {
  for (std::size_t index = 0; index < numbers.size(); index += 97) {
    if (numbers[index] != index) return false;
  }
  return numbers.back() == numbers.size() - 1;
}

TEST_CASE("a flat vector keeps its elements between the heap and a mapping of its own") {
  Numbers numbers;
  for (const std::size_t size : {10, 100'000, 300'000, 700'000, 300'000, 1000}) {
    const std::size_t before = std::min(size, numbers.size());
    numbers.resize(size);
    std::iota(numbers.begin() + before, numbers.end(), before);
    numbers.shrink_to_fit();
    CHECK(counts_up(numbers));
  }
  Numbers copy = numbers;
  numbers.clear();
  numbers.shrink_to_fit();
  copy.push_back(copy.size());
  CHECK(numbers.empty());
  CHECK(copy.size() == 1001);
  CHECK(counts_up(copy));
}

}  // namespace
