// Enumeration that excludes each answer by a clause.
#include <algorithm>
#include <iterator>

#include "solve/enumeration/enumeration.hpp"

namespace asolve {

namespace {

/// The decisions stand for all that they imply, as far as they tell answers apart. It may backtrack.
void negate_answer(Engine& engine, const Projection& projection, std::uint32_t level, std::vector<Lit>& clause) {
  const Trail& trail = engine.trail();
  for (; level < trail.level() && projection.distinguishes(trail[trail.start_of(level + 1).lits]); ++level) {
    clause.push_back(~trail[trail.start_of(level + 1).lits]);
  }
  Explanation rest;
  projection.describe(level, rest);
  for (const Lit lit : rest.lits) clause.push_back(~lit);
  if (rest.bounds.empty()) return;
  engine.backtrack(level);
  for (const Bound bound : rest.bounds) clause.push_back(~engine.bound_lit(bound));
}

/// Goes back no further than to where the clause implies a literal.
void add_blocking_clause(Engine& engine, std::span<const Lit> clause) {
  std::uint32_t highest = 0;
  std::uint32_t second = 0;
  for (const Lit lit : clause) {
    const std::uint32_t level = engine.is_false(lit) ? engine.trail().assignment(lit.var()).level : engine.level() + 1;
    second = std::max(second, std::min(highest, level));
    highest = std::max(highest, level);
  }
  engine.backtrack(second == highest && highest > 0 ? highest - 1 : second);
  engine.add_clause(clause);
}

}  // namespace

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
    std::vector<Lit> clause{~guard};
    std::ranges::copy_if(wishes, std::back_inserter(clause), [&](Lit wish) { return engine.is_false(wish); });
    if (projection != nullptr) negate_answer(engine, *projection, base + 1, clause);
    add_blocking_clause(engine, clause);
    if (engine.is_fact(~guard)) worker.conclude();
  }
  if (outcome == Outcome::exhausted) worker.conclude_unsatisfiable();
  worker.return_to_root(base);
  engine.add_clause({~guard});
  if (!worker.settings.subset_minimal) return;
  for (const Lit wish : wishes) engine.set_preference(wish.var(), {});
}

}  // namespace asolve
