#include "solve/proof/smaller_models.hpp"

namespace asolve {

void add_smaller_models(const Program& program, const AtomValues& answer, ProgramBuilder& reduct) {
  const auto is_member = [&](AtomId atom) { return answer.is_derived[atom.index] && program.has_rules(atom); };
  std::vector<Atom> heads;
  for (AtomId atom(0); atom.index < program.atom_count(); ++atom.index) {
    if (is_member(atom)) heads.push_back(program.input_literal(AtomLit(atom)));
  }
  reduct.rule(HeadKind::choice, heads, {});
  reduct.rule(HeadKind::disjunction, {}, heads);

  std::vector<WeightedLiteral> body;
  std::vector<Literal> plain;
  for (std::uint32_t index = 0; index < program.rule_count(); ++index) {
    const Rule rule = program.rule_at(index);
    Weight bound = rule.weighted ? rule.lower_bound : std::ssize(rule.body);
    Weight open = 0;
    body.clear();
    plain.clear();
    for (std::size_t i = 0; i < rule.body.size(); ++i) {
      const AtomId atom = rule.body[i].var();
      const Weight weight = rule.weighted ? rule.weights[i] : 1;
      if (answer.holds[atom.index] == rule.body[i].negative()) continue;
      if (rule.body[i].negative() || answer.is_split[atom.index] || !is_member(atom)) {
        bound -= weight;
        continue;
      }
      open += weight;
      body.push_back({plain.emplace_back(program.input_literal(rule.body[i])), weight});
    }
    if (open < bound) continue;
    const auto add = [&](std::span<const Atom> head) {
      rule.weighted ? reduct.weight_rule(HeadKind::disjunction, head, bound, body)
                    : reduct.rule(HeadKind::disjunction, head, plain);
    };
    heads.clear();
    for (const AtomLit head : rule.head) {
      if (is_member(head.var())) heads.push_back(program.input_literal(head));
    }
    if (!rule.choice) add(heads);
    for (std::size_t i = 0; rule.choice && i < heads.size(); ++i) add({&heads[i], 1});
  }
}

}  // namespace asolve
