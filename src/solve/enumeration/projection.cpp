#include "solve/enumeration/projection.hpp"

#include <algorithm>
#include <utility>

#include "engine/core/bound_literals.hpp"
#include "solve/session/solver_thread.hpp"

namespace asolve {

Projection::Projection(SolverThread& thread) : thread_(thread), engine_(thread.engine()) {}

void Projection::add_lit(Lit lit) {
  engine_.freeze(lit);
  std::uint32_t& index = index_of_lit_.grow_to(lit.var(), kNoIndex);
  if (index == kNoIndex) index = size32(lits_);
  lits_.push_back(lit);
}

void Projection::add_atom(AtomId atom) {
  const AtomRole role = thread_.atoms().role(atom);
  if (role == AtomRole::regular || role == AtomRole::uninterpreted) add_lit(thread_.atoms().find(atom));
}

void Projection::forget_lits(std::size_t kept) {
  for (; lits_.size() > kept; lits_.pop_back()) {
    std::uint32_t& index = index_of_lit_[lits_.back().var()];
    if (index >= kept) index = kNoIndex;
  }
}

void Projection::update(const SolveSettings& settings, const ShownTexts& texts) {
  assert(engine_.level() == 0);
  const Program& program = thread_.program();
  const ProgramExtent extent = program.extent();
  ProjectionMode mode = settings.projection;
  if (mode == ProjectionMode::automatic)
    mode = program.has_projection() ? ProjectionMode::project : ProjectionMode::show;
  // A new output statement can change the literal of an old text.
  if (std::exchange(mode_, mode) != mode || extent.projection_removals != done_.projection_removals ||
      (mode == ProjectionMode::show && extent.outputs != done_.outputs)) {
    done_ = {};
    program_lits_ = 0;
  }
  forget_lits(program_lits_);
  if (mode == ProjectionMode::none) {
    for (AtomId atom(done_.atoms); atom.index < extent.atoms; ++atom.index) add_atom(atom);
  } else if (mode == ProjectionMode::project) {
    for (const AtomId atom : program.projection().subspan(done_.projected_atoms)) add_atom(atom);
  } else if (lits_.empty()) {
    for (const Lit lit : thread_.directives().shown_lits(texts)) add_lit(lit);
  }
  done_ = extent;
  program_lits_ = lits_.size();
  determined_ = mode == ProjectionMode::none && settings.threads == 1 ? thread_.determined_variables() : 0;

  std::vector<EnumeratedVariable> variables;
  std::vector<Lit> lits;
  for (const auto& theory : thread_.theories()) theory->list_enumerated(variables, lits);
  has_private_lits_ =
      mode == ProjectionMode::none && std::ranges::any_of(thread_.theories(), &TheorySolver::reads_all_atoms);
  if (mode == ProjectionMode::none) std::ranges::for_each(lits, [&](Lit lit) { add_lit(lit); });
  for (const IntVar var : std::exchange(vars_, {})) index_of_var_[var.var()] = kNoIndex;
  if (thread_.optimizes_locally()) return;
  // clingcon projects on atoms alone.
  if (mode != ProjectionMode::none && thread_.host().settings.dialect == Dialect::clingcon) return;
  for (const EnumeratedVariable& variable : variables) {
    if (mode != ProjectionMode::none && !variable.shown) continue;
    index_of_var_.grow_to(variable.var.var(), kNoIndex) = size32(vars_);
    vars_.push_back(variable.var);
  }
}

bool Projection::is_private(Lit lit) const {
  return has_private_lits_ && !is_projected(lit) && thread_.theories().tells_answers_apart(lit);
}

bool Projection::is_projected(Lit lit) const {
  if (index_of_lit_.covers(lit.var()) && index_of_lit_[lit.var()] != kNoIndex) return true;
  if (!engine_.bound_literals().is_bound(lit)) return false;
  const auto var = engine_.bound_literals().bound_of(lit).var.var();
  return index_of_var_.covers(var) && index_of_var_[var] != kNoIndex;
}

void Projection::describe(std::uint32_t level, Explanation& out) const {
  if (level >= engine_.level()) return;
  const Moment start = engine_.trail().start_of(level + 1);
  for (const Lit lit : engine_.trail().from(start.lits)) {
    if ((index_of_lit_.covers(lit.var()) && index_of_lit_[lit.var()] != kNoIndex) || is_private(lit)) out.add(lit);
  }
  for (const IntVar var : vars_) {
    for (const IntVar side : {var, ~var}) {
      if (engine_.bounds().lower_at(side, start) < engine_.lower(side)) out.add(at_least(side, engine_.lower(side)));
    }
  }
}

PortableFact Projection::to_portable(Lit lit) const {
  if (index_of_lit_.covers(lit.var()) && index_of_lit_[lit.var()] != kNoIndex) {
    const std::uint32_t index = index_of_lit_[lit.var()];
    return {index, lits_[index] != lit};
  }
  const Bound bound = engine_.bound_literals().bound_of(lit);
  const std::uint32_t index = index_of_var_[bound.var.var()];
  return {index, vars_[index] != bound.var, true, bound.value};
}

Lit Projection::from_portable(const PortableFact& fact) {
  if (!fact.is_bound) return lits_[fact.index] ^ fact.negative;
  return engine_.transient_bound_lit(at_least(vars_[fact.index] ^ fact.negative, fact.value));
}

}  // namespace asolve
