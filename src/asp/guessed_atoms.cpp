#include "asp/guessed_atoms.hpp"

#include <algorithm>

#include "engine/clause_store.hpp"

namespace asolve {

std::vector<std::uint32_t> find_guessed_atoms(Engine& engine, const AtomLiterals& atoms, const StepRules& step,
                                              std::span<const GuessCandidate> candidates,
                                              std::span<const std::uint32_t> components) {
  constexpr std::uint64_t kTicksPerRule = 4;
  const Program& program = step.program();
  const auto is_plain = [&](std::uint32_t index) {
    const Rule rule = program.rule_at(index);
    return !rule.weighted && !rule.is_disjunctive();
  };
  const auto has_support = [&](std::uint32_t node) {
    const auto holds_outside_loop = [&](AtomLit literal) {
      const Lit lit = atoms.find(literal.var());
      if (!lit.valid() || !engine.is_true(lit ^ literal.negative())) return false;
      const std::uint32_t other = step.node_of(literal.var());
      return literal.negative() || other == kNoIndex || components[node] == kNoIndex ||
             components[other] != components[node];
    };
    return std::ranges::any_of(step.rules_of(node), [&](std::uint32_t index) {
      return is_plain(index) && std::ranges::all_of(program.rule_at(index).body, holds_outside_loop);
    });
  };

  const std::uint64_t end = engine.ticks() + kTicksPerRule * (program.rule_count() - step.first_rule());
  std::vector<std::uint32_t> guessed;
  bool probed = false;
  for (const auto [node, lit] : candidates) {
    if (std::ranges::none_of(step.rules_of(node), is_plain)) continue;
    if (engine.ticks() > end || !engine.propagate_clauses()) break;
    probed = true;
    if (engine.is_false(lit)) continue;
    engine.decide(lit);
    if (engine.propagate_clauses() && has_support(node)) guessed.push_back(node);
    engine.undo_experiment(0);
  }
  // The bulk of the clauses is still to come, and is cheaper to watch at once.
  if (probed && step.first_rule() == 0) engine.clauses().detach();
  return guessed;
}

}  // namespace asolve
