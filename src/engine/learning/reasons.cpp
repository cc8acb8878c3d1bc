#include "engine/learning/reasons.hpp"

#include <new>
#include <stdexcept>

#include "engine/audit/audit.hpp"
#include "engine/clauses/clause_store.hpp"
#include "engine/core/bound_literals.hpp"
#include "engine/engine.hpp"
#include "engine/settings.hpp"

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
  return fetched_[assignment.reason.data].origin;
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
    case Reason::kExplained: {
      const auto add = [&](auto fact) {
        out.add(fact);
        return true;
      };
      visit_explanation(lit, add, add);
      break;
    }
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

const Reasons::Fetched& Reasons::fetch(Lit lit) {
  const Reason reason = engine_.trail().assignment(lit.var()).reason;
  if (reason.kind == Reason::kExplained) return fetched_[reason.data];
  scratch_.clear();
  const Moment when = moment_of(lit);
  explain(reason, lit, when, scratch_);
  if (Audit* audit = engine_.audit()) audit->check_reason(reason, lit, when, scratch_);
  engine_.add_ticks(2 + (scratch_.lits.size() + scratch_.bounds.size()) / 4);
  const Place first = pool_end();
  pool_.add(scratch_);
  if (weight() >= kNoIndex) throw std::bad_alloc();
  engine_.mutable_trail().reason(lit.var()) = {Reason::kExplained, size32(fetched_)};
  fetched_.push_back({lit, reason, first, pool_end()});
  return fetched_.back();
}

void Reasons::compact() {
  constexpr std::size_t kSmall = 1 << 14;
  const std::size_t room = engine_.settings().forces_techniques() ? 0 : kSmall;
  std::uint32_t kept = 0;
  Place end{0, 0};
  for (std::uint32_t index = 0; index < fetched_.size(); ++index) {
    const Fetched old = fetched_[index];
    Reason& reason = engine_.mutable_trail().reason(old.lit.var());
    if (!engine_.is_true(old.lit) || reason.kind != Reason::kExplained || reason.data != index) continue;
    const Place first = end;
    for (std::uint32_t from = old.first.lits; from < old.end.lits; ++from) pool_.lits[end.lits++] = pool_.lits[from];
    for (std::uint32_t from = old.first.bounds; from < old.end.bounds; ++from)
      pool_.bounds[end.bounds++] = pool_.bounds[from];
    reason.data = kept;
    fetched_[kept++] = {old.lit, old.origin, first, end};
  }
  fetched_.resize(kept);
  pool_.lits.resize(end.lits);
  pool_.bounds.resize(end.bounds);
  trim_at_ = 2 * weight() + room;
}

}  // namespace asolve
