// Enumeration that excludes each answer by a clause.
#include <algorithm>

#include "solve/enumeration/enumeration.hpp"

namespace asolve {

void enumerate_by_blocking(Worker& worker, const ShownTexts& texts) {
  Engine& engine = worker.engine;
  // If these are decided first, no answer satisfies more of them than the one that the search finds.
  std::vector<Lit> wishes;
  if (worker.settings.subset_minimal) {
    for (const Lit shown : worker.thread.directives().shown_lits(texts)) {
      const Lit wish = wishes.emplace_back(~shown);
      engine.set_preference(wish.var(), {1, 1, static_cast<std::int8_t>(wish.negative() ? -1 : 1)});
    }
  } else if (worker.settings.enumeration == EnumerationMode::domain_record) {
    if (engine.propagate()) wishes = worker.thread.directives().preferred_lits();
  }
  const Projection* const projection =
      wishes.empty() && !worker.settings.subset_minimal ? &worker.thread.projection(texts) : nullptr;

  const std::uint32_t base = worker.assumption_count();
  const Lit guard = worker.new_guard();
  worker.search.assume(guard);
  Outcome outcome = worker.run_to_end();
  for (; outcome == Outcome::solution && worker.report_solution(); outcome = worker.run_to_end()) {
    Explanation answer;
    if (projection != nullptr) projection->describe(base + 1, answer);
    std::vector<Lit> clause{~guard};
    std::copy_if(wishes.begin(), wishes.end(), std::back_inserter(clause),
                 [&](Lit wish) { return engine.is_false(wish); });
    engine.backtrack(0);
    for (const Lit lit : answer.lits) clause.push_back(~lit);
    for (const Bound bound : answer.bounds) clause.push_back(~engine.bound_lit(bound));
    engine.add_clause(clause);
    if (engine.is_false(guard)) worker.conclude();
  }
  if (outcome == Outcome::exhausted) worker.conclude_unsatisfiable();
  worker.return_to_root(base);
  engine.add_clause({~guard});
  if (!worker.settings.subset_minimal) return;
  for (const Lit wish : wishes) engine.set_preference(wish.var(), {});
}

}  // namespace asolve
