#include "asp/translation/completion.hpp"

#include <algorithm>
#include <utility>

#include "asp/translation/guessed_atoms.hpp"
#include "asp/translation/shifting.hpp"
#include "asp/translation/step_literals.hpp"
#include "engine/proof/proof.hpp"
#include "program/step_rules.hpp"

namespace asolve {
namespace {

class StepCompletion : CompletionTarget {
 public:
  StepCompletion(const CompletionTarget& target, const Program& program, const ProgramExtent& before)
      : CompletionTarget(target),
        program_(program),
        step_(program, before),
        weight_bodies_(target, program),
        literals_(target, step_, weight_bodies_),
        shifting_(atoms.conjunctions()) {}

  [[nodiscard]] bool changes_earlier_rules() const {
    bool reopens = false;
    for (const AtomId atom : step_.redefined()) {
      if (atoms.role(atom) == AtomRole::split) continue;
      if (atoms.role(atom) != AtomRole::regular) return true;
      reopens = true;
    }
    if (!reopens || settings.supported_models) return false;
    const auto components = StepRules(program_, {}).find_loops(std::vector<bool>(program_.atom_count()));
    return std::any_of(step_.redefined().begin(), step_.redefined().end(),
                       [&](AtomId atom) { return components[atom.index] != kNoIndex; });
  }

  void run() {
    literals_.choose_all();
    for (std::uint32_t index = step_.first_rule(); index < program_.rule_count(); ++index) {
      const Rule rule = program_.rule_at(index);
      if (rule.head.empty() && !rule.choice) add_implication(index, rule, kFalse);
    }
    std::vector<std::uint32_t> components = find_loops();
    if (settings.equivalences && found_guessed_atoms(components)) components = find_loops();
    for (std::uint32_t node = 0; node < step_.node_count(); ++node) {
      if (components[node] != kNoIndex) loops.add_atom(step_.atom_of(node), components[node]);
    }
    for (std::uint32_t index = step_.first_rule(); index < program_.rule_count(); ++index) add_rule(index);
    add_definitions();
    weight_bodies_.add_constraints();
    loops.end_step();
  }

 private:
  [[nodiscard]] Lit head_lit(AtomId atom) const { return literals_.head(step_.node_of(atom)); }
  [[nodiscard]] bool has_many_rules(std::uint32_t node) const {
    return size32(step_.rules_of(node)) > settings.many_rules;
  }

  [[nodiscard]] Citation cite_rule(std::uint32_t index) const {
    return {context, [&](const Proof& proof) { return proof.text("r", index); }};
  }

  /// The body of a rule implies `consequence`; the body gets no literal for that.
  void add_implication(std::uint32_t index, const Rule& rule, Lit consequence) {
    if (rule.weighted) {
      weight_bodies_.add_implication(index, consequence);
      return;
    }
    clause_.assign(1, consequence);
    for (const AtomLit literal : rule.body)
      clause_.push_back(~(consequence == kFalse ? atoms.get_denied(literal) : atoms.get(literal)));
    const Citation citation = cite_rule(index);
    context.add_clause(clause_);
  }

  [[nodiscard]] std::vector<std::uint32_t> find_loops() const {
    if (settings.supported_models) return std::vector<std::uint32_t>(step_.node_count(), kNoIndex);
    std::vector<bool> outside_loops = literals_.founded();
    for (std::uint32_t node = 0; node < step_.node_count(); ++node) {
      if (literals_.head(node) == kFalse || literals_.is_split(node)) outside_loops[node] = true;
    }
    return step_.find_loops(outside_loops);
  }

  /// Returns whether there are any.
  bool found_guessed_atoms(std::span<const std::uint32_t> components) {
    std::vector<GuessCandidate> candidates;
    for (std::uint32_t node = 0; node < step_.node_count(); ++node) {
      if (has_many_rules(node) && !literals_.founded()[node]) candidates.push_back({node, literals_.head(node)});
    }
    const std::vector<std::uint32_t> guessed = find_guessed_atoms(context, atoms, step_, candidates, components);
    for (const std::uint32_t node : guessed) literals_.mark_founded(node);
    return !guessed.empty();
  }

  void add_rule(std::uint32_t index) {
    const Rule rule = program_.rule_at(index);
    // A theory atom that occurs in a body does so even where the rule does not matter.
    if (program_.theory().atom_count() > 0) {
      for (const AtomLit literal : rule.body) rule.weighted ? atoms.get(literal) : atoms.get_denied(literal);
    }
    const auto is_founded = [&](AtomLit head) { return literals_.founded()[step_.node_of(head.var())]; };
    if (rule.is_disjunctive() && !rule.weighted && std::all_of(rule.head.begin(), rule.head.end(), is_founded)) {
      clause_.clear();
      for (const AtomLit head : rule.head) clause_.push_back(head_lit(head.var()));
      for (const AtomLit literal : rule.body) clause_.push_back(~atoms.get(literal));
      const Citation citation = cite_rule(index);
      context.add_clause(clause_);
      return;
    }
    heads_.clear();
    for (const AtomLit head : rule.head) {
      if (rule.is_disjunctive() || loops.component_of(head.var()) != kNoIndex) heads_.push_back(head.var());
    }
    if (heads_.empty()) return;
    std::sort(heads_.begin(), heads_.end(), [&](AtomId a, AtomId b) {
      return std::pair(loops.component_of(a), a) < std::pair(loops.component_of(b), b);
    });
    heads_.erase(std::unique(heads_.begin(), heads_.end()), heads_.end());
    const Lit body = literals_.body(index);
    if (rule.is_disjunctive()) add_disjunction(index, body);

    const std::uint32_t recursive = recursive_component(rule);
    for (std::size_t first = 0, end = 0; first < heads_.size(); first = end) {
      const std::uint32_t component = loops.component_of(heads_[first]);
      if (component == kNoIndex) break;
      while (end < heads_.size() && loops.component_of(heads_[end]) == component) ++end;
      loops.add_support(rule, std::span(heads_).subspan(first, end - first),
                        rule.is_disjunctive() ? shifting_.support(first, end) : body, component == recursive);
    }
  }

  /// The one component, if any, that holds both a head and a positive body atom.
  [[nodiscard]] std::uint32_t recursive_component(const Rule& rule) const {
    for (const AtomLit literal : rule.body) {
      const std::uint32_t component = literal.negative() ? kNoIndex : loops.component_of(literal.var());
      if (component == kNoIndex) continue;
      const auto found = std::partition_point(heads_.begin(), heads_.end(),
                                              [&](AtomId head) { return loops.component_of(head) < component; });
      if (found != heads_.end() && loops.component_of(*found) == component) return component;
    }
    return kNoIndex;
  }

  void add_disjunction(std::uint32_t index, Lit body) {
    clause_.assign(1, ~body);
    for (const AtomId head : heads_) clause_.push_back(head_lit(head));
    const Citation citation = cite_rule(index);
    context.add_clause(clause_);
    // A weaker support hardly matters where an atom seldom runs out of supports.
    const bool share =
        std::all_of(heads_.begin(), heads_.end(), [&](AtomId head) { return has_many_rules(step_.node_of(head)); });
    shifting_.begin(body, std::span(clause_).subspan(1), share);
    for (std::size_t i = 0; i < heads_.size(); ++i)
      shifted_.emplace_back(step_.node_of(heads_[i]), shifting_.support(i, i + 1));
  }

  void add_definitions() {
    const auto shifted = Lists<Lit>::collect(shifted_.empty() ? 0 : step_.node_count(), [&](const auto& add) {
      for (const auto& [node, support] : shifted_) add(node, support);
    });
    std::vector<Lit> supports;
    for (std::uint32_t node = 0; node < step_.node_count(); ++node) {
      const Lit lit = literals_.head(node);
      supports.assign(1, ~lit);
      if (!shifted_.empty()) supports.insert(supports.end(), shifted[node].begin(), shifted[node].end());
      if (literals_.is_complete(node)) continue;
      const bool needs_support = !literals_.founded()[node] && !context.is_false(lit);
      for (const std::uint32_t index : step_.rules_of(node)) {
        const Rule rule = program_.rule_at(index);
        if (needs_support && !rule.is_disjunctive()) supports.push_back(literals_.body(index));
        if (!rule.is_normal()) continue;
        if (needs_support) {
          const Citation citation = cite_rule(index);
          context.add_clause({~supports.back(), lit});
        } else {
          add_implication(index, rule, lit);
        }
      }
      if (!needs_support) continue;
      const Citation citation(
          context, [&](const Proof& proof) { return proof.text("u", ProofAtom{step_.atom_of(node).index}, ";"); });
      context.add_clause(supports);
    }
  }

  const Program& program_;
  StepRules step_;
  WeightBodies weight_bodies_;
  StepLiterals literals_;
  /// The supports that disjunctions give to nodes.
  std::vector<std::pair<std::uint32_t, Lit>> shifted_;

  std::vector<AtomId> heads_;
  Shifting shifting_;
  std::vector<Lit> clause_;
};

}  // namespace

bool complete_step(const CompletionTarget& target, const Program& program, const ProgramExtent& before) {
  StepCompletion completion(target, program, before);
  if (completion.changes_earlier_rules()) return false;
  completion.run();
  return true;
}

}  // namespace asolve
