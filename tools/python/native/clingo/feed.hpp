// Observes clingo's grounder, and passes its statements on to the solver. It runs without the GIL.
//
// The grounder knows nothing of the clean-up (see atom_map.hpp), so it makes rules that clingo's would not: those with
// a dead atom in the positive body. They wait for that atom to be revived, and are dropped when the grounding ends.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "atom_map.hpp"
#include "domain.hpp"
#include "objective_feed.hpp"
#include "theory_feed.hpp"

namespace asolve::python {

class Feed {
 public:
  struct Counts {
    std::uint64_t normal_rules = 0;
    std::uint64_t choice_rules = 0;
    std::uint64_t disjunctions = 0;
    std::uint64_t weight_bodies = 0;
    std::uint64_t minimize_statements = 0;
    std::uint64_t edges = 0;
    std::uint64_t heuristics = 0;
  };

  Feed(const GrounderApi& api, Solver& solver, AtomMap& atoms, Domain& domain)
      : api_(api), solver_(solver), atoms_(atoms), domain_(domain), objective_(solver, atoms), theory_(solver, atoms) {}

  /// A `clingo_ground_program_observer_t` that takes a Feed as its data.
  static const void* observer();

  /// Between these, statements come from the grounder, and otherwise from the back end or the control.
  void begin_grounding() { is_grounding_ = true; }
  void end_grounding();
  void end_step();

  void rule(bool choice, std::span<const Atom> head, std::span<const Literal> body);
  void external(Atom atom, ExternalValue value);
  void assume(std::span<const Literal> literals) {
    assumptions_.insert(assumptions_.end(), literals.begin(), literals.end());
  }
  void clear_projection();
  /// Makes the solver know the shown atoms and terms, which it needs only to project and to compute consequences. The
  /// text of an atom is its number, and that of a term is its position after a `t`.
  void send_outputs(bool with_projection);

  ObjectiveFeed& objective() { return objective_; }
  TheoryFeed& theory() { return theory_; }
  [[nodiscard]] const Counts& counts() const { return counts_; }
  [[nodiscard]] bool has_empty_constraint() const { return has_empty_constraint_; }
  [[nodiscard]] bool has_projection() const { return projection_.has_value(); }
  /// Whether clingo would report on this atom in Model.is_consequence.
  bool is_projected(Atom atom);

  /// Set while the grounder repeats the assumptions of a solve call to its other observers.
  bool ignores_assumptions = false;

 private:
  friend struct ObserverCalls;
  struct WaitingRule {
    bool choice;
    std::vector<Atom> head;
    std::vector<Literal> body;
  };

  void weight_rule(bool choice, std::span<const Atom> head, std::int32_t bound, std::span<const GroundTerm> body);
  void project(std::span<const Atom> atoms);
  void theory_atom(Atom atom, TheoryId name, std::span<const TheoryId> elements, std::optional<TheoryGuard> guard);

  void add_rule(bool choice, std::span<const Atom> head, std::span<const Literal> body);
  void drop(std::span<const Atom> head, std::span<const Literal> body, bool lingers);
  [[nodiscard]] Atom anchor_of(std::span<const Literal> body, Atom preferred) const;
  /// Fills `head_`. Returns false if the rule says nothing.
  bool define(bool choice, std::span<const Atom> head, std::span<const Literal> body = {});
  void revive(Atom atom);
  void add_woken_rules();
  void send_assumptions();
  std::span<const Literal> map(std::span<const Literal> literals);

  const GrounderApi& api_;
  Solver& solver_;
  AtomMap& atoms_;
  Domain& domain_;
  ObjectiveFeed objective_;
  TheoryFeed theory_;
  Counts counts_;
  bool is_grounding_ = false;
  bool has_externals_ = false;
  bool has_empty_constraint_ = false;
  std::unordered_map<Atom, std::vector<WaitingRule>> waiting_;
  std::vector<WaitingRule> woken_;
  /// By head, in this grounding.
  std::unordered_map<Atom, std::vector<Literal>> short_bodies_;
  /// They are free unless this step gives them rules.
  std::vector<Atom> uninterpreted_;
  std::vector<Literal> assumptions_;
  /// What is assumed in place of an atom that the solver does not have.
  std::unordered_map<Atom, Atom> false_atoms_;
  std::optional<std::vector<Atom>> projection_;
  /// By term.
  std::vector<std::size_t> conditions_sent_;
  /// By the grounder's atom; empty until it is asked for in a step.
  std::vector<bool> is_projected_;
  std::vector<Atom> head_;
  std::vector<Literal> body_;
  std::vector<WeightedLiteral> weighted_body_;
};

}  // namespace asolve::python
