#include "engine/audit/audit.hpp"

#include <algorithm>
#include <boost/core/demangle.hpp>
#include <stdexcept>
#include <typeinfo>

#include "engine/audit/hypothesis.hpp"
#include "engine/engine.hpp"
#include "engine/learning/reasons.hpp"
#include "engine/settings.hpp"

namespace asolve {

Audit::Audit(Engine& engine) : engine_(engine) {
  if (!engine.settings().known_answer.empty()) known_answer.emplace(engine);
}

void Audit::note_clause(std::span<const Lit> lits, const char* origin) {
  if (!known_answer) return;
  Explanation clash;
  for (const Lit lit : lits) clash.add(~lit);
  known_answer->add_nogood(clash, origin);
}

void Audit::check_held(const Explanation& facts, Moment when) const {
  const auto lit_held = [&](Lit lit) { return engine_.was_true(lit, when); };
  const auto bound_held = [&](Bound bound) { return engine_.bounds().lower_at(bound.var, when) >= bound.value; };
  if (!std::ranges::all_of(facts.lits, lit_held)) {
    throw std::logic_error("an explanation names a literal that was not true at the time");
  }
  if (!std::ranges::all_of(facts.bounds, bound_held)) {
    throw std::logic_error("an explanation names a bound that did not hold at the time");
  }
}

void Audit::check_clash(const Explanation& clash, Reason reason) {
  if (reason.kind < Reason::kFirstModule) return;
  if (known_answer) known_answer->add_nogood(clash, "the reason of a module");
  if (!engine_.checks_explanations()) return;
  const Hypothesis facts(engine_, clash);
  Module& module = engine_.modules().behind(reason);
  if (facts.is_contradictory() || module.refutes(reason.data, facts)) return;
  throw std::logic_error("an explanation of " + boost::core::demangle(typeid(module).name()) +
                         " does not imply its conclusion");
}

template <class Fact>
void Audit::check_inference(Reason reason, Fact conclusion, Moment when, Explanation facts) {
  check_held(facts, when);
  facts.add(~conclusion);
  check_clash(facts, reason);
}

void Audit::check_reason(Reason reason, Lit conclusion, Moment when, const Explanation& explanation) {
  check_inference(reason, conclusion, when, explanation);
}

void Audit::check_reason(Reason reason, Bound conclusion, Moment when, const Explanation& explanation) {
  // A bound at the very end of the range counts as open, so that no constraint speaks of it.
  const bool in_range = conclusion.value > 1 - kIntLimit && conclusion.value < kIntLimit;
  check_inference(in_range ? reason : Reason(), conclusion, when, explanation);
}

void Audit::note_conflict(const Explanation& clash, Reason reason) {
  check_held(clash, engine_.now());
  if (engine_.level() > 0) {
    check_clash(clash, reason);
  } else if (known_answer && !engine_.left_range().var.valid()) {
    known_answer->add_nogood({}, "a conflict at level 0");
  }
}

void Audit::check_lemma(std::span<const Lit> lits, Reason reason) {
  Explanation clash;
  for (const Lit lit : lits) clash.add(~lit);
  check_clash(clash, reason);
}

void Audit::note_derived(Moment since) {
  Reasons& reasons = engine_.reasons();
  Explanation explanation;
  for (const Lit lit : engine_.trail().from(since.lits)) {
    explanation.clear();
    if (engine_.level() == 0) {
      note_clause({&lit, 1}, "a fact that a module derived");
      continue;
    }
    reasons.explain(lit, explanation);
    check_reason(engine_.trail().assignment(lit.var()).reason, lit, reasons.moment_of(lit), explanation);
  }
  for (std::uint32_t event = since.bounds; event < engine_.bounds().size(); ++event) {
    explanation.clear();
    const Bound bound{engine_.bounds()[event].var, engine_.bounds()[event].value};
    if (engine_.level() > 0) {
      reasons.explain_event(event, bound.value, explanation);
    } else if (known_answer) {
      known_answer->add_nogood({{}, {~bound}}, "a bound that a module derived");
    }
  }
}

}  // namespace asolve
