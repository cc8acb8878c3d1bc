// The ground program as it was read, over densely numbered atoms. Its rules only grow, and nothing simplifies them in
// place, so that each thread, and a fresh start after a step, can translate it again.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "asolve/program_builder.hpp"
#include "program/atom.hpp"
#include "program/theory_data.hpp"
#include "support/lists.hpp"
#include "support/number_map.hpp"

namespace asolve {

/// The weights of one body add up to at most this.
inline constexpr Weight kWeightLimit = Weight{1} << 60;

struct Rule {
  /// Positive literals. A disjunction without any is an integrity constraint.
  std::span<const AtomLit> head;
  std::span<const AtomLit> body;
  /// One for each body literal if `weighted`.
  std::span<const Weight> weights;
  Weight lower_bound = 0;
  bool choice = false;
  bool weighted = false;

  [[nodiscard]] bool is_normal() const { return !choice && head.size() == 1; }
  [[nodiscard]] bool is_disjunctive() const { return !choice && head.size() > 1; }
};

struct MinimizeTerm {
  std::int32_t priority;
  /// Invalid in the term that stands for an empty statement, which still opens its priority.
  AtomLit literal;
  Weight weight;
};

/// An index for Program::condition.
using ConditionId = std::uint32_t;

struct ExternalStatement {
  AtomId atom;
  ExternalValue value;
};

struct HeuristicStatement {
  AtomId atom;
  HeuristicModifier modifier;
  std::int32_t value;
  std::uint32_t priority;
  ConditionId condition;
};

struct EdgeStatement {
  std::int32_t from;
  std::int32_t to;
  ConditionId condition;
};

/// How much of each kind of statement a program held at some time.
struct ProgramExtent {
  std::uint32_t atoms = 0;
  std::uint32_t rules = 0;
  std::uint32_t minimize_terms = 0;
  std::uint32_t outputs = 0;
  std::uint32_t externals = 0;
  std::uint32_t heuristics = 0;
  std::uint32_t edges = 0;
  std::uint32_t theory_atoms = 0;
  std::uint32_t projected_atoms = 0;
  /// How often all minimize statements, and all project statements, were dropped.
  std::uint32_t minimize_removals = 0;
  std::uint32_t projection_removals = 0;
  friend bool operator==(const ProgramExtent&, const ProgramExtent&) = default;
};

class Program final : public ProgramBuilder {
 public:
  void rule(HeadKind kind, std::span<const Atom> head, std::span<const Literal> body) override;
  void weight_rule(HeadKind kind, std::span<const Atom> head, Weight lower_bound,
                   std::span<const WeightedLiteral> body) override;
  void minimize(std::int32_t priority, std::span<const WeightedLiteral> terms) override;
  void project(std::span<const Atom> atoms) override;
  void output(std::string_view text, std::span<const Literal> condition) override;
  void external(Atom atom, ExternalValue value) override;
  void assume(std::span<const Literal> literals) override;
  void heuristic(Atom atom, HeuristicModifier modifier, std::int32_t value, std::uint32_t priority,
                 std::span<const Literal> condition) override;
  void edge(std::int32_t from, std::int32_t to, std::span<const Literal> condition) override;
  void theory_number(TheoryId term, std::int64_t number) override;
  void theory_symbol(TheoryId term, std::string_view text) override;
  void theory_function(TheoryId term, TheoryId name, std::span<const TheoryId> arguments) override;
  void theory_tuple(TheoryId term, TupleKind kind, std::span<const TheoryId> arguments) override;
  void theory_element(TheoryId element, std::span<const TheoryId> terms, std::span<const Literal> condition) override;
  void theory_atom(Atom atom, TheoryId name, std::span<const TheoryId> elements,
                   std::optional<TheoryGuard> guard) override;
  void remove_minimize() override;
  void remove_projection() override;

  /// Closes the atoms of this step, externals apart, against further rules. Returns the step's assumptions.
  std::vector<AtomLit> end_step();
  /// Makes every builder call throw UsageError(reason) from now on, or no longer if `reason` is null.
  void lock(const char* reason) { lock_reason_ = reason; }
  Atom new_atom();
  TheoryId new_theory_id();

  [[nodiscard]] ProgramExtent extent() const;
  [[nodiscard]] std::uint32_t atom_count() const { return size32(atoms_); }
  /// Invalid if no statement mentions the atom.
  [[nodiscard]] AtomLit find(Literal literal) const;
  /// The literal in the numbering of the input.
  [[nodiscard]] Literal input_literal(AtomLit literal) const;
  /// The text shown for the atom, or else its number; for messages, as it searches all outputs.
  [[nodiscard]] std::string atom_text(AtomId atom) const;
  /// Whether the atom is in the head of some rule. Such an atom is not external, whatever was declared.
  [[nodiscard]] bool has_rules(AtomId atom) const { return atoms_[atom].has_rules; }
  /// The value last given to an external; `release` for all other atoms.
  [[nodiscard]] ExternalValue external_value(AtomId atom) const;

  [[nodiscard]] std::uint32_t rule_count() const { return size32(rules_); }
  /// In the heads and bodies of all rules.
  [[nodiscard]] std::size_t literal_count() const { return rule_literals_.element_count(); }
  [[nodiscard]] Rule rule_at(std::uint32_t index) const;
  [[nodiscard]] std::span<const MinimizeTerm> minimize_terms() const { return minimize_terms_; }
  [[nodiscard]] std::uint32_t priority_count() const { return size32(priority_magnitudes_); }
  [[nodiscard]] bool has_projection() const { return has_projection_; }
  [[nodiscard]] std::span<const AtomId> projection() const { return projection_; }
  [[nodiscard]] std::uint32_t output_count() const { return output_texts_.size(); }
  [[nodiscard]] std::string_view output_text(std::uint32_t index) const {
    return {output_texts_[index].data(), output_texts_[index].size()};
  }
  [[nodiscard]] std::span<const AtomLit> output_condition(std::uint32_t index) const {
    return output_conditions_[index];
  }
  [[nodiscard]] std::span<const ExternalStatement> externals() const { return externals_; }
  [[nodiscard]] std::span<const HeuristicStatement> heuristics() const { return heuristics_; }
  [[nodiscard]] std::span<const EdgeStatement> edges() const { return edges_; }
  [[nodiscard]] std::span<const AtomLit> condition(ConditionId condition) const { return conditions_[condition]; }
  [[nodiscard]] const TheoryData& theory() const { return theory_; }

 private:
  struct AtomInfo {
    Atom number;
    std::uint8_t external_value = static_cast<std::uint8_t>(ExternalValue::release);
    bool has_rules : 1 = false;
    /// It can never be external again.
    bool released : 1 = false;
    /// An earlier step settled its definition.
    bool closed = false;
    bool is_theory_atom = false;
  };
  struct RuleHeader {
    std::uint32_t head_size : 31;
    std::uint32_t choice : 1;
    /// The list in `weights_`, which ends with the lower bound; kNoIndex for a normal body.
    std::uint32_t weights;
  };

  void check_unlocked() const;
  /// An earlier step has settled its definition.
  [[nodiscard]] bool is_closed(Atom atom) const;
  void check_head(std::span<const Atom> head) const;
  AtomLit intern(Literal literal);
  /// Checks the literals before it interns any.
  std::span<const AtomLit> intern_all(std::span<const Literal> literals);
  void push_head(HeadKind kind, std::span<const Atom> head, std::uint32_t weights);
  void define_term(TheoryId number, TermId term);
  [[nodiscard]] TermId find_term(TheoryId number) const;
  std::span<const TermId> find_terms(std::span<const TheoryId> numbers);

  NumberMap<AtomId> atom_ids_;
  IndexedArray<AtomId, AtomInfo> atoms_;
  Atom greatest_atom_ = 0;
  FlatVector<RuleHeader> rules_;
  Lists<AtomLit> rule_literals_;
  Lists<Weight> weights_;
  std::vector<MinimizeTerm> minimize_terms_;
  std::unordered_map<std::int32_t, Weight> priority_magnitudes_;
  std::uint32_t minimize_removals_ = 0;
  std::uint32_t projection_removals_ = 0;
  bool has_projection_ = false;
  std::vector<AtomId> projection_;
  Lists<char> output_texts_;
  Lists<AtomLit> output_conditions_;
  std::vector<ExternalStatement> externals_;
  std::vector<AtomLit> assumptions_;
  std::vector<HeuristicStatement> heuristics_;
  std::vector<EdgeStatement> edges_;
  Lists<AtomLit> conditions_;

  TheoryData theory_;
  NumberMap<TermId> term_ids_;
  NumberMap<ElementId> element_ids_;
  std::uint64_t next_theory_id_ = 0;

  std::uint32_t atoms_of_earlier_steps_ = 0;
  std::vector<AtomId> open_atoms_;
  const char* lock_reason_ = nullptr;
  std::vector<AtomLit> literal_buffer_;
  std::vector<TermId> term_buffer_;
};

inline Rule Program::rule_at(std::uint32_t index) const {
  const RuleHeader header = rules_[index];
  const std::span<const AtomLit> literals = rule_literals_[index];
  Rule rule{literals.first(header.head_size), literals.subspan(header.head_size), {}, 0, header.choice != 0, false};
  if (header.weights != kNoIndex) {
    rule.weighted = true;
    rule.weights = weights_[header.weights].first(rule.body.size());
    rule.lower_bound = weights_[header.weights].back();
  }
  return rule;
}

}  // namespace asolve
