#include "asp/translation/guessed_atoms.hpp"

#include <algorithm>

namespace asolve {

std::vector<std::uint32_t> find_guessed_atoms(Context& context, const AtomLiterals& atoms, const StepRules& step,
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
      if (!lit.valid() || !context.is_true(lit ^ literal.negative())) return false;
      const std::uint32_t other = step.node_of(literal.var());
      return literal.negative() || other == kNoIndex || components[node] == kNoIndex ||
             components[other] != components[node];
    };
    return std::ranges::any_of(step.rules_of(node), [&](std::uint32_t index) {
      return is_plain(index) && std::ranges::all_of(program.rule_at(index).body, holds_outside_loop);
    });
  };

  const std::uint64_t end = context.ticks() + kTicksPerRule * (program.rule_count() - step.first_rule());
  std::vector<std::uint32_t> guessed;
  bool probed = false;
  for (const auto [node, lit] : candidates) {
    if (std::ranges::none_of(step.rules_of(node), is_plain)) continue;
    if (context.ticks() > end || !context.propagate_clauses()) break;
    probed = true;
    if (context.is_false(lit)) continue;
    if (context.probe(lit, [&, atom = node](bool consistent) { return consistent && has_support(atom); }))
      guessed.push_back(node);
  }
  if (probed && step.first_rule() == 0) context.expect_many_clauses();
  return guessed;
}

}  // namespace asolve
