#include "asp/translation/completion.hpp"

#include <algorithm>
#include <utility>

#include "asp/translation/guessed_atoms.hpp"
#include "asp/translation/shifting.hpp"
#include "asp/weights/exclusive_terms.hpp"
#include "program/step_rules.hpp"

namespace asolve {
namespace {

/// Constants spread through the rules in passes, as an index of the bodies would cost more than the rare long chain.
constexpr int kConstantPasses = 3;

bool is_unconditional(const Rule& rule) { return rule.weighted ? rule.lower_bound == 0 : rule.body.empty(); }

class StepCompletion : CompletionTarget {
 public:
  StepCompletion(const CompletionTarget& target, const Program& program, const ProgramExtent& before)
      : CompletionTarget(target),
        program_(program),
        step_(program, before),
        head_lits_(step_.node_count()),
        body_lits_(program.rule_count() - before.rules),
        founded_(step_.node_count()),
        entered_(step_.node_count()),
        complete_(step_.node_count()),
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
    fix_constants();
    for (const bool split : {false, true}) {
      for (std::uint32_t node = 0; node < step_.node_count(); ++node) {
        if (is_split(node) == split && !head_lits_[node].valid()) choose_literal(node);
      }
    }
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
    add_weight_bodies();
    loops.end_step();
  }

 private:
  /// `when_true` implies a weight body, and `when_false` its negation.
  struct WeightBody {
    std::uint32_t rule;
    Lit when_true;
    Lit when_false;
  };

  [[nodiscard]] bool is_split(std::uint32_t node) const { return atoms.role(step_.atom_of(node)) == AtomRole::split; }
  [[nodiscard]] Lit head_lit(AtomId atom) const { return head_lits_[step_.node_of(atom)]; }

  [[nodiscard]] bool has_many_rules(std::uint32_t node) const {
    return size32(step_.rules_of(node)) > settings.many_rules;
  }

  void set_literal(std::uint32_t node, Lit lit) {
    head_lits_[node] = lit;
    if (!is_split(node)) {
      atoms.assign(step_.atom_of(node), lit);
    } else if (!step_.rules_of(node).empty()) {
      atoms.add_derivation(step_.atom_of(node), lit);
    }
  }

  /// Facts, atoms without rules, and atoms that a constraint of one literal settles need no variable.
  void fix_constants() {
    for (std::uint32_t node = 0; node < step_.node_count(); ++node) {
      const AtomId atom = step_.atom_of(node);
      if (!is_split(node)) head_lits_[node] = atoms.find(atom);
      if (!step_.rules_of(node).empty()) continue;
      complete_[node] = true;
      const bool is_free =
          atoms.role(atom) != AtomRole::regular || program_.external_value(atom) != ExternalValue::release;
      if (!is_free || is_split(node)) set_literal(node, kFalse);
    }
    std::vector<AtomLit> denied;
    for (std::uint32_t index = step_.first_rule(); index < program_.rule_count(); ++index) {
      const Rule rule = program_.rule_at(index);
      if (rule.head.empty() && !rule.choice && !rule.weighted && rule.body.size() == 1) denied.push_back(rule.body[0]);
      if (!is_unconditional(rule) || rule.is_disjunctive()) continue;
      for (const AtomLit head : rule.head) {
        const std::uint32_t node = step_.node_of(head.var());
        founded_[node] = true;
        if (rule.choice || head_lits_[node].valid()) continue;
        set_literal(node, kTrue);
        complete_[node] = true;
      }
    }
    for (const AtomLit literal : denied) {
      const std::uint32_t node = step_.node_of(literal.var());
      if (node != kNoIndex && !is_split(node) && !head_lits_[node].valid())
        set_literal(node, kFalse ^ literal.negative());
    }
    for (int pass = 0; pass < kConstantPasses && settings.equivalences && !denied.empty();) {
      pass = derive_constants() ? pass + 1 : kConstantPasses;
    }
  }

  /// Makes the heads of normal rules with true bodies constant. After `:- not saturated.` that is a whole component,
  /// and the bodies in it then shrink to what is still open. Returns whether there were any.
  bool derive_constants() {
    const auto is_true = [&](AtomLit literal) { return atoms.find(literal.var()) == (kTrue ^ literal.negative()); };
    bool derived = false;
    for (std::uint32_t index = step_.first_rule(); index < program_.rule_count(); ++index) {
      const Rule rule = program_.rule_at(index);
      if (!rule.is_normal() || rule.weighted || !std::ranges::all_of(rule.body, is_true)) continue;
      const std::uint32_t node = step_.node_of(rule.head[0].var());
      if (is_split(node) || head_lits_[node].valid()) continue;
      set_literal(node, kTrue);
      derived = true;
    }
    return derived;
  }

  /// An atom with one normal rule takes the literal of its body, so the atoms of that body go first.
  void choose_literal(std::uint32_t root) {
    const auto enter = [&](std::uint32_t node) {
      const std::span<const std::uint32_t> rules = step_.rules_of(node);
      if (settings.equivalences && !entered_[node] && rules.size() == 1 && program_.rule_at(rules[0]).is_normal()) {
        entered_[node] = true;
        path_.emplace_back(node, 0);
      } else {
        set_literal(node, context.new_lit());
        if (settings.equivalences && rules.size() == 1) complement_other_head(node, program_.rule_at(rules[0]));
      }
    };
    const auto lacks_literal = [&](AtomId atom) {
      return !atoms.find(atom).valid() && atoms.role(atom) != AtomRole::split;
    };
    for (enter(root); !path_.empty();) {
      auto& [node, next] = path_.back();
      const std::uint32_t index = step_.rules_of(node)[0];
      const std::span<const AtomLit> body = program_.rule_at(index).body;
      while (next < body.size() && !lacks_literal(body[next].var())) ++next;
      if (next < body.size()) {
        enter(step_.node_of(body[next].var()));
        continue;
      }
      if (!head_lits_[node].valid()) {
        set_literal(node, body_lit(index));
        complete_[node] = true;
      }
      path_.pop_back();
    }
  }

  /// If `a ; b.` is the only rule of both, exactly one of them holds.
  void complement_other_head(std::uint32_t node, const Rule& rule) {
    if (!rule.is_disjunctive() || rule.head.size() != 2 || !is_unconditional(rule)) return;
    for (const AtomLit head : rule.head) {
      const std::uint32_t other = step_.node_of(head.var());
      if (head_lits_[other].valid() || is_split(other) || step_.rules_of(other).size() != 1) continue;
      set_literal(other, ~head_lits_[node]);
    }
  }

  Lit body_lit(std::uint32_t index) {
    Lit& lit = body_lits_[index - step_.first_rule()];
    if (lit.valid()) return lit;
    const Rule rule = program_.rule_at(index);
    lit = rule.weighted ? encode_weight_body(index, rule) : atoms.encode(rule.body);
    return lit;
  }

  Lit encode_weight_body(std::uint32_t index, const Rule& rule) {
    Weight bound = rule.lower_bound;
    Weight total = 0;
    Weight lightest = kWeightLimit;
    clause_.clear();
    for (std::size_t i = 0; i < rule.body.size(); ++i) {
      const Lit lit = atoms.get(rule.body[i]);
      if (context.is_true(lit)) bound -= rule.weights[i];
      if (context.is_assigned(lit) || rule.weights[i] == 0) continue;
      clause_.push_back(lit);
      total += rule.weights[i];
      lightest = std::min(lightest, rule.weights[i]);
    }
    if (bound <= 0 || total < bound) return bound <= 0 ? kTrue : kFalse;
    if (total - lightest < bound) return atoms.conjunctions().get(clause_);
    if (lightest >= bound) {
      for (Lit& lit : clause_) lit = ~lit;
      return ~atoms.conjunctions().get(clause_);
    }
    const Lit lit = context.new_lit();
    weight_bodies_.push_back({index, lit, ~lit});
    return lit;
  }

  /// The body of a rule implies `consequence`; the body gets no literal for that.
  void add_implication(std::uint32_t index, const Rule& rule, Lit consequence) {
    if (rule.weighted) {
      weight_bodies_.push_back({index, kFalse, ~consequence});
      return;
    }
    clause_.assign(1, consequence);
    for (const AtomLit literal : rule.body)
      clause_.push_back(~(consequence == kFalse ? atoms.get_denied(literal) : atoms.get(literal)));
    context.add_clause(clause_);
  }

  [[nodiscard]] std::vector<std::uint32_t> find_loops() const {
    if (settings.supported_models) return std::vector<std::uint32_t>(step_.node_count(), kNoIndex);
    std::vector<bool> outside_loops = founded_;
    for (std::uint32_t node = 0; node < step_.node_count(); ++node) {
      if (head_lits_[node] == kFalse || is_split(node)) outside_loops[node] = true;
    }
    return step_.find_loops(outside_loops);
  }

  /// Returns whether there are any.
  bool found_guessed_atoms(std::span<const std::uint32_t> components) {
    std::vector<GuessCandidate> candidates;
    for (std::uint32_t node = 0; node < step_.node_count(); ++node) {
      if (has_many_rules(node) && !founded_[node]) candidates.push_back({node, head_lits_[node]});
    }
    const std::vector<std::uint32_t> guessed = find_guessed_atoms(context, atoms, step_, candidates, components);
    for (const std::uint32_t node : guessed) founded_[node] = true;
    return !guessed.empty();
  }

  void add_rule(std::uint32_t index) {
    const Rule rule = program_.rule_at(index);
    // A theory atom that occurs in a body does so even where the rule does not matter.
    if (program_.theory().atom_count() > 0) {
      for (const AtomLit literal : rule.body) rule.weighted ? atoms.get(literal) : atoms.get_denied(literal);
    }
    const auto is_founded = [&](AtomLit head) { return founded_[step_.node_of(head.var())]; };
    if (rule.is_disjunctive() && !rule.weighted && std::all_of(rule.head.begin(), rule.head.end(), is_founded)) {
      clause_.clear();
      for (const AtomLit head : rule.head) clause_.push_back(head_lit(head.var()));
      for (const AtomLit literal : rule.body) clause_.push_back(~atoms.get(literal));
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
    const Lit body = body_lit(index);
    if (rule.is_disjunctive()) add_disjunction(body);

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

  void add_disjunction(Lit body) {
    clause_.assign(1, ~body);
    for (const AtomId head : heads_) clause_.push_back(head_lit(head));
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
      const Lit lit = head_lits_[node];
      supports.assign(1, ~lit);
      if (!shifted_.empty()) supports.insert(supports.end(), shifted[node].begin(), shifted[node].end());
      if (complete_[node]) continue;
      const bool needs_support = !founded_[node] && !context.is_false(lit);
      for (const std::uint32_t index : step_.rules_of(node)) {
        const Rule rule = program_.rule_at(index);
        if (needs_support && !rule.is_disjunctive()) supports.push_back(body_lit(index));
        if (!rule.is_normal()) continue;
        if (needs_support) {
          context.add_clause({~supports.back(), lit});
        } else {
          add_implication(index, rule, lit);
        }
      }
      if (needs_support) context.add_clause(supports);
    }
  }

  /// Last, as the clauses often settle a body, and then one half of it is enough.
  void add_weight_bodies() {
    ExclusiveTerms exclusive(context);
    const auto add = [&](Lit condition, std::vector<WeightedLit> terms, Weight bound) {
      if (settings.exclusive_terms && context.is_true(condition)) exclusive.note(terms, bound);
      weights.add_at_least(condition, std::move(terms), bound);
    };
    for (const WeightBody& body : weight_bodies_) {
      if (!context.propagate_clauses()) return;
      const Rule rule = program_.rule_at(body.rule);
      const auto terms = [&](Weight sign) {
        std::vector<WeightedLit> result(rule.body.size());
        for (std::size_t i = 0; i < result.size(); ++i) result[i] = {atoms.get(rule.body[i]), sign * rule.weights[i]};
        return result;
      };
      if (!context.is_false(body.when_true)) add(body.when_true, terms(1), rule.lower_bound);
      if (!context.is_false(body.when_false)) add(body.when_false, terms(-1), 1 - rule.lower_bound);
    }
    exclusive.strengthen(weights);
  }

  const Program& program_;
  StepRules step_;
  std::vector<Lit> head_lits_;
  std::vector<Lit> body_lits_;
  /// By node: it has a support whenever it is true; `choose_literal` has seen it; it needs no further clauses.
  std::vector<bool> founded_;
  std::vector<bool> entered_;
  std::vector<bool> complete_;
  std::vector<WeightBody> weight_bodies_;
  /// The supports that disjunctions give to nodes.
  std::vector<std::pair<std::uint32_t, Lit>> shifted_;

  std::vector<std::pair<std::uint32_t, std::uint32_t>> path_;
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
