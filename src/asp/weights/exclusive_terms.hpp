// Sums whose terms exclude each other. Of a group in which at most one literal is true, only the heaviest that is still
// possible can count, but a plain sum expects them all. A second sum over the steps between a group's weights knows
// better (after Bofill, Coll, Suy and Villaret).
#pragma once

#include <cstdint>
#include <vector>

#include "asp/weights/weight_constraints.hpp"

namespace asolve {

class ExclusiveTerms {
 public:
  ExclusiveTerms(Context& context, WeightConstraints& weights) : context_(context), weights_(weights) {}

  /// Takes note that the weights of the true literals always reach `bound`.
  void note(std::vector<WeightedLit> terms, std::int64_t bound);
  /// At level 0: adds a second sum for each noted one whose groups rule out much of its weight.
  void strengthen();

 private:
  struct Sum {
    std::vector<WeightedLit> terms;
    std::int64_t bound;
  };

  Context& context_;
  WeightConstraints& weights_;
  std::vector<Sum> sums_;
};

}  // namespace asolve
