// The interface for theories from outside the library. All calls across it are virtual or inline, so a plug-in needs
// this header but none of the library's symbols.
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
};

/// Extends the problem and the assignment. A call returns false once there is a conflict; the propagator should then
/// return. Clauses that it still adds are kept, and implications are dropped.
class Control : public State {
 public:
  enum class Lifetime {
    permanent,
    /// The solver may forget the clause, so the propagator must be able to find it again.
    forgettable,
  };

  /// Literals and variables that a propagator makes never tell answers apart.
  virtual Lit new_literal() = 0;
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
};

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
  /// Called with at least one change, when clauses and built-in theories have nothing left to derive.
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
};

}  // namespace asolve
