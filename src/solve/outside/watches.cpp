#include "solve/outside/watches.hpp"

#include <algorithm>

namespace asolve {

void OutsideWatches::add(Lit lit) {
  lit_flags_.grow_to(lit).watched = true;
  if (context_.level() == 0 && context_.is_true(lit)) late_facts_.push_back(lit);
}

void OutsideWatches::add(IntVar var) {
  var_flags_.grow_to(var.var()).watched = true;
  note(var);
}

void OutsideWatches::collect(Lit lit) {
  if (!lit_flags_.covers(lit) || !lit_flags_[lit].watched || lit_flags_[lit].collected) return;
  lit_flags_[lit].collected = true;
  literals_.push_back(handles_.outer(lit));
  if (!context_.is_fact(lit)) collected_.push_back(lit);
}

void OutsideWatches::note(IntVar var) {
  if (!var_flags_.covers(var.var())) return;
  Flags& flags = var_flags_[var.var()];
  if (!flags.watched || flags.collected) return;
  flags.collected = true;
  moved_.push_back(var);
}

theory::Changes OutsideWatches::collect() {
  literals_.clear();
  for (const Lit lit : late_facts_) collect(lit);
  late_facts_.clear();
  for (const Lit lit : context_.trail().from(cursor_.lits)) collect(lit);
  for (std::uint32_t event = cursor_.bounds; event < context_.bounds().size(); ++event) {
    note(context_.bounds()[event].var);
  }
  cursor_ = context_.now();

  variables_.clear();
  for (const IntVar var : moved_) {
    var_flags_[var.var()].collected = false;
    variables_.push_back(handles_.outer(var));
  }
  moved_.clear();
  return {literals_, variables_};
}

std::span<const theory::Lit> OutsideWatches::undo(Moment kept) {
  cursor_ = {std::min(cursor_.lits, kept.lits), std::min(cursor_.bounds, kept.bounds)};
  literals_.clear();
  for (; !collected_.empty() && !context_.was_true(collected_.back(), kept); collected_.pop_back()) {
    lit_flags_[collected_.back()].collected = false;
    literals_.push_back(handles_.outer(collected_.back()));
  }
  std::reverse(literals_.begin(), literals_.end());
  return literals_;
}

}  // namespace asolve
