#include "engine/learning/reasons.hpp"

#include <stdexcept>

#include "engine/audit/audit.hpp"
#include "engine/clauses/clause_store.hpp"
#include "engine/core/bound_literals.hpp"
#include "engine/engine.hpp"

namespace asolve {

void Module::explain(std::uint32_t /*token*/, Lit /*lit*/, Moment /*when*/, Explanation& /*out*/) {
  throw std::logic_error("a module cannot explain a literal that it derived");
}

void Module::explain_bound(std::uint32_t /*token*/, Bound /*needed*/, Moment /*when*/, Explanation& /*out*/) {
  throw std::logic_error("a module cannot explain a bound that it derived");
}

void Module::justify(std::uint32_t /*token*/, Proof& /*proof*/, ProofText& /*hints*/) {
  throw std::logic_error("a module cannot justify what it derived");
}

Reason Reasons::origin_of(Lit lit) const {
  const Trail::Assignment& assignment = engine_.trail().assignment(lit.var());
  if (assignment.reason.kind != Reason::kExplained) return assignment.reason;
  return {origins_[assignment.position], assignment.reason.data};
}

Moment Reasons::moment_of(Lit lit) const {
  const Trail& trail = engine_.trail();
  const BoundStore& bounds = engine_.bounds();
  assert(trail.value(lit) > 0);
  const Trail::Assignment& assignment = trail.assignment(lit.var());
  std::uint32_t low = assignment.level == 0 ? 0 : trail.start_of(assignment.level).bounds;
  std::uint32_t high = assignment.level == trail.level() ? bounds.size() : trail.start_of(assignment.level + 1).bounds;
  while (low < high) {
    const std::uint32_t middle = low + (high - low) / 2;
    if (bounds[middle].lits_before <= assignment.position) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return {assignment.position, low};
}

void Reasons::explain(Reason reason, Lit lit, Moment when, Explanation& out) {
  switch (reason.kind) {
    case Reason::kDecision:
    case Reason::kFact:
      break;
    case Reason::kLit:
      out.add(Lit::from_index(reason.data));
      break;
    case Reason::kClause:
      for (const Lit other : engine_.clauses()[reason.data]) {
        if (other != lit) out.add(~other);
      }
      break;
    case Reason::kLink:
      out.add(engine_.bound_literals().bound_of(lit));
      break;
    case Reason::kExplained:
      out.add(fetched_[when.lits]);
      break;
    default:
      engine_.modules().behind(reason).explain(reason.data, lit, when, out);
  }
}

void Reasons::explain(Reason reason, Bound needed, Moment when, Explanation& out) {
  if (reason.kind == Reason::kLit) out.add(Lit::from_index(reason.data));
  if (reason.kind < Reason::kFirstModule) return;
  engine_.modules().behind(reason).explain_bound(reason.data, needed, when, out);
}

void Reasons::explain(Lit lit, Explanation& out) {
  explain(engine_.trail().assignment(lit.var()).reason, lit, moment_of(lit), out);
}

void Reasons::explain_event(std::uint32_t event, std::int64_t needed, Explanation& out) {
  const BoundStore::Event& explained = engine_.bounds()[event];
  assert(explained.old_value < needed && needed <= explained.value);
  const Bound bound{explained.var, needed};
  const Moment when{explained.lits_before, event};
  explain(explained.reason, bound, when, out);
  if (Audit* audit = engine_.audit()) audit->check_reason(explained.reason, bound, when, out);
}

const Explanation& Reasons::module_explanation(Lit lit) {
  Trail& trail = engine_.mutable_trail();
  const std::uint32_t position = trail.assignment(lit.var()).position;
  Reason& reason = trail.reason(lit.var());
  if (reason.kind == Reason::kExplained) return fetched_[position];
  // Growing to the whole trail keeps the references valid that were handed out during one analysis.
  if (fetched_.size() < trail.size()) fetched_.resize(trail.size());
  Explanation& explanation = fetched_[position];
  explanation.clear();
  const Moment when = moment_of(lit);
  explain(reason, lit, when, explanation);
  if (Audit* audit = engine_.audit()) audit->check_reason(reason, lit, when, explanation);
  engine_.add_ticks(2 + (explanation.lits.size() + explanation.bounds.size()) / 4);
  if (engine_.proof() != nullptr) {
    origins_.resize(fetched_.size());
    origins_[position] = reason.kind;
  }
  reason.kind = Reason::kExplained;
  return explanation;
}

void Reasons::trim() {
  constexpr std::size_t kSmall = 64;
  const Trail& trail = engine_.trail();
  for (std::uint32_t position = 0; position < fetched_.size(); ++position) {
    Explanation& explanation = fetched_[position];
    if (explanation.lits.capacity() + explanation.bounds.capacity() <= kSmall) continue;
    if (position < trail.size() && trail.assignment(trail[position].var()).reason.kind == Reason::kExplained) continue;
    explanation = Explanation();
  }
}

}  // namespace asolve
