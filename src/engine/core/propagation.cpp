// The loop over clauses, the literals of bounds and the modules, each only when the cheaper ones are done.
#include "engine/audit/audit.hpp"
#include "engine/core/bound_literals.hpp"
#include "engine/core/context.hpp"

namespace asolve {

bool Context::assert_late_units() {
  for (const Lit lit : late_units_) {
    if (!imply(lit, Reason::fact())) return false;
  }
  if (level() == 0) late_units_.clear();
  return true;
}

bool Context::propagate_links() {
  do {
    if (!propagate_clauses()) return false;
    if (!bound_literals_->empty() && !bound_literals_->propagate()) return false;
  } while (propagated_ < trail_.size());
  return true;
}

bool Context::propagate_up_to(const Module* end) {
  if (in_conflict_ || !assert_late_units() || !propagate_links()) return false;
  for (std::size_t next = 0; next < modules_.size() && &modules_[next] != end;) {
    const Moment before = now();
    if (!modules_[next++].propagate() || in_conflict_) return false;
    if (now() == before) continue;
    if (audit_) audit_->note_derived(before);
    if (!propagate_links()) return false;
    if (stop_requested()) break;
    next = 0;
  }
  return true;
}

bool Context::propagate_before(const Module& module) { return propagate_up_to(&module); }

}  // namespace asolve
