// Sums whose terms exclude each other. Of a group in which at most one literal is true, only the heaviest that is still
// possible can count, but a plain sum expects them all. A second sum over the steps between a group's weights knows
// better (after Bofill, Coll, Suy and Villaret).
#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "asp/weights/weight_constraints.hpp"
#include "support/lists.hpp"

namespace asolve {

class ExclusiveTerms {
 public:
  explicit ExclusiveTerms(Context& context) : context_(context) {}

  /// Takes note that the weights of the true literals always reach `bound`.
  void note(std::vector<WeightedLit> terms, std::int64_t bound);
  /// At level 0: adds a second sum for each noted one whose groups rule out much of its weight.
  void strengthen(WeightConstraints& weights);

 private:
  struct Sum {
    std::vector<WeightedLit> terms;
    std::int64_t bound;
  };
  using Group = std::vector<WeightedLit>;

  bool note_at_most_one(std::span<const WeightedLit> terms, std::int64_t bound);
  std::vector<Group> partition(std::span<const WeightedLit> terms);
  std::vector<std::uint32_t> largest_group(std::uint32_t seed, std::span<const WeightedLit> terms);
  std::vector<std::uint32_t> grow_clique(std::uint32_t seed, std::span<const WeightedLit> terms);
  std::vector<std::uint32_t> open_positions(std::span<const Lit> lits, bool negated);
  void add_steps(Group group, std::vector<WeightedLit>& steps);

  Context& context_;
  std::vector<Sum> sums_;
  /// Sets of which at most one literal is true, and the sorted pairs of a literal and a set that it is in.
  Lists<Lit> sets_;
  std::vector<std::pair<Lit, std::uint32_t>> memberships_;
  /// The position of a literal in the sum at hand, while it is in no group. No table over all literals, as a small
  /// step of a large program must stay cheap.
  std::unordered_map<std::uint32_t, std::uint32_t> position_;
  std::int64_t effort_left_ = 1'000'000;
};

}  // namespace asolve
