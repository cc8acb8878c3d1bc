// Finds the groups of a sum's terms of which at most one is true, by binary clauses or by a limit of one.
#pragma once

#include <tsl/robin_map.h>

#include <cstdint>
#include <span>
#include <vector>

#include "engine/core/context.hpp"
#include "engine/core/lit_watches.hpp"
#include "engine/proof/proof_text.hpp"
#include "support/lists.hpp"

namespace asolve {

/// Everything happens at level 0.
class Exclusions {
 public:
  using Group = std::vector<WeightedLit>;

  explicit Exclusions(Context& context) : context_(context) {}

  /// For a constraint that always holds: the weights of the true terms reach `bound`. Returns whether it says that at
  /// most one of them is true.
  bool note(std::span<const WeightedLit> terms, std::int64_t bound);
  /// After Context::propagate_clauses. The variables are distinct. The effort is linear in the number of terms. With
  /// `probes`, it also finds exclusions that take several clauses, and falsifies the terms that cannot hold.
  std::vector<Group> partition(std::span<const WeightedLit> terms, bool probes = false);
  /// For each weight in the group, appends a literal that says that the group gives at least as much, with the step
  /// from the next lower weight. The steps add up to what the group does.
  void add_steps(Group group, std::vector<WeightedLit>& steps);
  /// With a proof: the premises of a sum which says that the steps since the last call give as much as their groups.
  std::string take_premises() { return std::exchange(premises_, {}); }

 private:
  void prove_steps(Proof& proof, const Group& group, std::span<const WeightedLit> steps);
  void index_new_sets();
  std::vector<std::uint32_t> largest_group(std::uint32_t seed, std::span<const WeightedLit> terms);
  std::vector<std::uint32_t> grow_clique(std::uint32_t seed, std::span<const WeightedLit> terms);
  std::vector<std::uint32_t> excluded_by(Lit lit);
  std::vector<std::uint32_t> open_positions(std::span<const Lit> lits, bool negated);

  Context& context_;
  /// Of each, at most one literal is true.
  Lists<Lit> sets_;
  /// Covers the first `indexed_sets_`. Most programs never ask.
  LitWatches<std::uint32_t> sets_of_;
  std::uint32_t indexed_sets_ = 0;
  /// The position of a literal in the sum at hand, while it is in no group. No table over all literals, as a small
  /// step of a large program must stay cheap.
  tsl::robin_map<std::uint32_t, std::uint32_t> position_;
  std::int64_t effort_left_ = 1'000'000;
  /// The tick at which probing stops.
  std::uint64_t probes_end_ = 0;
  std::vector<Lit> failed_;
  /// With a proof: the sum behind each set.
  std::vector<ProofName> set_names_;
  std::string premises_;
};

}  // namespace asolve
