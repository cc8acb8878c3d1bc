// A disjunction supports a head only if its body holds and its other heads do not.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "asp/translation/conjunctions.hpp"

namespace asolve {

class Shifting {
 public:
  explicit Shifting(Conjunctions& conjunctions) : conjunctions_(conjunctions) {}

  /// Turns to a new disjunction. With `share`, all single heads get one support, which propagates less.
  void begin(Lit body, std::span<const Lit> heads, bool share);
  /// Given that a head within the range is true: the body holds, and no head outside the range does.
  Lit support(std::size_t first, std::size_t end);

 private:
  Lit at_most_one_head();
  void chain_heads();

  Conjunctions& conjunctions_;
  Lit body_;
  std::vector<Lit> heads_;
  Lit shared_support_;
  std::vector<Lit> none_before_;
  std::vector<Lit> none_from_;
  std::vector<Lit> conjuncts_;
};

}  // namespace asolve
