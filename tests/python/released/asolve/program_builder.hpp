#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace asolve {

/// A number from 1 to 2^31 - 1. Atoms need not be numbered densely.
using Atom = std::int32_t;
/// An atom, or its negative for the default negation.
using Literal = std::int32_t;
using Weight = std::int64_t;
/// Names a theory term or a theory element. The two are numbered apart, and a later definition replaces an earlier one.
using TheoryId = std::uint32_t;

struct WeightedLiteral {
  Literal literal;
  Weight weight;
};

enum class HeadKind { disjunction, choice };
enum class ExternalValue { free, is_true, is_false, release };
enum class HeuristicModifier { level, sign, factor, init, make_true, make_false };
enum class TupleKind { parentheses, braces, brackets };

struct TheoryGuard {
  TheoryId relation;
  TheoryId right_side;
};

/// Receives a ground program, one call for each aspif statement. A call that throws InputError has changed nothing.
class ProgramBuilder {
 public:
  virtual ~ProgramBuilder() = default;

  /// An empty disjunction makes an integrity constraint.
  virtual void rule(HeadKind kind, std::span<const Atom> head, std::span<const Literal> body) = 0;
  /// The body holds if the weights of its true literals reach `lower_bound`. Weights are not negative.
  virtual void weight_rule(HeadKind kind, std::span<const Atom> head, Weight lower_bound,
                           std::span<const WeightedLiteral> body) = 0;
  virtual void minimize(std::int32_t priority, std::span<const WeightedLiteral> terms) = 0;
  virtual void project(std::span<const Atom> atoms) = 0;
  virtual void output(std::string_view text, std::span<const Literal> condition) = 0;
  virtual void external(Atom atom, ExternalValue value) = 0;
  /// Holds for the next solve call only.
  virtual void assume(std::span<const Literal> literals) = 0;
  virtual void heuristic(Atom atom, HeuristicModifier modifier, std::int32_t value, std::uint32_t priority,
                         std::span<const Literal> condition) = 0;
  virtual void edge(std::int32_t from, std::int32_t to, std::span<const Literal> condition) = 0;

  /// Terms and elements must be defined before they are used.
  virtual void theory_number(TheoryId term, std::int64_t number) = 0;
  /// A constant, an operator, or a string with its quotes.
  virtual void theory_symbol(TheoryId term, std::string_view text) = 0;
  virtual void theory_function(TheoryId term, TheoryId name, std::span<const TheoryId> arguments) = 0;
  virtual void theory_tuple(TheoryId term, TupleKind kind, std::span<const TheoryId> arguments) = 0;
  virtual void theory_element(TheoryId element, std::span<const TheoryId> terms,
                              std::span<const Literal> condition) = 0;
  /// `atom` is 0 for a directive.
  virtual void theory_atom(Atom atom, TheoryId name, std::span<const TheoryId> elements,
                           std::optional<TheoryGuard> guard) = 0;
};

}  // namespace asolve
