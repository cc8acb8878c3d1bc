// Turns reasons into the facts behind them, on demand.
#include <algorithm>
#include <stdexcept>

#include "engine/bound_literals.hpp"
#include "engine/clause_store.hpp"
#include "engine/engine.hpp"
#include "engine/settings.hpp"

namespace asolve {

void Module::explain(std::uint32_t /*token*/, Lit /*lit*/, Moment /*when*/, Explanation& /*out*/) {
  throw std::logic_error("a module cannot explain a literal that it derived");
}

void Module::explain_bound(std::uint32_t /*token*/, Bound /*needed*/, Moment /*when*/, Explanation& /*out*/) {
  throw std::logic_error("a module cannot explain a bound that it derived");
}

Moment Engine::moment_of(Lit lit) const {
  const Trail::Assignment& assignment = trail_.assignment(lit.var());
  std::uint32_t low = assignment.level == 0 ? 0 : trail_.start_of(assignment.level).bounds;
  std::uint32_t high = assignment.level == level() ? bounds_.size() : trail_.start_of(assignment.level + 1).bounds;
  while (low < high) {
    const std::uint32_t middle = low + (high - low) / 2;
    if (bounds_[middle].lits_before <= assignment.position) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return {assignment.position, low};
}

void Engine::explain_with(Reason reason, Lit lit, Moment when, Explanation& out) {
  switch (reason.kind) {
    case Reason::kDecision:
    case Reason::kFact:
      break;
    case Reason::kLit:
      out.add(Lit::from_index(reason.data));
      break;
    case Reason::kClause:
      for (const Lit other : (*clauses_)[reason.data]) {
        if (other != lit) out.add(~other);
      }
      break;
    case Reason::kLink:
      out.add(bound_literals_->bound_of(lit));
      break;
    case Reason::kExplained: {
      const Explanation& fetched = explanations_[when.lits];
      out.lits.insert(out.lits.end(), fetched.lits.begin(), fetched.lits.end());
      out.bounds.insert(out.bounds.end(), fetched.bounds.begin(), fetched.bounds.end());
      break;
    }
    default:
      modules_[reason.kind - Reason::kFirstModule]->explain(reason.data, lit, when, out);
  }
}

void Engine::explain_bound_with(Reason reason, Bound needed, Moment when, Explanation& out) {
  if (reason.kind == Reason::kLit) out.add(Lit::from_index(reason.data));
  if (reason.kind >= Reason::kFirstModule) {
    modules_[reason.kind - Reason::kFirstModule]->explain_bound(reason.data, needed, when, out);
  }
}

void Engine::explain(Lit lit, Explanation& out) {
  explain_with(trail_.assignment(lit.var()).reason, lit, moment_of(lit), out);
}

void Engine::explain_event(std::uint32_t event, std::int64_t needed, Explanation& out) {
  const BoundStore::Event& explained = bounds_[event];
  explain_bound_with(explained.reason, {explained.var, needed}, {explained.lits_before, event}, out);
}

const Explanation& Engine::module_explanation(Lit lit) {
  const std::uint32_t position = trail_.assignment(lit.var()).position;
  Reason& reason = trail_.reason(lit.var());
  if (reason.kind == Reason::kExplained) return explanations_[position];
  // Growing to the whole trail keeps the references valid that were handed out during one analysis.
  if (explanations_.size() < trail_.size()) explanations_.resize(trail_.size());
  Explanation& explanation = explanations_[position];
  explanation.clear();
  const Moment when = moment_of(lit);
  explain_with(reason, lit, when, explanation);
  if (settings_.check_explanations) check_explanation(explanation, when);
  ticks_ += 2 + (explanation.lits.size() + explanation.bounds.size()) / 4;
  reason.kind = Reason::kExplained;
  return explanation;
}

void Engine::trim_explanations() {
  constexpr std::size_t kSmall = 64;
  for (std::uint32_t position = 0; position < explanations_.size(); ++position) {
    Explanation& explanation = explanations_[position];
    if (explanation.lits.capacity() + explanation.bounds.capacity() <= kSmall) continue;
    if (position < trail_.size() && trail_.reason(trail_[position].var()).kind == Reason::kExplained) continue;
    explanation = Explanation();
  }
}

void Engine::check_explanation(const Explanation& explanation, Moment when) const {
  const bool lits_held =
      std::all_of(explanation.lits.begin(), explanation.lits.end(), [&](Lit lit) { return was_true(lit, when); });
  const bool bounds_held = std::all_of(explanation.bounds.begin(), explanation.bounds.end(),
                                       [&](Bound bound) { return bounds_.lower_at(bound.var, when) >= bound.value; });
  if (!lits_held) throw std::logic_error("an explanation names a literal that was not true at the time");
  if (!bounds_held) throw std::logic_error("an explanation names a bound that did not hold at the time");
}

void Engine::check_derived(Moment since) {
  if (level() == 0) return;
  Explanation explanation;
  for (const Lit lit : trail_.from(since.lits)) {
    explanation.clear();
    explain(lit, explanation);
    check_explanation(explanation, moment_of(lit));
  }
  for (std::uint32_t event = since.bounds; event < bounds_.size(); ++event) {
    explanation.clear();
    explain_event(event, bounds_[event].value, explanation);
    check_explanation(explanation, {bounds_[event].lits_before, event});
  }
}

}  // namespace asolve
