// Local search for phases (ProbSAT, by Balint and Schoening): flips variables of violated clauses, preferring those
// that violate few others. The assignment with the fewest violated clauses becomes the saved phases.
#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "engine/branching/decider.hpp"
#include "engine/branching/walk.hpp"
#include "engine/clauses/clause_store.hpp"
#include "engine/engine.hpp"
#include "support/lists.hpp"
#include "support/random.hpp"

namespace asolve {
namespace {

class Walker {
 public:
  explicit Walker(Engine& engine) : engine_(engine), random_(engine.ticks()) {
    const std::uint32_t variables = engine.trail().variable_count();
    for (Var var(0); var.index < variables; ++var.index) chosen_.push_back(engine.decider().saved_lit(var));
    collect_clauses();
    occurrences_ = Lists<std::uint32_t>::collect(2 * variables, [&](const auto& add) {
      for (std::uint32_t clause = 0; clause < clauses_.size(); ++clause) {
        for (const Lit lit : clauses_[clause]) add(lit.index, clause);
      }
    });
    states_.resize(clauses_.size());
    breaks_.resize(variables);
    for (std::uint32_t clause = 0; clause < clauses_.size(); ++clause) {
      mark_violated(clause);
      for (const Lit lit : clauses_[clause]) {
        if (chosen_[lit.var()] == lit) satisfy(clause, lit.var());
      }
    }
    choose_weights();
  }

  void run(std::uint64_t ticks) {
    const std::uint64_t end = engine_.ticks() + ticks;
    std::size_t fewest = violated_.size();
    std::vector<Var> flipped_since_best;
    while (!violated_.empty() && engine_.ticks() < end && !engine_.stop_requested()) {
      const Lit lit = pick(violated_[random_.below(size32(violated_))]);
      flip(lit);
      flipped_since_best.push_back(lit.var());
      if (violated_.size() >= fewest) continue;
      fewest = violated_.size();
      flipped_since_best.clear();
    }
    for (const Var var : flipped_since_best) chosen_[var] = ~chosen_[var];
    for (const Lit lit : chosen_) engine_.decider().save_phase(lit);
  }

 private:
  struct State {
    std::uint32_t true_lits = 0;
    /// The exclusive or of their variables, which names the last one.
    std::uint32_t true_vars = 0;
    /// In `violated_`.
    std::uint32_t place = 0;
  };

  void add_clause(std::span<const Lit> lits) {
    if (std::ranges::any_of(lits, [&](Lit lit) { return engine_.is_true(lit); })) return;
    for (const Lit lit : lits) {
      if (!engine_.is_false(lit)) clauses_.push(lit);
    }
    clauses_.close();
  }

  void collect_clauses() {
    ClauseStore& store = engine_.clauses();
    store.for_each(0, [&](ClauseRef, Clause& clause) {
      if (clause.redundant == 0) add_clause(clause.lits());
    });
    for (Lit lit = kTrue; lit.index < 2 * chosen_.size(); ++lit.index) {
      for (const Lit other : store.watches(lit).binaries) {
        if (lit < other) add_clause(std::array{lit, other});
      }
    }
    engine_.add_ticks(store.words() / 2);
  }

  /// The base grows with the length of the clauses, as Balint and Schoening found best for 3 to 7 literals.
  void choose_weights() {
    const double length = static_cast<double>(clauses_.element_count()) / std::max(1U, clauses_.size());
    const double base = std::clamp(0.85 * length, 2.0, 5.4);
    for (std::size_t breaks = 0; breaks < weights_.size(); ++breaks)
      weights_.at(breaks) = std::pow(base, -static_cast<double>(breaks));
  }

  void mark_violated(std::uint32_t clause) {
    states_[clause].place = size32(violated_);
    violated_.push_back(clause);
  }

  void satisfy(std::uint32_t clause, Var var) {
    State& state = states_[clause];
    if (state.true_lits == 0) {
      violated_[state.place] = violated_.back();
      states_[violated_.back()].place = state.place;
      violated_.pop_back();
      ++breaks_[var];
    }
    if (state.true_lits++ == 1) --breaks_[Var(state.true_vars)];
    state.true_vars ^= var.index;
  }

  void weaken(std::uint32_t clause, Var var) {
    State& state = states_[clause];
    state.true_vars ^= var.index;
    if (--state.true_lits == 1) ++breaks_[Var(state.true_vars)];
    if (state.true_lits > 0) return;
    --breaks_[var];
    mark_violated(clause);
  }

  Lit pick(std::uint32_t clause) {
    const auto weight = [&](Lit lit) { return weights_[std::min(breaks_[lit.var()], size32(weights_) - 1)]; };
    double total = 0;
    for (const Lit lit : clauses_[clause]) total += weight(lit);
    double left = total * random_.fraction();
    for (const Lit lit : clauses_[clause]) {
      left -= weight(lit);
      if (left < 0) return lit;
    }
    return clauses_[clause].back();
  }

  void flip(Lit lit) {
    chosen_[lit.var()] = lit;
    for (const std::uint32_t clause : occurrences_[(~lit).index]) weaken(clause, lit.var());
    for (const std::uint32_t clause : occurrences_[lit.index]) satisfy(clause, lit.var());
    engine_.add_ticks(4 + (occurrences_[lit.index].size() + occurrences_[(~lit).index].size()) / 2);
  }

  Engine& engine_;
  Random random_;
  Lists<Lit> clauses_;
  Lists<std::uint32_t> occurrences_;
  /// The true literal of each variable.
  IndexedVector<Var, Lit> chosen_;
  /// How many clauses a flip would violate.
  IndexedVector<Var, std::uint32_t> breaks_;
  std::vector<State> states_;
  std::vector<std::uint32_t> violated_;
  std::array<double, 64> weights_{};
};

}  // namespace

void walk_phases(Engine& engine, std::uint64_t ticks) { Walker(engine).run(ticks); }

}  // namespace asolve
