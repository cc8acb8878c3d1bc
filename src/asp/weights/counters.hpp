// Counters with a variable for each partial sum (Sinz; Een and Soerensson). A propagator's reasons list the terms, so
// the search refutes each way to reach a count on its own. Over a counter, it learns about the count itself.
#pragma once

#include <boost/container/flat_map.hpp>
#include <map>

#include "engine/core/context.hpp"
#include "engine/proof/proof_text.hpp"

namespace asolve {

/// Constraints over the same terms share one counter, whichever way they bound it. Everything happens at level 0.
class PartialSums {
 public:
  explicit PartialSums(Context& context) : context_(context) {}

  /// About how many variables `at_least` makes for a new sum, at most.
  static double size_for(std::span<const WeightedLit> terms, std::int64_t bound);
  /// A literal that is true exactly if the terms, which are normalised, reach the bound.
  Lit at_least(std::vector<WeightedLit> terms, std::int64_t bound);
  /// With a proof: the premise of a sum which says that the literal of the last call is false.
  [[nodiscard]] const std::string& last_premise() const { return last_premise_; }

 private:
  /// For the terms from one on.
  struct Layer {
    WeightedLit term;
    std::int64_t total = 0;
    boost::container::flat_map<std::int64_t, Lit> reaches = {};
    ProofName name = {};
  };
  using Counter = std::vector<Layer>;

  Counter& counter_for(std::span<const WeightedLit> terms);
  /// Invalid if it has no literal yet.
  static Lit find(const Counter& counter, std::size_t layer, std::int64_t value);
  void define(Counter& counter, std::size_t layer, std::int64_t value);

  Context& context_;
  std::string last_premise_;
  std::map<std::vector<std::pair<Lit, std::int64_t>>, Counter> counters_;
};

}  // namespace asolve
