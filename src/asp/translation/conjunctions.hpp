// Gives equal conjunctions one literal.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <vector>

#include "engine/core/context.hpp"
#include "support/lists.hpp"

namespace asolve {

class Conjunctions {
 public:
  explicit Conjunctions(Context& context) : context_(context) {}

  /// At level 0: a literal that is true exactly if all of `lits` are.
  Lit get(std::span<const Lit> lits);
  Lit get(std::initializer_list<Lit> lits) { return get(std::span(lits.begin(), lits.size())); }
  /// Frees the table. Later conjunctions get new literals.
  void forget();

 private:
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t entry = kNoIndex;
  };

  /// Sorts the open literals into `sorted_`. Returns false if they cannot all hold.
  bool simplify(std::span<const Lit> lits);
  Lit define();
  void grow();

  Context& context_;
  /// Each is a conjunction followed by its literal.
  Lists<Lit> entries_;
  std::vector<Slot> slots_;
  std::vector<Lit> sorted_;
};

}  // namespace asolve
