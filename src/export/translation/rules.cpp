#include "export/translation/rules.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "program/shown_texts.hpp"
#include "program/step_rules.hpp"
#include "support/components.hpp"
#include "theories/language/global_reader.hpp"

namespace asolve::exporting {
namespace {

std::vector<std::uint32_t> component_sizes(std::span<const std::uint32_t> component_of) {
  std::vector<std::uint32_t> sizes;
  for (const std::uint32_t component : component_of) {
    if (component == kNoIndex) continue;
    if (component >= sizes.size()) sizes.resize(std::size_t{component} + 1);
    ++sizes[component];
  }
  return sizes;
}

VariableId add_rank(Formula& formula, std::uint32_t levels) {
  return formula.add_column({.kind = Column::Kind::rank, .sort = Sort::whole, .index = levels});
}

}  // namespace

RuleTranslation::RuleTranslation(const Program& program, const Meaning& meaning, std::span<const AtomLit> assumptions,
                                 Formula& formula)
    : program_(program), meaning_(meaning), formula_(formula), ranks_(program.atom_count()) {
  add_atoms();
  find_loops();
  for (std::uint32_t index = 0; index < program.rule_count(); ++index) add_rule(program.rule_at(index));
  complete();
  add_edges();
  add_outputs();
  for (const AtomLit assumed : assumptions) formula_.require({literal(assumed)});
  for (const auto& [priority, counted, weight] : program.minimize_terms()) {
    formula_.objective()[priority].summands.push_back({weight, {}, counted.valid() ? literal(counted) : kFalse});
  }
}

void RuleTranslation::add_atoms() {
  const TheoryData& data = program_.theory();
  roles_.resize(program_.atom_count(), Role::regular);
  for (std::uint32_t index = 0; index < data.atom_count(); ++index) {
    const bool known = kind_of(data, index) || (meaning_.theory.has_globals() && global_kind_of(data, index));
    if (!known && meaning_.theory.unknown_theory == UnknownTheory::error) {
      refuse_if_founded(data, index);
      throw InputError("the atom " + data.atom_text(index) + " cannot be exported, as no built-in theory knows it; " +
                       "let asolve solve the program with its --plugin, or leave the atom uninterpreted with " +
                       "--unknown-theory=ignore");
    }
    if (const AtomId atom = data.atom(index).atom; atom.valid())
      roles_[atom] = known ? Role::numeric : Role::uninterpreted;
  }
  for (AtomId atom(0); atom.index < program_.atom_count(); ++atom.index) {
    const bool numeric = roles_[atom] == Role::numeric;
    bodies_.push_back(numeric ? Lit() : formula_.add_atom(program_.input_literal(AtomLit(atom))));
    heads_.push_back(numeric && program_.has_rules(atom) ? formula_.add_free() : bodies_.back());
    is_disjunction_.push_back(numeric);
  }
  for (std::uint32_t index = 0; index < program_.rule_count(); ++index) {
    const Rule rule = program_.rule_at(index);
    for (const AtomLit head : rule.is_normal() ? std::span<const AtomLit>() : rule.head) {
      is_disjunction_[head.var().index] = false;
    }
  }
  in_conditions_.resize(program_.atom_count());
  for (std::uint32_t index = 0; index < data.atom_count(); ++index) {
    for (const ElementId element : data.elements(index)) {
      for (const AtomLit part : data.condition(element)) {
        in_conditions_[part.var().index] = true;
        literal(part);
      }
    }
  }
}

void RuleTranslation::find_loops() {
  std::vector<bool> outside;
  for (const Role role : roles_) outside.push_back(role == Role::numeric || meaning_.supported_models);
  loops_ = StepRules(program_, {}).find_loops(outside);
  loop_sizes_ = component_sizes(loops_);
}

Lit RuleTranslation::literal(AtomLit written) {
  Lit& lit = bodies_[written.var()];
  if (!lit.valid()) lit = formula_.add_free();
  return lit ^ written.negative();
}

std::vector<Lit> RuleTranslation::literals(std::span<const AtomLit> written) {
  std::vector<Lit> lits;
  lits.reserve(written.size());
  for (const AtomLit part : written) lits.push_back(literal(part));
  return lits;
}

Lit RuleTranslation::all_of(std::span<const AtomLit> condition) { return formula_.all_of(literals(condition)); }

VariableId RuleTranslation::rank(AtomId atom) {
  if (!ranks_[atom].valid()) ranks_[atom] = add_rank(formula_, loop_sizes_[loops_[atom.index]]);
  return ranks_[atom];
}

Lit RuleTranslation::exceeds(VariableId higher, VariableId lower, int distance) {
  return formula_.holds({{{{1, higher}, {-1, lower}}, -distance}, Relation::at_least});
}

/// `lits` stand for the literals of the body, in their order.
Lit RuleTranslation::body(const Rule& rule, std::vector<Lit> lits) {
  if (!rule.weighted) return formula_.all_of(std::move(lits));
  if (rule.lower_bound <= 0) return kTrue;
  LinearExpression sum{{}, -rule.lower_bound};
  std::vector<Lit> counted;
  Weight total = 0;
  Weight least = kWeightLimit;
  for (std::size_t place = 0; place < lits.size(); ++place) {
    const Weight weight = std::min(rule.weights[place], rule.lower_bound);
    if (weight == 0) continue;
    sum.summands.push_back({weight, {}, lits[place]});
    counted.push_back(lits[place]);
    total += weight;
    least = std::min(least, weight);
  }
  if (total < rule.lower_bound) return kFalse;
  if (least == rule.lower_bound) return formula_.any_of(std::move(counted));
  if (total - least < rule.lower_bound) return formula_.all_of(std::move(counted));
  return formula_.holds({std::move(sum), Relation::at_least});
}

/// The body holds although the atoms of the loop count only if they rank lower. In `a :- 1 {b; c}.` with `b :- a.`,
/// `c` supports `a` even while `b` is true and ranks higher.
Lit RuleTranslation::ranked_body(const Rule& rule, std::vector<Lit> lits, std::uint32_t loop, VariableId own_rank) {
  for (std::size_t place = 0; place < rule.body.size(); ++place) {
    const AtomLit part = rule.body[place];
    if (part.negative() || loops_[part.var().index] != loop) continue;
    const Lit earlier = exceeds(own_rank, rank(part.var()), 1);
    if (rule.weighted) {
      lits[place] = formula_.all_of({lits[place], earlier});
    } else {
      lits.push_back(earlier);
    }
  }
  return body(rule, std::move(lits));
}

/// For each head atom, that all the others are false. Shared prefixes and suffixes keep that linear.
std::vector<Lit> RuleTranslation::others_false(std::span<const AtomId> heads) {
  std::vector<Lit> result(heads.size(), kTrue);
  for (std::size_t place = 1; place < heads.size(); ++place) {
    result[place] = formula_.all_of({result[place - 1], ~heads_[heads[place - 1]]});
  }
  Lit suffix = kTrue;
  for (std::size_t place = heads.size(); place-- > 1;) {
    suffix = formula_.all_of({suffix, ~heads_[heads[place]]});
    result[place - 1] = formula_.all_of({result[place - 1], suffix});
  }
  return result;
}

void RuleTranslation::refuse_head_cycle(std::span<const AtomId> heads) const {
  std::unordered_map<std::uint32_t, AtomId> met;
  for (const AtomId head : heads) {
    if (loops_[head.index] == kNoIndex) continue;
    const auto [first, is_new] = met.emplace(loops_[head.index], head);
    if (is_new) continue;
    throw InputError("a head cycle cannot be exported: " + program_.atom_text(first->second) + " and " +
                     program_.atom_text(head) + " share a disjunction and a positive loop, so each answer needs a " +
                     "check of minimality; let asolve solve the program, or write a choice rule if that is meant");
  }
}

void RuleTranslation::add_rule(const Rule& rule) {
  std::vector<AtomId> heads;
  for (const AtomLit head : rule.head) heads.push_back(head.var());
  std::ranges::sort(heads);
  heads.erase(std::unique(heads.begin(), heads.end()), heads.end());
  const std::vector<Lit> lits = literals(rule.body);
  const Lit holds = heads.empty() && !rule.weighted ? Lit() : body(rule, lits);
  if (!rule.choice && !(rule.is_normal() && is_disjunction_[heads[0].index])) {
    std::vector<Lit> clause = rule.weighted ? std::vector{holds} : lits;
    for (Lit& lit : clause) lit = ~lit;
    for (const AtomId head : heads) clause.push_back(heads_[head]);
    formula_.require(clause);
  }
  if (rule.is_disjunctive()) refuse_head_cycle(heads);
  add_supports(rule, heads, lits, holds);
}

void RuleTranslation::add_supports(const Rule& rule, std::span<const AtomId> heads, const std::vector<Lit>& lits,
                                   Lit holds) {
  // Heads depend on the whole body, so only one loop can run through both: the body's last in topological order.
  std::uint32_t loop = kNoIndex;
  for (const AtomLit part : rule.body) {
    const std::uint32_t other = loops_[part.var().index];
    if (!part.negative() && other != kNoIndex && (loop == kNoIndex || other > loop)) loop = other;
  }
  const auto is_inside = [&](AtomId head) { return loop != kNoIndex && loops_[head.index] == loop; };
  // With a rank of its own, a rule with many heads needs no comparison for each pair of a head and a body atom.
  const bool has_own_rank = std::ranges::count_if(heads, is_inside) > 1;
  const VariableId own_rank = has_own_rank ? add_rank(formula_, loop_sizes_[loop]) : VariableId();
  const Lit ranked = has_own_rank ? ranked_body(rule, lits, loop, own_rank) : Lit();
  const std::vector<Lit> alone = rule.choice ? std::vector(heads.size(), kTrue) : others_false(heads);
  for (std::size_t place = 0; place < heads.size(); ++place) {
    const AtomId head = heads[place];
    Lit support = holds;
    if (is_inside(head)) {
      support = has_own_rank ? formula_.all_of({ranked, exceeds(rank(head), own_rank, 0)})
                             : ranked_body(rule, lits, loop, rank(head));
    }
    supports_.push_back({head, formula_.all_of({support, alone[place]})});
  }
}

void RuleTranslation::complete() {
  const auto supports = Lists<Lit>::collect(program_.atom_count(), [&](const auto& add) {
    for (const auto& [atom, lit] : supports_) add(atom.index, lit);
  });
  supports_ = {};
  for (AtomId atom(0); atom.index < program_.atom_count(); ++atom.index) {
    std::vector<Lit> reasons(supports[atom.index].begin(), supports[atom.index].end());
    const ExternalValue external = program_.external_value(atom);
    if (reasons.empty()) {
      const bool is_free = roles_[atom] == Role::numeric || external == ExternalValue::free ||
                           (roles_[atom] == Role::uninterpreted && external == ExternalValue::release);
      if (!is_free) formula_.require({heads_[atom] ^ (external != ExternalValue::is_true)});
    } else if (is_disjunction_[atom.index]) {
      formula_.define(heads_[atom], formula_.any_of(std::move(reasons)));
    } else {
      reasons.insert(reasons.begin(), ~heads_[atom]);
      formula_.require(reasons);
    }
  }
}

void RuleTranslation::add_edges() {
  std::unordered_map<std::int32_t, std::uint32_t> numbers;
  for (const EdgeStatement& edge : program_.edges()) {
    for (const std::int32_t node : {edge.from, edge.to}) numbers.emplace(node, size32(numbers));
  }
  const Components components = find_components(Lists<std::uint32_t>::collect(size32(numbers), [&](const auto& add) {
    for (const EdgeStatement& edge : program_.edges()) add(numbers[edge.from], numbers[edge.to]);
  }));
  const std::vector<std::uint32_t> sizes = component_sizes(components.of_node);
  std::vector<VariableId> ranks(numbers.size());
  for (const EdgeStatement& edge : program_.edges()) {
    const Lit present = all_of(program_.condition(edge.condition));
    const std::uint32_t from = numbers[edge.from];
    const std::uint32_t to = numbers[edge.to];
    if (components.of_node[from] != components.of_node[to]) continue;
    for (const std::uint32_t node : {from, to}) {
      if (!ranks[node].valid()) ranks[node] = add_rank(formula_, sizes[components.of_node[node]]);
    }
    formula_.require({~present, exceeds(ranks[to], ranks[from], 1)});
  }
}

void RuleTranslation::add_outputs() {
  ShownTexts texts(program_);
  texts.update();
  const auto outputs = Lists<std::uint32_t>::collect(texts.size(), [&](const auto& add) {
    for (std::uint32_t output = 0; output < program_.output_count(); ++output) add(texts.text_of(output), output);
  });
  std::vector<bool> named(formula_.nodes().size());
  for (std::uint32_t text = 0; text < texts.size(); ++text) {
    std::vector<Lit> conditions;
    for (const std::uint32_t output : outputs[text]) conditions.push_back(all_of(program_.output_condition(output)));
    Lit lit = formula_.any_of(std::move(conditions));
    if (!lit.negative() && formula_.kind(lit) == Node::Kind::atom && !named[lit.var().index]) {
      named[lit.var().index] = true;
    } else {
      const Lit meaning = std::exchange(lit, formula_.add_free());
      formula_.require_equal(lit, meaning);
    }
    formula_.show(lit, std::string(texts[text]));
  }
}

}  // namespace asolve::exporting
