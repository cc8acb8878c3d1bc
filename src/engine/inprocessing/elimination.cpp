// Bounded variable elimination with subsumption (Een and Biere). A completion is full of variables that only name a
// conjunction; resolving them away shortens the chains that propagation must follow.
#include <algorithm>
#include <vector>

#include "engine/audit/audit.hpp"
#include "engine/branching/decider.hpp"
#include "engine/clauses/clause_store.hpp"
#include "engine/engine.hpp"
#include "engine/inprocessing/eliminated_clauses.hpp"
#include "engine/inprocessing/inprocessing.hpp"
#include "engine/proof/proof.hpp"

namespace asolve {
namespace {

constexpr std::uint32_t kOccurrenceLimit = 1000;
/// With more clauses on both sides, not even a gate keeps the resolvents few.
constexpr std::uint32_t kRarerSideLimit = 20;
constexpr std::uint32_t kClauseSizeLimit = 100;
constexpr std::uint32_t kGreatestGrowth = 8;

class Eliminator {
 public:
  Eliminator(Engine& engine, std::uint64_t ticks, std::uint32_t growth)
      : engine_(engine),
        store_(engine.clauses()),
        deadline_(engine.ticks() + ticks),
        growth_(growth),
        occurrences_(2 * std::size_t{engine.trail().variable_count()}),
        removed_(occurrences_.size()),
        marks_(occurrences_.size()),
        touched_(engine.trail().variable_count(), 1) {}

  [[nodiscard]] std::uint64_t eliminated() const { return eliminated_; }

  /// Returns whether every candidate was tried.
  bool run() {
    engine_.simplify_clauses();
    choose_movable();
    store_.detach([&](Lit lit) { return is_movable_[lit.var().index]; });
    pin_beside_inactive();
    list_occurrences();
    for (std::vector<Var> candidates = take_candidates(); !candidates.empty() && may_go_on();) {
      for (const Var var : candidates) {
        if (!may_go_on()) break;
        try_to_eliminate(var);
      }
      candidates = take_candidates();
    }
    store_.for_each(store_.first_redundant(), [&](ClauseRef ref, Clause& clause) {
      const auto eliminated = [&](Lit lit) { return engine_.eliminated().contains(lit.var()); };
      if (clause.redundant != 0 && std::any_of(clause.begin(), clause.end(), eliminated)) engine_.forget(ref);
    });
    store_.attach();
    return may_go_on();
  }

 private:
  using Occurrences = PooledList<ClauseRef>;

  [[nodiscard]] bool may_go_on() const {
    return engine_.ticks() < deadline_ && !engine_.stop_requested() && !engine_.inconsistent();
  }

  /// Clauses over the other variables alone stay out of the lists. They can be most of a large program.
  void choose_movable() {
    for (Var var(0); var.index < touched_.size(); ++var.index) {
      const auto is_crowded = [&](Lit lit) { return store_.watches(lit).binaries.size > kOccurrenceLimit; };
      is_movable_.push_back(!engine_.is_frozen(var) && !is_crowded(Lit(var)) && !is_crowded(~Lit(var)));
    }
  }

  /// An answer can leave an inactive variable open. Its clauses could then give an eliminated one no value.
  void pin_beside_inactive() {
    store_.for_each(0, [&](ClauseRef, Clause& clause) {
      const auto is_active = [&](Lit lit) { return engine_.decider().is_active(lit.var()); };
      if (clause.redundant != 0 || std::ranges::all_of(clause, is_active)) return;
      for (const Lit lit : clause) is_movable_[lit.var().index] = false;
    });
  }

  [[nodiscard]] bool is_listed(Clause& clause) const {
    return clause.redundant == 0 && std::ranges::any_of(clause, [&](Lit lit) { return is_movable_[lit.var().index]; });
  }

  void list_occurrences() {
    store_.for_each(0, [&](ClauseRef, Clause& clause) {
      if (!is_listed(clause)) return;
      for (const Lit lit : clause) ++occurrences_[lit].capacity;
    });
    for (Occurrences& list : occurrences_) pool_.place(list);
    store_.for_each(0, [&](ClauseRef ref, Clause& clause) {
      if (!is_listed(clause)) return;
      for (const Lit lit : clause) pool_.push(occurrences_[lit], ref);
    });
  }

  /// The variables whose clauses changed, cheapest first.
  std::vector<Var> take_candidates() {
    std::vector<std::pair<std::uint64_t, Var>> ranked;
    for (std::uint32_t index = 0; index < touched_.size(); ++index) {
      const Var var(index);
      if (std::exchange(touched_[var], 0) == 0 || !is_movable_[index] || engine_.eliminated().contains(var)) continue;
      const std::uint64_t positive = live_count(Lit(var));
      const std::uint64_t negative = live_count(~Lit(var));
      ranked.emplace_back(positive * negative + positive + negative, var);
    }
    engine_.add_ticks(touched_.size() / 16);
    std::sort(ranked.begin(), ranked.end());
    std::vector<Var> candidates;
    candidates.reserve(ranked.size());
    for (const auto& entry : ranked) candidates.push_back(entry.second);
    return candidates;
  }

  void remove(ClauseRef ref) {
    store_[ref].garbage = 1;
    for (const Lit lit : store_[ref]) {
      touched_[lit.var()] = 1;
      ++removed_[lit];
    }
  }

  [[nodiscard]] std::uint32_t live_count(Lit lit) const { return occurrences_[lit].size - removed_[lit]; }

  void drop_removed(Lit lit) {
    if (std::exchange(removed_[lit], 0) == 0) return;
    Occurrences& list = occurrences_[lit];
    engine_.add_ticks(1 + list.size);
    for (const ClauseRef ref : list) __builtin_prefetch(&store_[ref]);
    list.erase_if([&](ClauseRef ref) { return store_[ref].garbage != 0; });
  }

  /// Looks for clauses that define `output` as a conjunction. Moves them to the front of both lists and returns how
  /// many of those with `~output` they are; the one with `output` is then first in its list.
  std::uint32_t find_gate(Lit output) {
    Occurrences& binaries = occurrences_[~output];
    Occurrences& bases = occurrences_[output];
    const auto input_of = [&](ClauseRef ref) {
      return Lit::from_index(store_[ref][0].index ^ store_[ref][1].index ^ (~output).index);
    };
    const auto mark_inputs = [&](std::uint8_t mark) {
      for (const ClauseRef ref : binaries) {
        if (store_[ref].size == 2) marks_[input_of(ref)] = mark;
      }
    };
    mark_inputs(1);
    ClauseRef* const base = std::find_if(bases.begin(), bases.end(), [&](ClauseRef ref) {
      return std::all_of(store_[ref].begin(), store_[ref].end(),
                         [&](Lit lit) { return lit == output || marks_[~lit]; });
    });
    mark_inputs(0);
    if (base == bases.end()) return 0;
    std::iter_swap(bases.begin(), base);
    for (const Lit lit : store_[*bases.begin()]) marks_[~lit] = 1;
    const ClauseRef* const end = std::partition(binaries.begin(), binaries.end(), [&](ClauseRef ref) {
      return store_[ref].size == 2 && marks_[input_of(ref)] != 0;
    });
    for (const Lit lit : store_[*bases.begin()]) marks_[~lit] = 0;
    return static_cast<std::uint32_t>(end - binaries.begin());
  }

  /// Appends the resolvent of the marked clause `first` with `second`, unless it is a tautology.
  void resolve(Lit pivot, Clause& first, Clause& second) {
    engine_.add_ticks(1 + (first.size + second.size) / 16);
    if (std::any_of(second.begin(), second.end(), [&](Lit lit) { return lit != ~pivot && marks_[~lit] != 0; })) return;
    for (const Lit lit : first) {
      if (lit != pivot && !engine_.is_false(lit)) resolvents_.push_back(lit);
    }
    for (const Lit lit : second) {
      if (lit != ~pivot && marks_[lit] == 0 && !engine_.is_false(lit)) resolvents_.push_back(lit);
    }
    resolvent_ends_.push_back(size32(resolvents_));
  }

  /// Returns false if the resolvents are too many or too long. With a gate, only gate against non-gate is needed.
  bool collect_resolvents(Lit pivot, std::uint32_t gate_binaries) {
    const Occurrences& positive = occurrences_[pivot];
    const Occurrences& negative = occurrences_[~pivot];
    const std::size_t allowed = std::size_t{positive.size} + negative.size + growth_;
    resolvents_.clear();
    resolvent_ends_.assign(1, 0);
    bool bounded = true;
    for (std::uint32_t i = 0; bounded && i < positive.size; ++i) {
      Clause& first = store_[positive.data[i]];
      for (const Lit lit : first) marks_[lit] = 1;
      const std::uint32_t end = gate_binaries == 0 || i == 0 ? negative.size : gate_binaries;
      for (std::uint32_t j = i == 0 ? gate_binaries : 0; bounded && j < end; ++j) {
        const std::size_t before = resolvents_.size();
        resolve(pivot, first, store_[negative.data[j]]);
        bounded = resolvent_ends_.size() - 1 <= allowed && resolvents_.size() - before <= kClauseSizeLimit;
      }
      for (const Lit lit : first) marks_[lit] = 0;
    }
    return bounded;
  }

  void try_to_eliminate(Var var) {
    Lit pivot(var);
    if (engine_.is_assigned(pivot)) return;
    const auto [fewer, more] = std::minmax({live_count(pivot), live_count(~pivot)});
    engine_.add_ticks(1);
    if (fewer > kRarerSideLimit || more > kOccurrenceLimit) return;
    drop_removed(pivot);
    drop_removed(~pivot);
    engine_.add_ticks(fewer + more);
    std::uint32_t gate_binaries = find_gate(pivot);
    if (gate_binaries == 0) {
      pivot = ~pivot;
      gate_binaries = find_gate(pivot);
    }
    if (!collect_resolvents(pivot, gate_binaries)) return;

    ++eliminated_;
    engine_.eliminated().add_variable(var);
    engine_.decider().set_active(var, false);
    for (const Lit lit : {pivot, ~pivot}) {
      for (const ClauseRef ref : occurrences_[lit]) {
        // A proof keeps the clause, which may come back.
        engine_.eliminated().add_clause(store_[ref].lits());
        remove(ref);
      }
      occurrences_[lit].size = removed_[lit] = 0;
    }
    for (std::size_t i = 1; i < resolvent_ends_.size(); ++i) {
      add_resolvent({resolvents_.data() + resolvent_ends_[i - 1], resolvents_.data() + resolvent_ends_[i]});
    }
    for (; !subsumers_.empty(); subsumers_.pop_back()) {
      if (store_[subsumers_.back()].garbage == 0) subsume_with(subsumers_.back());
    }
  }

  void add_resolvent(std::span<const Lit> lits) {
    if (lits.size() < 2 || std::ranges::any_of(lits, [&](Lit lit) { return engine_.is_true(lit); })) {
      engine_.add_clause(lits);
      return;
    }
    if (Audit* audit = engine_.audit()) audit->note_clause(lits, "a resolvent");
    if (Proof* proof = engine_.proof()) proof->add_clause(lits);
    const ClauseRef ref = store_.add(lits, false, 0);
    for (const Lit lit : lits) pool_.push(occurrences_[lit], ref);
    subsumers_.push_back(ref);
  }

  /// Removes the clauses that contain this one, and shortens those that do but for one negated literal.
  void subsume_with(ClauseRef subsumer) {
    Clause& clause = store_[subsumer];
    const auto count = [&](Lit lit) { return occurrences_[lit].size + occurrences_[~lit].size; };
    const Lit rarest =
        *std::min_element(clause.begin(), clause.end(), [&](Lit a, Lit b) { return count(a) < count(b); });
    if (count(rarest) > kOccurrenceLimit) return;
    engine_.add_ticks(count(rarest));
    for (const Lit lit : clause) marks_[lit] = 1;
    std::vector<std::pair<ClauseRef, Lit>> shortened;
    for (const Lit side : {rarest, ~rarest}) {
      for (const ClauseRef ref : occurrences_[side]) {
        Clause& other = store_[ref];
        if (ref == subsumer || other.garbage != 0 || other.size < clause.size) continue;
        std::uint32_t shared = 0;
        Lit negated;
        for (const Lit lit : other) {
          shared += marks_[lit];
          if (marks_[~lit] != 0) negated = lit;
        }
        if (shared == clause.size) remove(ref);
        if (shared + 1 == clause.size && negated.valid()) shortened.emplace_back(ref, negated);
      }
    }
    for (const Lit lit : clause) marks_[lit] = 0;
    for (const auto& [ref, lit] : shortened) strengthen(ref, lit);
  }

  void strengthen(ClauseRef ref, Lit dropped) {
    Clause& clause = store_[ref];
    std::iter_swap(std::find(clause.begin(), clause.end(), dropped), clause.end() - 1);
    if (Audit* audit = engine_.audit()) audit->note_clause(clause.lits().first(clause.size - 1), "a resolvent");
    if (Proof* proof = engine_.proof()) {
      proof->add_clause(clause.lits().first(clause.size - 1));
      proof->delete_clause(clause.lits());
    }
    if (clause.size == 2) {
      engine_.add_unit(clause[0]);
      remove(ref);
      return;
    }
    store_.truncate(ref, clause.size - 1);
    occurrences_[dropped].erase_if([&](ClauseRef other) { return other == ref; });
    touched_[dropped.var()] = 1;
  }

  Engine& engine_;
  ClauseStore& store_;
  std::uint64_t deadline_;
  std::uint32_t growth_;
  std::uint64_t eliminated_ = 0;
  IndexedVector<Lit, Occurrences> occurrences_;
  /// How many of those are garbage.
  IndexedVector<Lit, std::uint32_t> removed_;
  ListPool<ClauseRef> pool_;
  IndexedVector<Lit, std::uint8_t> marks_;
  IndexedVector<Var, std::uint8_t> touched_;
  std::vector<bool> is_movable_;
  std::vector<Lit> resolvents_;
  std::vector<std::uint32_t> resolvent_ends_;
  std::vector<ClauseRef> subsumers_;
};

class Elimination final : public Inprocessor {
 public:
  bool run_if_due(SearchState& search, std::uint64_t ticks) override {
    const std::uint64_t words = search.engine.clauses().words();
    if (!search.settings.eliminate || ticks >> std::min(rounds_, 10U) <= 2 * words) return false;
    Eliminator eliminator(search.engine, 4 * words + ticks / 10, growth_);
    if (eliminator.run()) growth_ = std::min(std::max(1U, 2 * growth_), kGreatestGrowth);
    ++rounds_;
    eliminated_ += eliminator.eliminated();
    search.log.line("eliminate", {{"round", rounds_}, {"variables", eliminator.eliminated()}});
    return true;
  }

  void report(CounterSink& counters) const override { counters.add("eliminated variables", eliminated_); }

 private:
  std::uint32_t rounds_ = 0;
  /// A variable goes if that adds at most so many clauses. It grows with each round that tries every candidate.
  std::uint32_t growth_ = 0;
  std::uint64_t eliminated_ = 0;
};

}  // namespace

std::unique_ptr<Inprocessor> make_elimination() { return std::make_unique<Elimination>(); }

}  // namespace asolve
