#include "program/step_rules.hpp"

#include "support/components.hpp"

namespace asolve {

StepRules::StepRules(const Program& program, const ProgramExtent& before)
    : program_(program),
      first_rule_(before.rules),
      first_atom_(before.atoms),
      new_atoms_(program.atom_count() - before.atoms) {
  const auto for_each_head = [&](const auto& visit) {
    for (std::uint32_t rule = first_rule_; rule < program.rule_count(); ++rule) {
      for (const AtomLit head : program.rule_at(rule).head) visit(head.var(), rule);
    }
  };
  if (first_atom_ > 0) {
    for_each_head([&](AtomId atom, std::uint32_t) {
      if (node_of(atom) != kNoIndex) return;
      redefined_nodes_[atom.index] = node_count();
      redefined_.push_back(atom);
    });
  }
  rules_of_ = Lists<std::uint32_t>::collect(node_count(), [&](const auto& add) {
    for_each_head([&](AtomId atom, std::uint32_t rule) { add(node_of(atom), rule); });
  });
}

std::vector<std::uint32_t> StepRules::find_loops(const std::vector<bool>& outside_loops) const {
  const auto takes_part = [&](std::uint32_t node) { return node != kNoIndex && !outside_loops[node]; };
  Lists<std::uint32_t> successors;
  const auto push_body = [&](const Rule& rule) {
    for (const AtomLit literal : rule.body) {
      if (!literal.negative() && takes_part(node_of(literal.var()))) successors.push(node_of(literal.var()));
    }
  };
  // A rule with several heads gets a node of its own, so that the graph stays linear in the size of the program.
  std::vector<std::uint32_t> shared_rules;
  std::vector<std::uint32_t> node_of_rule;
  for (std::uint32_t node = 0; node < node_count(); ++node) {
    for (const std::uint32_t index : takes_part(node) ? rules_of(node) : std::span<const std::uint32_t>()) {
      const Rule rule = program_.rule_at(index);
      if (rule.head.size() == 1 || rule.body.size() <= 1) {
        push_body(rule);
        continue;
      }
      node_of_rule.resize(program_.rule_count() - first_rule_, kNoIndex);
      std::uint32_t& rule_node = node_of_rule[index - first_rule_];
      if (rule_node == kNoIndex) {
        rule_node = node_count() + size32(shared_rules);
        shared_rules.push_back(index);
      }
      successors.push(rule_node);
    }
    successors.close();
  }
  for (const std::uint32_t index : shared_rules) {
    push_body(program_.rule_at(index));
    successors.close();
  }

  Components components = find_components(successors);
  components.of_node.resize(node_count());
  for (std::uint32_t& component : components.of_node) {
    if (!components.cyclic[component]) component = kNoIndex;
  }
  return std::move(components.of_node);
}

}  // namespace asolve
