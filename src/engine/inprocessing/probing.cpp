// Assumes each variable both ways. A side that fails is a fact, so is what both sides imply, and what follows the
// variable either way equals it. Equal literals are then replaced by one of them in all clauses.
#include <algorithm>

#include "engine/clauses/clause_store.hpp"
#include "engine/core/bound_literals.hpp"
#include "engine/engine.hpp"
#include "engine/inprocessing/eliminated_clauses.hpp"
#include "engine/inprocessing/inprocessing.hpp"
#include "engine/proof/proof.hpp"

namespace asolve {
namespace {

class Probing final : public Inprocessor {
 public:
  bool run_if_due(SearchState& search, std::uint64_t ticks) override {
    Engine& engine = search.engine;
    if (!search.settings.probe) return false;
    const std::uint32_t facts = engine.trail().size();
    const std::uint64_t equal = equivalences_;
    const std::uint64_t end = engine.ticks() + ticks / patience_;
    replacements_.resize(2 * std::size_t{engine.trail().variable_count()});
    implied_.resize(replacements_.size());
    for (std::uint32_t left = engine.trail().variable_count(); left > 0 && engine.ticks() < end; --left) {
      if (!engine.propagate_clauses() || engine.stop_requested()) break;
      next_ = (next_ + 1) % engine.trail().variable_count();
      if (is_plain(engine, Lit(Var(next_)))) probe(engine, Lit(Var(next_)));
    }
    const std::uint64_t found = engine.trail().size() - facts;
    facts_ += found;
    patience_ = found + equivalences_ > equal ? kLeastPatience : std::min(2 * patience_, kMostPatience);
    unspent_ += ticks;
    if (substituted_ < equivalences_ && unspent_ > 10 * engine.clauses().words() && engine.propagate_clauses()) {
      substitute(engine);
      substituted_ = equivalences_;
      unspent_ = 0;
    }
    search.log.line("probe", {{"facts", found}, {"equivalences", equivalences_ - equal}});
    return true;
  }

  void report(CounterSink& counters) const override {
    counters.add("probed facts", facts_);
    counters.add("equivalences", equivalences_);
  }

 private:
  /// The search gets so many times the ticks of probing.
  static constexpr std::uint64_t kLeastPatience = 12;
  static constexpr std::uint64_t kMostPatience = 200;

  /// The variable of a bound may be reused, or never be decided.
  [[nodiscard]] bool is_plain(Engine& engine, Lit lit) const {
    return !engine.is_assigned(lit) && !replacements_[lit].valid() && !engine.bound_literals().is_bound(lit) &&
           !engine.eliminated().contains(lit.var());
  }

  void probe(Engine& engine, Lit lit) {
    const std::uint32_t first = engine.trail().size() + 1;
    ++stamp_;
    std::vector<Lit> both;
    std::vector<Lit> opposite;
    for (const Lit side : {lit, ~lit}) {
      const bool holds = engine.probe(side, [&](bool consistent) {
        for (const Lit other : engine.trail().from(first)) {
          if (implied_[other] == stamp_) both.push_back(other);
          if (implied_[~other] == stamp_) opposite.push_back(~other);
          implied_[other] = stamp_;
        }
        return consistent;
      });
      if (!holds) return void(engine.add_lemma(std::array{~side}));
    }
    for (const Lit other : both) {
      if (Proof* proof = engine.proof()) proof->add_clause(std::array{~lit, other});
      engine.add_lemma(std::array{other});
    }
    for (const Lit other : opposite) {
      if (engine.is_assigned(lit) || !is_plain(engine, other)) continue;
      engine.add_lemma(std::array{~lit, other});
      engine.add_lemma(std::array{lit, ~other});
      // Elimination can take away a variable that is not frozen once it is in no other clause.
      const bool swaps = engine.is_frozen(other.var()) && !engine.is_frozen(lit.var());
      const auto [kept, dropped] = swaps ? std::pair(other, lit) : std::pair(lit, other);
      replacements_[dropped] = kept;
      replacements_[~dropped] = ~kept;
      lit = kept;
      ++equivalences_;
    }
  }

  Lit representative(Engine& engine, Lit lit) const {
    while (replacements_[lit].valid() && !engine.eliminated().contains(replacements_[lit].var()))
      lit = replacements_[lit];
    return lit;
  }

  void substitute(Engine& engine) {
    engine.simplify_clauses();
    ClauseStore& store = engine.clauses();
    store.detach([&](Lit lit) { return representative(engine, lit) != lit; });
    Lists<Lit> changed;
    std::vector<ClauseRef> sources;
    store.for_each(0, [&](ClauseRef ref, Clause& clause) {
      if (std::ranges::all_of(clause, [&](Lit lit) { return representative(engine, lit) == lit; })) return;
      for (const Lit lit : clause) changed.push(representative(engine, lit));
      changed.close();
      sources.push_back(ref);
    });
    for (std::uint32_t index = 0; index < sources.size(); ++index) {
      const Clause& source = store[sources[index]];
      source.redundant != 0 ? engine.add_lemma(changed[index], source.glue) : engine.add_clause(changed[index]);
    }
    for (Lit lit = kTrue; lit.index < replacements_.size(); ++lit.index) {
      const Lit kept = representative(engine, lit);
      if (kept != lit && !engine.eliminated().contains(lit.var())) engine.add_clause({~lit, kept});
    }
    for (const ClauseRef ref : sources) engine.forget(ref);
    store.attach();
    engine.add_ticks(store.words() / 2);
  }

  /// By literal: an equal one that takes its place.
  IndexedVector<Lit, Lit> replacements_;
  IndexedVector<Lit, std::uint32_t> implied_;
  std::uint32_t stamp_ = 0;
  std::uint32_t next_ = 0;
  std::uint64_t patience_ = kLeastPatience;
  /// The ticks of the search since the last substitution.
  std::uint64_t unspent_ = 0;
  std::uint64_t facts_ = 0;
  std::uint64_t equivalences_ = 0;
  std::uint64_t substituted_ = 0;
};

}  // namespace

std::unique_ptr<Inprocessor> make_probing() { return std::make_unique<Probing>(); }

}  // namespace asolve
