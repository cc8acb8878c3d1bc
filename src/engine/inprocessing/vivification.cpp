// Vivification (Piette, Hamadi and Sais; Luo et al.): assume the literals of a learnt clause false one by one, and keep
// only those that a conflict or a true literal needs. Clauses are sorted so that neighbours share their first
// decisions.
#include <algorithm>
#include <vector>

#include "engine/audit/audit.hpp"
#include "engine/clauses/clause_store.hpp"
#include "engine/inprocessing/inprocessing.hpp"
#include "engine/learning/analysis.hpp"
#include "engine/proof/proof.hpp"
#include "support/lists.hpp"

namespace asolve {
namespace {

class Vivifier {
 public:
  explicit Vivifier(Engine& engine) : engine_(engine), store_(engine.clauses()), analysis_(engine) {}

  /// Returns how many clauses it has shortened.
  std::uint64_t run(std::uint64_t ticks) {
    const std::uint64_t deadline = engine_.ticks() + ticks;
    for (const std::uint32_t candidate : schedule()) {
      if (engine_.ticks() > deadline || engine_.stop_requested() || engine_.inconsistent()) break;
      vivify(refs_[candidate], sorted_[candidate]);
    }
    engine_.undo_probe(0);
    // Only now, as the probes keep levels that a new clause would have to be fitted into.
    for (const ClauseRef ref : replaced_) engine_.forget(ref);
    store_.collect_redundant(engine_.mutable_trail());
    const Citation citation(engine_, Citation::kKnown);
    for (std::uint32_t index = 0; index < shortened_.size(); ++index) add_shortened(shortened_[index], glues_[index]);
    return shortened_.size();
  }

 private:
  std::vector<std::uint32_t> schedule() {
    IndexedVector<Lit, std::uint32_t> counts(2 * std::size_t{engine_.trail().variable_count()});
    store_.for_each(store_.first_redundant(), [&](ClauseRef ref, Clause& clause) {
      if (clause.redundant == 0 || clause.vivified != 0 || clause.glue > kMiddleGlue) return;
      if (clause.glue > kCoreGlue && clause.lives == 0) return;
      refs_.push_back(ref);
      sorted_.add(clause.lits());
      for (const Lit lit : clause) ++counts[lit];
    });
    const auto more_frequent = [&](Lit a, Lit b) { return counts[a] != counts[b] ? counts[a] > counts[b] : a < b; };
    std::vector<std::uint32_t> order;
    for (std::uint32_t index = 0; index < refs_.size(); ++index) {
      std::sort(sorted_[index].begin(), sorted_[index].end(), more_frequent);
      order.push_back(index);
    }
    std::stable_sort(order.begin(), order.end(), [&](std::uint32_t a, std::uint32_t b) {
      const bool a_core = store_[refs_[a]].glue <= kCoreGlue;
      if (a_core != (store_[refs_[b]].glue <= kCoreGlue)) return a_core;
      return std::lexicographical_compare(sorted_[a].begin(), sorted_[a].end(), sorted_[b].begin(), sorted_[b].end(),
                                          more_frequent);
    });
    return order;
  }

  void keep_shared_decisions(std::span<const Lit> lits) {
    const Trail& trail = engine_.trail();
    std::uint32_t level = 0;
    for (const Lit lit : lits) {
      if (level == trail.level()) break;
      if (trail[trail.start_of(level + 1).lits] == ~lit) {
        ++level;
      } else if (!engine_.is_false(lit) || trail.assignment(lit.var()).level > level) {
        break;
      }
    }
    engine_.undo_probe(level);
  }

  void vivify(ClauseRef ref, std::span<const Lit> lits) {
    store_[ref].vivified = 1;
    if (std::any_of(lits.begin(), lits.end(), [&](Lit lit) { return engine_.is_fact(lit); })) {
      replaced_.push_back(ref);
      return;
    }
    keep_shared_decisions(lits);
    Explanation facts;
    Lit implied;
    for (const Lit lit : lits) {
      if (engine_.is_true(lit)) implied = lit;
      if (implied.valid()) break;
      if (engine_.is_false(lit)) continue;
      engine_.decide(~lit);
      if (!engine_.propagate_clauses()) break;
    }
    if (engine_.in_conflict()) {
      facts = engine_.conflict();
    } else if (implied.valid()) {
      facts.add(implied);
    } else {
      for (const Lit lit : lits) facts.add(~lit);
    }
    Proof* const proof = engine_.proof();
    if (proof != nullptr) proof->drop_causes();
    std::vector<Lit> needed = analysis_.decisions_behind(facts);
    for (Lit& lit : needed) lit = ~lit;
    if (implied.valid()) needed.push_back(implied);
    if (engine_.in_conflict()) engine_.undo_probe(engine_.level() - 1);
    if (needed.size() >= lits.size()) return;
    if (proof != nullptr) proof->add_learnt(needed);
    replaced_.push_back(ref);
    shortened_.add(needed);
    glues_.push_back(store_[ref].glue);
  }

  void add_shortened(std::span<const Lit> lits, std::uint32_t glue) {
    const bool open = std::none_of(lits.begin(), lits.end(), [&](Lit lit) { return engine_.is_assigned(lit); });
    if (open && lits.size() > 2) {
      if (Audit* audit = engine_.audit()) audit->note_clause(lits, "a vivified clause");
      store_[store_.add(lits, true, std::min(glue, size32(lits) - 1))].vivified = 1;
    } else {
      engine_.add_lemma(lits);
    }
  }

  Engine& engine_;
  ClauseStore& store_;
  Analysis analysis_;
  std::vector<ClauseRef> refs_;
  Lists<Lit> sorted_;
  std::vector<ClauseRef> replaced_;
  Lists<Lit> shortened_;
  std::vector<std::uint32_t> glues_;
};

class Vivification final : public Inprocessor {
 public:
  bool run_if_due(SearchState& search, std::uint64_t ticks) override {
    if (!search.settings.vivify) return false;
    const std::uint64_t shortened = Vivifier(search.engine).run(ticks / 10);
    shortened_ += shortened;
    search.log.line("vivify", {{"shortened", shortened}});
    return true;
  }

  void report(CounterSink& counters) const override { counters.add("vivified clauses", shortened_); }

 private:
  std::uint64_t shortened_ = 0;
};

}  // namespace

std::unique_ptr<Inprocessor> make_vivification() { return std::make_unique<Vivification>(); }

}  // namespace asolve
