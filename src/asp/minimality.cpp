#include "asp/minimality.hpp"

#include <algorithm>

#include "engine/search.hpp"

namespace asolve {
namespace {

constexpr std::uint64_t kPartialConflictLimit = 1000;
constexpr std::uint64_t kFurtherConflictLimit = 20;
constexpr int kSetsPerCheck = 32;

}  // namespace

Minimality::Minimality(Engine& engine, const AspSettings& settings, const LoopGraph& graph)
    : engine_(engine), settings_(settings), graph_(graph) {
  tester_settings_.eliminate = false;
  tester_settings_.check_explanations = engine.settings().check_explanations;
}

void Minimality::add_component(Component component) {
  components_.push_back(std::move(component));
  unfounded_.resize(graph_.atom_lits.size());
}

bool Minimality::propagate() {
  if (!add_waiting_lemmas()) return false;
  if (settings_.partial_checks == 0 || engine_.ticks() < next_partial_check_) return true;
  const std::uint64_t before = engine_.ticks();
  const bool founded = check_components(kPartialConflictLimit);
  const std::uint64_t pause = (engine_.ticks() - before) * 100 / static_cast<std::uint64_t>(settings_.partial_checks);
  next_partial_check_ = engine_.ticks() + (founded ? pause : 0);
  return founded;
}

bool Minimality::check() { return check_components(UINT64_MAX); }

bool Minimality::check_components(std::uint64_t conflict_limit) {
  for (const Component& component : components_) check_component(component, conflict_limit);
  return add_waiting_lemmas();
}

bool Minimality::add_waiting_lemmas() {
  while (!waiting_lemmas_.empty()) {
    clause_ = std::move(waiting_lemmas_.back());
    waiting_lemmas_.pop_back();
    if (!engine_.add_lemma(clause_)) return false;
  }
  return true;
}

void Minimality::check_component(const Component& component, std::uint64_t conflict_limit) {
  const auto is_true = [&](std::uint32_t atom) { return engine_.is_true(graph_.atom_lits[atom]); };
  const auto shares_heads = [&](std::uint32_t index) {
    const std::span<const std::uint32_t> heads = graph_.heads[index];
    return graph_.supports[index].disjunctive && !engine_.is_false(graph_.supports[index].lit) &&
           std::count_if(heads.begin(), heads.end(), is_true) > 1;
  };
  engine_.add_ticks(component.supports.size());
  if (std::none_of(component.supports.begin(), component.supports.end(), shares_heads)) return;

  ++checks_;
  Engine tester(tester_settings_, engine_.stop_flag());
  WeightConstraints weights(tester, settings_);
  clause_.clear();
  for (const std::uint32_t atom : component.atoms) {
    unfounded_[atom] = is_true(atom) ? tester.new_lit() : kFalse;
    clause_.push_back(unfounded_[atom]);
  }
  tester.add_clause(clause_);
  for (const std::uint32_t support : component.supports) encode_support(support, tester, weights);
  Search search(tester);
  // Each failed check costs the main search a descent, so one check looks for several disjoint sets.
  for (int sets = 0; sets < kSetsPerCheck && search.run({.conflicts = conflict_limit}) == Outcome::solution; ++sets) {
    refute(component, tester);
    std::vector<Lit> found;
    for (const std::uint32_t atom : component.atoms) {
      if (tester.is_true(unfounded_[atom])) found.push_back(unfounded_[atom]);
    }
    tester.backtrack(0);
    for (const Lit lit : found) tester.add_clause({~lit});
    tester.add_ticks(component.supports.size());
    conflict_limit = kFurtherConflictLimit;
  }
  engine_.add_ticks(tester.ticks() + 4 * (component.atoms.size() + component.supports.size()));
}

/// The support must not derive an atom of the set from outside it.
void Minimality::encode_support(std::uint32_t index, Engine& tester, WeightConstraints& weights) {
  const LoopGraph::Support& support = graph_.supports[index];
  if (engine_.is_false(support.lit)) return;
  std::vector<Lit>& blockers = clause_;
  blockers.clear();
  for (const std::uint32_t atom : graph_.needs[index]) blockers.push_back(unfounded_[atom]);
  if (support.weighted != kNoIndex) blockers.push_back(encode_weight_body(support, tester, weights));
  const std::size_t body_size = blockers.size();
  for (const std::uint32_t head : graph_.heads[index]) {
    if (unfounded_[head] == kFalse) continue;
    blockers.push_back(~unfounded_[head]);
    if (support.disjunctive) continue;
    tester.add_clause(blockers);
    blockers.pop_back();
  }
  if (blockers.size() > body_size) tester.add_clause(blockers);
}

/// A literal that implies that the body fails without the atoms of the set.
Lit Minimality::encode_weight_body(const LoopGraph::Support& support, Engine& tester,
                                   WeightConstraints& weights) const {
  std::int64_t excess = -graph_.weighted[support.weighted].bound;
  std::vector<WeightedLit> removed;
  for (const LoopGraph::Term& term : graph_.terms_of(support)) {
    if (engine_.is_false(term.lit)) continue;
    excess += term.weight;
    if (term.atom != kNoIndex) removed.push_back({unfounded_[term.atom], term.weight});
  }
  const Lit fails = tester.new_lit();
  weights.add_at_least(fails, std::move(removed), excess + 1);
  return fails;
}

void Minimality::refute(const Component& component, const Engine& tester) {
  ++failures_;
  const auto position = [&](Lit lit) { return engine_.trail().assignment(lit.var()).position; };
  Lit earliest;
  for (const std::uint32_t atom : component.atoms) {
    const Lit lit = graph_.atom_lits[atom];
    if (tester.is_true(unfounded_[atom]) && (!earliest.valid() || position(lit) < position(earliest))) earliest = lit;
  }
  clause_.assign(1, ~earliest);
  for (const std::uint32_t support : component.supports) explain_support(support, tester);
  waiting_lemmas_.push_back(clause_);
}

/// Adds to the clause why a support does not derive the set from outside.
void Minimality::explain_support(std::uint32_t index, const Engine& tester) {
  const auto in_set = [&](std::uint32_t atom) { return tester.is_true(unfounded_[atom]); };
  const std::span<const std::uint32_t> heads = graph_.heads[index];
  const std::span<const std::uint32_t> needs = graph_.needs[index];
  if (std::none_of(heads.begin(), heads.end(), in_set) || std::any_of(needs.begin(), needs.end(), in_set)) return;

  const LoopGraph::Support& support = graph_.supports[index];
  const auto position = [&](Lit lit) { return engine_.trail().assignment(lit.var()).position; };
  Lit cause = engine_.is_false(support.lit) ? ~support.lit : Lit();
  for (const std::uint32_t head : heads) {
    const Lit lit = graph_.atom_lits[head];
    if (!support.disjunctive || in_set(head) || !engine_.is_true(lit)) continue;
    if (!cause.valid() || position(lit) < position(cause)) cause = lit;
  }
  if (cause.valid()) {
    clause_.push_back(~cause);
    return;
  }
  for (const LoopGraph::Term& term : graph_.terms_of(support)) {
    if (engine_.is_false(term.lit)) clause_.push_back(term.lit);
  }
}

void Minimality::report(CounterSink& counters) const {
  counters.add("minimality checks", checks_);
  counters.add("failed minimality checks", failures_);
}

}  // namespace asolve
