#include "asp/loops/loops.hpp"

#include <map>

#include "asp/disjunction/minimality.hpp"
#include "asp/loops/unfounded_sets.hpp"

namespace asolve {

void Loops::add_atom(AtomId atom, std::uint32_t component) {
  index_of_.grow_to(atom, kNoIndex) = size32(graph_.atom_lits);
  graph_.atom_lits.push_back(atoms_.find(atom));
  graph_.atom_components.push_back(component);
  if (context_.proof() != nullptr) graph_.program_atoms.push_back(atom.index);
}

void Loops::add_support(const Rule& rule, std::span<const AtomId> heads, Lit lit, bool recursive) {
  if (lit == kFalse) return;
  const std::uint32_t component = component_of(heads[0]);
  const auto inner_index = [&](AtomLit literal) {
    return !literal.negative() && component_of(literal.var()) == component ? index_of_[literal.var()] : kNoIndex;
  };
  LoopGraph::Support support{lit, kNoIndex, !rule.choice && heads.size() > 1};
  if (support.disjunctive) head_cycles_.push_back(component);
  if (recursive && rule.weighted) {
    support.weighted = size32(graph_.weighted);
    const std::uint32_t first = size32(graph_.terms);
    for (std::size_t i = 0; i < rule.body.size(); ++i) {
      graph_.terms.push_back({atoms_.get(rule.body[i]), inner_index(rule.body[i]), rule.weights[i]});
    }
    graph_.weighted.push_back({rule.lower_bound, first, size32(graph_.terms)});
  } else if (recursive) {
    for (const AtomLit literal : rule.body) {
      if (inner_index(literal) != kNoIndex) graph_.needs.push(inner_index(literal));
    }
  }
  graph_.needs.close();
  for (const AtomId head : heads) graph_.heads.push(index_of_[head]);
  graph_.heads.close();
  graph_.supports.push_back(support);
}

void Loops::end_step() {
  if (first_atom_ == graph_.atom_lits.size()) return;
  if (unfounded_sets_ == nullptr) {
    unfounded_sets_ = &context_.add_module<UnfoundedSets>(Stage::graph, context_, settings_, graph_);
  }
  unfounded_sets_->extend();
  if (!head_cycles_.empty()) add_head_cycles();
  first_atom_ = size32(graph_.atom_lits);
  first_support_ = size32(graph_.supports);
}

void Loops::add_head_cycles() {
  if (minimality_ == nullptr)
    minimality_ = &context_.add_module<Minimality>(Stage::minimality, context_, settings_, graph_);
  std::map<std::uint32_t, LoopComponent> components;
  for (const std::uint32_t component : std::exchange(head_cycles_, {})) components[component];
  for (std::uint32_t atom = first_atom_; atom < graph_.atom_lits.size(); ++atom) {
    const auto found = components.find(graph_.atom_components[atom]);
    if (found == components.end()) continue;
    found->second.atoms.push_back(atom);
    head_cycle_lits_.push_back(graph_.atom_lits[atom]);
  }
  for (std::uint32_t support = first_support_; support < graph_.supports.size(); ++support) {
    const auto found = components.find(graph_.atom_components[graph_.heads[support][0]]);
    if (found != components.end()) found->second.supports.push_back(support);
  }
  for (auto& [number, component] : components) minimality_->add_component(std::move(component));
}

}  // namespace asolve
