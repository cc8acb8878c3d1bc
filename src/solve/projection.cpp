#include "solve/projection.hpp"

#include "engine/bound_literals.hpp"

namespace asolve {

Projection::Projection(Translator& translator, const SolveSettings& settings, const ShownTexts& texts)
    : engine_(translator.engine()) {
  const Program& program = translator.program();
  const AtomLiterals& atoms = translator.atoms();
  const auto add_atom = [&](AtomId atom) {
    const bool counts = atoms.role(atom) == AtomRole::regular || atoms.role(atom) == AtomRole::uninterpreted;
    if (counts) lits_.push_back(atoms.find(atom));
  };
  const ProjectionMode mode = settings.projection;
  if (mode == ProjectionMode::none) {
    for (AtomId atom(0); atom.index < program.atom_count(); ++atom.index) add_atom(atom);
    if (settings.threads == 1) determined_ = translator.determined_variables();
  } else if (mode == ProjectionMode::project || (mode == ProjectionMode::automatic && program.has_projection())) {
    for (const AtomId atom : program.projection()) add_atom(atom);
  } else {
    lits_ = translator.shown_lits(texts);
  }
  for (std::uint32_t index = 0; index < lits_.size(); ++index) {
    engine_.freeze(lits_[index]);
    index_of_lit_.grow_to(lits_[index].var(), kNoIndex) = index;
  }
  for (const EnumeratedVariable& variable : translator.enumerated()) {
    if (mode != ProjectionMode::none && !variable.shown) continue;
    index_of_var_.grow_to(variable.var.var(), kNoIndex) = size32(vars_);
    vars_.push_back(variable.var);
  }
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
    if (index_of_lit_.covers(lit.var()) && index_of_lit_[lit.var()] != kNoIndex) out.add(lit);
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
