// The interface for theories from outside the library. All calls across it are virtual or inline, so a plug-in needs
// this header but none of the library's symbols.
//
// Plug-ins that were compiled for version 1 of this header still run. So no structure of that version may change, and
// new virtual functions go at the ends of Setup, Propagator and Theory, which no other class here derives from.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "asolve/error.hpp"
#include "asolve/program_builder.hpp"

namespace asolve::theory {

/// A literal of the search. Several literals of the program may share one. It belongs to the propagator that got it.
class Lit {
 public:
  Lit() = default;
  /// The same for equal literals and small enough to index a table. A literal and its negation differ in bit 0.
  [[nodiscard]] std::uint32_t index() const { return index_; }
  Lit operator~() const { return {index_ ^ 1U, owner_}; }
  friend auto operator<=>(const Lit&, const Lit&) = default;

 private:
  friend class Handles;
  Lit(std::uint32_t index, std::uint32_t owner) : index_(index), owner_(owner) {}
  std::uint32_t index_ = 0;
  std::uint32_t owner_ = 0;
};

/// An integer variable. It belongs to the propagator that got it, but all theories see the same bounds.
class Variable {
 public:
  Variable() = default;
  /// Counts from 0 in the order in which the propagator got its variables.
  [[nodiscard]] std::uint32_t index() const { return index_; }
  friend auto operator<=>(const Variable&, const Variable&) = default;

 private:
  friend class Handles;
  Variable(std::uint32_t index, std::uint32_t owner) : index_(index), owner_(owner) {}
  std::uint32_t index_ = 0;
  std::uint32_t owner_ = 0;
};

/// `variable <= value` if `upper`, else `variable >= value`. The magnitude of the value is at most 2^60.
struct Bound {
  Variable variable;
  std::int64_t value = 0;
  bool upper = false;
};
inline Bound at_least(Variable variable, std::int64_t value) { return {variable, value, false}; }
inline Bound at_most(Variable variable, std::int64_t value) { return {variable, value, true}; }

/// True literals and true bounds that together imply something, or clash.
struct Facts {
  std::vector<Lit> literals;
  std::vector<Bound> bounds;
};

struct WeightedLit {
  Lit literal;
  Weight weight = 0;
};

/// A ground theory term, as written: operators are functions, and nothing is evaluated.
class Term {
 public:
  enum class Kind { number, symbol, function, tuple, set, list };

  virtual ~Term() = default;
  [[nodiscard]] virtual Kind kind() const = 0;
  /// Throws InputError if the term is no number.
  [[nodiscard]] virtual std::int64_t number() const = 0;
  /// The text of a symbol, or the name of a function or an operator; otherwise empty.
  [[nodiscard]] virtual std::string_view name() const = 0;
  [[nodiscard]] virtual std::vector<const Term*> arguments() const = 0;
  [[nodiscard]] virtual std::string text() const = 0;
};

struct Element {
  std::vector<const Term*> terms;
  Lit condition;
};

/// Its terms last until `set_up` returns.
struct TheoryAtom {
  /// True for a directive.
  Lit literal;
  /// Whether the program decides the literal, as the atom is in some head or is a directive. Otherwise it is free.
  bool defined = false;
  const Term* name = nullptr;
  std::vector<Element> elements;
  /// Both null without a guard.
  const Term* relation = nullptr;
  const Term* right_side = nullptr;
};

/// A theory atom of a theory that Theory::separates. It comes again in a later call if it has gained an occurrence.
struct Occurrence {
  /// The same each time that the atom comes.
  std::uint32_t id = 0;
  /// Its `literal` is `body`, or else `head`.
  TheoryAtom atom;
  /// True if a rule derives the atom, and for a directive; nullopt if it is in no head.
  std::optional<Lit> head;
  /// A free literal that stands for the atom in bodies and conditions; nullopt if it is in none.
  std::optional<Lit> body;
};

/// In lowest terms, with a positive denominator.
struct Fraction {
  std::int64_t numerator = 0;
  std::int64_t denominator = 1;
};

/// A sum as the built-in theories read it: evaluated, and with equal variables merged.
struct LinearSum {
  /// `coefficient * variable` while `condition` holds. The empty name stands for 1.
  struct Summand {
    Fraction coefficient;
    std::string variable;
    Lit condition;
  };
  std::vector<Summand> summands;
  Fraction constant;
};

enum class Relation { at_most, less, at_least, greater, equal, unequal };

/// `sum relation 0`.
struct LinearConstraint {
  LinearSum sum;
  Relation relation = Relation::at_most;
};

/// Something to minimise.
struct LinearCost {
  LinearSum sum;
  std::int32_t priority = 0;
};

struct Shown {
  std::string text;
  /// Literals of the program, for Setup::condition.
  std::vector<Literal> condition;
};

/// The assignment. This and the two classes below throw UsageError outside the call that received them, and for a
/// literal or a variable of another propagator.
class State {
 public:
  virtual ~State() = default;

  [[nodiscard]] virtual bool is_true(Lit literal) const = 0;
  [[nodiscard]] bool is_false(Lit literal) const { return is_true(~literal); }
  /// The number of open decisions.
  [[nodiscard]] virtual std::uint32_t level() const = 0;
  /// The level at which a literal was assigned; nullopt if it is unassigned.
  [[nodiscard]] virtual std::optional<std::uint32_t> level_of(Lit literal) const = 0;
  /// nullopt while the variable has no such bound.
  [[nodiscard]] virtual std::optional<std::int64_t> lower(Variable variable) const = 0;
  [[nodiscard]] virtual std::optional<std::int64_t> upper(Variable variable) const = 0;

  /// The true literals that the propagator has got, and all decisions, in the order of their levels. The view lasts
  /// until the next call on this object.
  [[nodiscard]] std::span<const Lit> trail() const;
  /// The levels from 1 up to this one hold assumptions. One that was true already leaves its level empty.
  [[nodiscard]] std::uint32_t assumed_levels() const;
  [[nodiscard]] bool in_conflict() const;
};

/// Extends the problem and the assignment. A call returns false once there is a conflict; the propagator should then
/// return. Clauses that it still adds are kept, and implications are dropped.
class Control : public State {
 public:
  enum class Lifetime {
    permanent,
    /// The solver may forget the clause, so the propagator must be able to find it again.
    forgettable,
    /// The same two for a clause that holds in this solve call only. They need Setup::allow_call_clauses.
    this_call,
    forgettable_this_call,
  };

  /// Literals and variables that a propagator makes do not tell answers apart, unless it enumerates them.
  virtual Lit new_literal() = 0;
  /// Lets a literal tell answers apart, if they are not projected. In `set_up`, that lasts, and all threads must
  /// enumerate alike; during the search, it holds for this thread and this call.
  void enumerate(Lit literal);
  /// The literal that is true exactly if the bound holds.
  virtual Lit bound_literal(Bound bound) = 0;

  /// `propagate` gets the literal once each time that it becomes true. If it is true already, only a watch from
  /// `set_up` is sure to report it.
  virtual void watch(Lit literal) = 0;
  virtual void unwatch(Lit literal) = 0;
  /// `propagate` gets the variable in its next call, and then whenever one of its bounds has moved.
  virtual void watch(Variable variable) = 0;

  virtual bool add_clause(std::span<const Lit> literals, Lifetime lifetime) = 0;
  bool add_clause(std::span<const Lit> literals) { return add_clause(literals, Lifetime::permanent); }
  bool add_clause(std::initializer_list<Lit> literals) { return add_clause({literals.begin(), literals.size()}); }

  /// Derives a literal or a bound with a lazy reason: `token` comes back in Propagator::explain or explain_bound if the
  /// solver needs the reason. If this call makes a conflict, that happens before it returns.
  virtual bool imply(Lit literal, std::uint32_t token) = 0;
  virtual bool imply(Bound bound, std::uint32_t token) = 0;
  /// Reports true facts that clash.
  virtual void conflict(const Facts& clash) = 0;
  /// Derives now what the clauses, and the theories that run before this one, would derive after the propagator's call.
  bool propagate();

  /// Adds to a counter of Solver::statistics.
  void count(std::string_view name, std::uint64_t amount = 1);
};

/// What a propagator can do before the search, at level 0.
class Setup : public Control {
 public:
  /// The theory atoms that the theory claims, and the output statements, that this propagator has not been offered in
  /// an earlier call.
  virtual std::vector<TheoryAtom> atoms() = 0;
  virtual std::vector<Shown> shown() = 0;

  /// The literal that is true exactly if all the given literals of the program are.
  virtual Lit condition(std::span<const Literal> literals) = 0;
  Lit literal(Literal literal) { return condition({&literal, 1}); }
  /// The atoms in the positive bodies of the rules for `atom`; nullopt if it has no rule.
  virtual std::optional<std::vector<Atom>> positive_dependencies(Atom atom) = 0;

  /// The integer variable of the built-in theories that is printed as `name`; nullopt if there is none.
  virtual std::optional<Variable> variable(std::string_view name) = 0;
  virtual Variable new_variable(std::int64_t lower, std::int64_t upper) = 0;
  /// The literal that is true exactly if the weights of the true terms reach `lower_bound`.
  virtual Lit weight_constraint(std::span<const WeightedLit> terms, Weight lower_bound) = 0;

  /// The claimed atoms that the theory separates, as far as this propagator has not been offered them.
  virtual std::vector<Occurrence> occurrences() = 0;
  /// Reads an atom as `&sum` is read, or one without a guard as `&minimize` is; `&maximize` is negated. Each throws
  /// InputError for an atom that is malformed or has a number beyond 64 bits.
  virtual LinearConstraint read_constraint(const Occurrence& occurrence) = 0;
  virtual std::vector<LinearCost> read_costs(const Occurrence& occurrence) = 0;

  /// Each adds a term to the objective, for this call and the later ones. The variable needs both bounds.
  virtual void minimize(Lit literal, Weight weight, std::int32_t priority) = 0;
  virtual void minimize(Variable variable, std::int64_t coefficient, std::int32_t priority) = 0;
  using Control::enumerate;
  /// Lets the value of a variable tell answers apart. `name` is that in Propagator::values.
  virtual void enumerate(Variable variable, std::string_view name) = 0;

  /// From now on, Propagator::fixpoint is called, and Propagator::decide always gets the solver's proposal.
  virtual void call_at_fixpoints() = 0;
  /// From now on, each solve call has an assumption that guards the clauses for that call.
  virtual void allow_call_clauses() = 0;

 private:
  // What State and Control have gained since version 1. Each of their objects is a Setup.
  friend class State;
  friend class Control;
  [[nodiscard]] virtual std::span<const Lit> get_trail() const = 0;
  [[nodiscard]] virtual std::uint32_t get_assumed_levels() const = 0;
  [[nodiscard]] virtual bool get_in_conflict() const = 0;
  virtual void do_enumerate(Lit literal) = 0;
  virtual bool do_propagate() = 0;
  virtual void do_count(std::string_view name, std::uint64_t amount) = 0;
};

inline std::span<const Lit> State::trail() const { return static_cast<const Setup*>(this)->get_trail(); }
inline std::uint32_t State::assumed_levels() const { return static_cast<const Setup*>(this)->get_assumed_levels(); }
inline bool State::in_conflict() const { return static_cast<const Setup*>(this)->get_in_conflict(); }
inline void Control::enumerate(Lit literal) { static_cast<Setup*>(this)->do_enumerate(literal); }
inline bool Control::propagate() { return static_cast<Setup*>(this)->do_propagate(); }
inline void Control::count(std::string_view name, std::uint64_t amount) {
  static_cast<Setup*>(this)->do_count(name, amount);
}

/// What is watched and has changed since the last call of `propagate`.
struct Changes {
  std::span<const Lit> literals;
  std::span<const Variable> variables;
};

/// A value for Answer::values.
struct NamedValue {
  std::string name;
  std::int64_t numerator = 0;
  std::int64_t denominator = 1;
};

/// The part of a theory that works in one thread of the search. What it throws leaves Solver::solve.
class Propagator {
 public:
  virtual ~Propagator() = default;

  /// Called at the start of each solve call.
  virtual void set_up(Setup& setup) = 0;
  /// Called with at least one change, when clauses and the theories before this one have nothing left to derive.
  virtual void propagate(Control& /*control*/, const Changes& /*changes*/) {}
  /// The search drops all levels above `level`. `literals` are those that `propagate` got at these levels, in order.
  virtual void undo(std::uint32_t /*level*/, std::span<const Lit> /*literals*/) {}
  /// Called when all literals are assigned and the propagator's variables are fixed. The assignment is accepted unless
  /// the call makes a conflict or a new literal.
  virtual void check(Control& /*control*/) {}
  /// May choose an unassigned literal to decide on. `proposal` is the solver's choice, if the propagator knows it.
  virtual std::optional<Lit> decide(const State& /*state*/, std::optional<Lit> /*proposal*/) { return std::nullopt; }

  /// The reason of a lazy implication. `state` shows the assignment as it was just before, and the facts must hold in
  /// it.
  virtual Facts explain(const State& /*state*/, std::uint32_t /*token*/, Lit /*literal*/) {
    throw UsageError("a propagator that implies literals must override explain");
  }
  /// `needed` may be weaker than the bound that was implied.
  virtual Facts explain_bound(const State& /*state*/, std::uint32_t /*token*/, Bound /*needed*/) {
    throw UsageError("a propagator that implies bounds must override explain_bound");
  }

  /// The values to report with the answer that `state` shows.
  virtual std::vector<NamedValue> values(const State& /*state*/) { return {}; }

  /// After Setup::call_at_fixpoints: called whenever the assignment has changed and `propagate` has nothing to derive.
  virtual void fixpoint(Control& /*control*/) {}
  /// Called when all literals are assigned and some of the propagator's variables are not fixed. May return a bound to
  /// decide on, which must be open. Otherwise the first such variable is tried at its least value.
  virtual std::optional<Bound> branch(const State& /*state*/) { return std::nullopt; }
};

/// When a propagator runs, among the built-in ones. Those with the same stage run in the order of their theories.
enum class Stage {
  /// Right after clauses and weight constraints.
  early,
  /// After differences and linear constraints; before unfounded sets, global constraints and the simplex.
  middle,
  /// After all of those.
  late,
};

}  // namespace asolve::theory

namespace asolve {

class Theory {
 public:
  virtual ~Theory() = default;

  /// Whether the theory gives meaning to the atoms `&name{...}` and `&name(...){...}`.
  [[nodiscard]] virtual bool claims(std::string_view /*name*/) const { return false; }
  /// Called for each thread, and again whenever the solver translates the program afresh between solve calls. A new
  /// propagator is offered the whole program, and nothing that its predecessor added remains.
  virtual std::unique_ptr<theory::Propagator> make_propagator(std::uint32_t thread) = 0;

  [[nodiscard]] virtual theory::Stage stage() const { return theory::Stage::late; }
  /// Whether the claimed atoms of this name have one literal for heads and another for bodies, as the built-in ones do.
  /// They then come from Setup::occurrences instead of Setup::atoms.
  [[nodiscard]] virtual bool separates(std::string_view /*name*/) const { return false; }
};

}  // namespace asolve
