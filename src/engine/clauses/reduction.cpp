// Three tiers of learnt clauses, by glue (Oh): the core stays, the middle stays for two reductions after its last use,
// and the rest for one unless its glue is high. Of the others the best quarter stays.
#include <algorithm>
#include <vector>

#include "engine/clauses/clause_store.hpp"
#include "engine/clauses/reduction.hpp"
#include "engine/learning/analysis.hpp"
#include "engine/proof/proof.hpp"

namespace asolve {
namespace {

/// Under assumptions even a very long clause can have a low glue. It belongs to the middle.
constexpr std::uint32_t kLongestCore = 16;
/// Beyond this, having been used saves no clause.
constexpr std::uint32_t kUsefulGlue = 12;

bool is_reason(const Engine& engine, ClauseRef ref, Lit lit) {
  const Reason reason = engine.trail().assignment(lit.var()).reason;
  return engine.is_true(lit) && reason.kind == Reason::kClause && reason.data == ref;
}

}  // namespace

void Reduction::run() {
  Engine& engine = search_.engine;
  struct Candidate {
    std::uint64_t badness;
    ClauseRef ref;
  };
  std::vector<Candidate> candidates;
  ClauseStore& store = engine.clauses();
  store.for_each(store.first_redundant(), [&](ClauseRef ref, Clause& clause) {
    if (clause.redundant == 0 || (clause.glue <= kCoreGlue && clause.size <= kLongestCore)) return;
    if (clause.glue <= kUsefulGlue && clause.lives > (clause.glue <= kMiddleGlue ? 0 : 1)) {
      --clause.lives;
    } else if (!is_reason(engine, ref, clause[0]) && !is_reason(engine, ref, clause[1])) {
      candidates.push_back({std::uint64_t{clause.glue} << 32 | clause.size, ref});
    }
  });
  std::stable_sort(candidates.begin(), candidates.end(),
                   [](const Candidate& a, const Candidate& b) { return a.badness > b.badness; });
  candidates.resize(candidates.size() - candidates.size() / 4);
  for (const Candidate& candidate : candidates) engine.forget(candidate.ref);
  store.collect_redundant(engine.mutable_trail());
  forgotten_ += candidates.size();
  schedule_.note_run(search_.counters.conflicts);
  search_.log.line("reduce", {{"forgotten", candidates.size()}, {"conflicts", search_.counters.conflicts}});
}

}  // namespace asolve
