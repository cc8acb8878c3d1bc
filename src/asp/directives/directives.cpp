#include "asp/directives/directives.hpp"

#include <algorithm>

#include "asp/directives/acyclicity.hpp"
#include "asp/directives/domain_heuristic.hpp"

namespace asolve {

void Directives::add_outputs_and_edges(const ProgramExtent& done) {
  for (std::uint32_t output = done.outputs; output < program_.output_count(); ++output) {
    output_lits_.push_back(atoms_.encode(program_.output_condition(output)));
  }
  for (const auto& [from, to, condition] : program_.edges().subspan(done.edges)) {
    if (acyclicity_ == nullptr) acyclicity_ = &context_.add_module<Acyclicity>(Stage::graph, context_);
    acyclicity_->add_edge(from, to, atoms_.encode(program_.condition(condition)));
  }
}

void Directives::add_heuristics(const ProgramExtent& done) {
  if (heuristic_ == nullptr) heuristic_ = &context_.add_module<DomainHeuristic>(Stage::counting, context_);
  context_.propagate_clauses();
  for (const HeuristicStatement& statement : program_.heuristics().subspan(done.heuristics)) {
    heuristic_->add(atoms_.in_answer(AtomLit(statement.atom)), statement.modifier, statement.value, statement.priority,
                    atoms_.encode(program_.condition(statement.condition)), statement.atom.index);
  }
  if (settings_.domain_default.modifiers != 0) add_default_heuristic(done);
}

void Directives::add_default_heuristic(const ProgramExtent& done) {
  const DomainDefault chosen = settings_.domain_default;
  const auto add = [&](Lit lit) {
    const auto modify = [&](DomainDefault::Modifier bit, HeuristicModifier modifier, std::int32_t value) {
      if ((chosen.modifiers & bit) != 0) heuristic_->add(lit, modifier, value, -1, kTrue);
    };
    modify(DomainDefault::kLevel, HeuristicModifier::level, 1);
    modify(DomainDefault::kPositive, HeuristicModifier::sign, 1);
    modify(DomainDefault::kNegative, HeuristicModifier::sign, -1);
    modify(DomainDefault::kInit, HeuristicModifier::init, 1);
    modify(DomainDefault::kFactor, HeuristicModifier::factor, 2);
  };
  const auto add_all = [&](DomainDefault::Pick pick, std::span<const Lit> lits) {
    if ((chosen.picks & pick) != 0) std::for_each(lits.begin(), lits.end(), add);
  };
  add_all(DomainDefault::kLoops, loops_.atom_lits());
  add_all(DomainDefault::kHeadCycles, loops_.head_cycle_lits());
  add_all(DomainDefault::kShown, output_lits().subspan(done.outputs));
  for (AtomId atom(done.atoms); chosen.picks == 0 && atom.index < program_.atom_count(); ++atom.index) {
    if (atoms_.role(atom) == AtomRole::regular) add(atoms_.find(atom));
  }
  if ((chosen.picks & DomainDefault::kObjective) != 0) {
    for (const MinimizeTerm& term : program_.minimize_terms().subspan(done.minimize_terms)) {
      if (term.weight != 0) add(atoms_.get(term.literal) ^ (term.weight < 0));
    }
  }
  if ((chosen.picks & DomainDefault::kDisjunctions) == 0) return;
  for (std::uint32_t index = done.rules; index < program_.rule_count(); ++index) {
    const Rule rule = program_.rule_at(index);
    if (!rule.is_disjunctive()) continue;
    for (const AtomLit head : rule.head) add(atoms_.in_answer(head));
  }
}

void Directives::assume_externals(const ProgramExtent& done, std::vector<Lit>& assumptions) {
  const std::ptrdiff_t known = std::ssize(externals_);
  for (const ExternalStatement& statement : program_.externals().subspan(done.externals))
    externals_.push_back(statement.atom);
  std::sort(externals_.begin() + known, externals_.end());
  std::inplace_merge(externals_.begin(), externals_.begin() + known, externals_.end());
  externals_.erase(std::unique(externals_.begin(), externals_.end()), externals_.end());
  std::erase_if(externals_, [&](AtomId atom) {
    if (program_.has_rules(atom) || atoms_.role(atom) == AtomRole::split) return true;
    const ExternalValue value = program_.external_value(atom);
    const Lit lit = atoms_.find(atom);
    if (value == ExternalValue::release) {
      if (atoms_.role(atom) == AtomRole::regular) context_.add_clause({~lit});
      return true;
    }
    context_.freeze(lit);
    if (value != ExternalValue::free) assumptions.push_back(lit ^ (value == ExternalValue::is_false));
    return false;
  });
}

std::span<const Lit> Directives::shown_lits(const ShownTexts& texts) {
  shown_lits_.resize(texts.size(), kFalse);
  for (; joined_outputs_ < output_lits_.size(); ++joined_outputs_) {
    Lit& lit = shown_lits_[texts.text_of(joined_outputs_)];
    lit = ~atoms_.conjunctions().get({~lit, ~output_lits_[joined_outputs_]});
    context_.freeze(lit);
  }
  return shown_lits_;
}

std::vector<Lit> Directives::preferred_lits() const {
  return heuristic_ == nullptr ? std::vector<Lit>() : heuristic_->preferred_lits();
}

}  // namespace asolve
