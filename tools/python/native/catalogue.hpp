// Passes statements on to a solver, and notes what Python asks about later: the literal behind a shown text, and the
// atoms that are worth splitting the search on.
#pragma once

#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

#include "asolve/solver.hpp"

namespace asolve::python {

class Catalogue final : public ProgramBuilder {
 public:
  explicit Catalogue(Solver& solver) : solver_(solver) {}

  /// The literal that is true exactly if the text is shown. Unless one literal shows it, an atom is defined for that.
  Literal literal(const std::string& text);
  [[nodiscard]] std::vector<std::string> texts() const;

  /// From now on, counts the occurrences of atoms.
  void survey() { surveying_ = true; }
  /// The regular atoms that were chosen or negated, the most frequent first.
  [[nodiscard]] std::vector<Atom> guessed_atoms() const;

  void rule(HeadKind kind, std::span<const Atom> head, std::span<const Literal> body) override;
  void weight_rule(HeadKind kind, std::span<const Atom> head, Weight lower_bound,
                   std::span<const WeightedLiteral> body) override;
  void output(std::string_view text, std::span<const Literal> condition) override;
  void theory_atom(Atom atom, TheoryId name, std::span<const TheoryId> elements,
                   std::optional<TheoryGuard> guard) override;
  void assume(std::span<const Literal> literals) override;

  void minimize(std::int32_t priority, std::span<const WeightedLiteral> terms) override {
    solver_.program().minimize(priority, terms);
  }
  void project(std::span<const Atom> atoms) override { solver_.program().project(atoms); }
  void external(Atom atom, ExternalValue value) override { solver_.program().external(atom, value); }
  void heuristic(Atom atom, HeuristicModifier modifier, std::int32_t value, std::uint32_t priority,
                 std::span<const Literal> condition) override {
    solver_.program().heuristic(atom, modifier, value, priority, condition);
  }
  void edge(std::int32_t from, std::int32_t to, std::span<const Literal> condition) override {
    solver_.program().edge(from, to, condition);
  }
  void theory_number(TheoryId term, std::int64_t number) override { solver_.program().theory_number(term, number); }
  void theory_symbol(TheoryId term, std::string_view text) override { solver_.program().theory_symbol(term, text); }
  void theory_function(TheoryId term, TheoryId name, std::span<const TheoryId> arguments) override {
    solver_.program().theory_function(term, name, arguments);
  }
  void theory_tuple(TheoryId term, TupleKind kind, std::span<const TheoryId> arguments) override {
    solver_.program().theory_tuple(term, kind, arguments);
  }
  void theory_element(TheoryId element, std::span<const TheoryId> terms, std::span<const Literal> condition) override {
    solver_.program().theory_element(element, terms, condition);
  }

  /// The assumptions that statements made since the survey began.
  [[nodiscard]] const std::vector<Literal>& assumed() const { return assumed_; }

 private:
  struct Shown {
    std::vector<std::vector<Literal>> conditions;
    /// 0 until it is asked for.
    Literal literal = 0;
  };
  struct Usage {
    std::uint64_t occurrences = 0;
    bool guessed = false;
    bool theory_atom = false;
  };

  void count(Literal literal, bool chosen = false);
  void count_head(HeadKind kind, std::span<const Atom> head);

  Solver& solver_;
  std::unordered_map<std::string, Shown> shown_;
  bool surveying_ = false;
  std::unordered_map<Atom, Usage> usage_;
  std::vector<Literal> assumed_;
};

}  // namespace asolve::python
