// Core-guided lower bounds (OLL: Andres, Kaufmann, Matheis, Schaub; Morgado, Dodaro, Marques-Silva). Each core moves
// weight from its terms into the bound and into a counter of how many more than one of them are true.
#pragma once

#include <tsl/robin_map.h>

#include <cstdint>
#include <span>
#include <vector>

#include "solve/optimisation/totalizer.hpp"
#include "solve/session/worker.hpp"

namespace asolve {

class CoreGuide {
 public:
  /// For the sum of `terms`, under the assumptions that the worker has made.
  CoreGuide(Worker& worker, std::span<const WeightedLit> terms);

  /// Searches until the next core or solution, or for about `ticks`. `paused` stands for a core too.
  Outcome step(std::uint64_t ticks);
  /// After a solution was used: lets the next steps see more terms.
  void widen();
  /// Takes back the assumptions, so that another strategy can run.
  void suspend();
  /// At level 0: falsifies the terms that alone would take the sum beyond `greatest`, for good.
  void harden(std::int64_t greatest);

  /// At level 0: a literal that keeps the sum at most `greatest`, in terms of what the cores have left of it. That
  /// propagates much better than the original terms (core-boosted search, after Berg, Demirovic and Stuckey).
  Lit at_most(std::int64_t greatest);
  /// At level 0: the object is not needed any more. Unless facts bound them, its counters can be switched off.
  void retire(bool counters_are_free);

  /// With a proof: shows that the sum is at least `lower_bound`.
  void prove_lower_bound(Proof& proof);
  /// With a proof: the hints that carry a bound on the sum over to the literal of `at_most`.
  void cite_rest(ProofText& hints) const;
  [[nodiscard]] std::uint64_t core_count() const { return core_count_; }
  [[nodiscard]] std::int64_t lower_bound() const { return lower_bound_; }

 private:
  struct Term {
    Lit lit;
    std::int64_t weight;
    /// If the literal says that a counter reaches `count`.
    std::uint32_t counter = kNoIndex;
    std::uint32_t count = 0;
  };
  struct Counter {
    Totalizer totalizer;
    std::int64_t weight;
    /// The greatest count that has a term.
    std::uint32_t count = 1;
    std::uint32_t premise = kNoIndex;
  };
  struct Core {
    std::vector<Lit> lits;
    std::int64_t weight;
    std::uint32_t premise;
  };
  /// In a proof, for each core: its true terms, less the true terms of its counter, are at least one.
  struct Premise {
    ProofName excess;
    std::int64_t weight;
    std::vector<Lit> counts = {};
  };

  void assume_terms();
  Term& term_with(Lit lit) { return terms_[term_of_.at(lit.index)]; }
  /// After an exhausted search. An empty core comes alone.
  std::vector<std::vector<Lit>> collect_cores();
  /// The terms behind an exhausted search.
  std::vector<Lit> read_core();
  void shrink(std::vector<Lit>& core);
  void relax(std::vector<Lit> core);
  void add_term(const Term& term);
  void extend(std::uint32_t counter);
  void lower_stratum();
  void add_waiting_counters();
  void remove_rest();
  /// Returns the sum less what the cores leave of it, which it shows to be at least `lower_bound_`.
  ProofName prove_rest(Proof& proof, ProofName rest);
  [[nodiscard]] std::vector<WeightedLit> rest_terms() const;

  Worker& worker_;
  Engine& engine_;
  std::uint32_t base_;
  std::uint64_t shrink_credit_;
  std::vector<Term> terms_;
  /// By the index of the literal. An objective may have thousands of small levels.
  tsl::robin_map<std::uint32_t, std::uint32_t> term_of_;
  std::vector<Counter> counters_;
  /// Their counters wait until the other terms have a solution, which keeps the cores disjoint and small.
  std::vector<Core> waiting_;
  /// Lighter terms are left free for now.
  std::int64_t stratum_ = INT64_MAX;
  std::int64_t lower_bound_ = 0;
  std::uint64_t core_count_ = 0;
  /// The sum of the terms as they were when the lower bound was `rest_offset_`; kNoIndex before the first core.
  WeightSums::SumId rest_ = kNoIndex;
  std::int64_t rest_offset_ = 0;
  std::int64_t rest_constant_ = 0;
  ProofName sum_name_;
  ProofName rest_link_;
  std::vector<Premise> premises_;
  bool is_assuming_ = false;
  /// Those spent on the current assumptions.
  std::uint64_t conflicts_ = 0;
};

}  // namespace asolve
