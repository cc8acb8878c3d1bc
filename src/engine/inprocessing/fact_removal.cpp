// Frees the clauses that facts satisfy, and takes false literals out of the others.
#include "engine/clauses/clause_store.hpp"
#include "engine/engine.hpp"
#include "engine/inprocessing/inprocessing.hpp"

namespace asolve {
namespace {

class FactRemoval final : public Inprocessor {
 public:
  bool run_if_due(SearchState& search, std::uint64_t ticks) override {
    const Trail& trail = search.engine.trail();
    ClauseStore& store = search.engine.clauses();
    if (trail.size() <= facts_ || ticks <= 10 * store.words()) return false;
    search.engine.simplify_clauses();
    facts_ = trail.size();
    search.log.line("remove facts", {{"facts", facts_}, {"words of clauses", store.words()}});
    return true;
  }

  void report(CounterSink& counters) const override { counters.add("removed facts", facts_); }

 private:
  std::uint32_t facts_ = 0;
};

}  // namespace

std::unique_ptr<Inprocessor> make_fact_removal() { return std::make_unique<FactRemoval>(); }

}  // namespace asolve
