// A solver over a copy of the program, to which claims can be added. It finds the hidden part of a printed answer, and
// the constraints and claims that clash.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "asolve/solver.hpp"
#include "check/verify/numeric_check.hpp"
#include "check/verify/reading.hpp"

namespace asolve::check {

/// A literal of the replica that makes a constraint or a claim hold.
struct Switch {
  Literal literal;
  /// The rule that it turns on, or else kNoIndex and a description.
  std::uint32_t rule = kNoIndex;
  std::string text;
};

/// Whether the rule is a fact that constrains one variable.
bool is_domain(const Reading& reading, const TermValues& terms, const Rule& rule);

class Replica {
 public:
  enum class Constraints { fixed, switched };

  /// Takes all steps as one. With `switched`, integrity constraints, rules that derive a numeric constraint, and
  /// assumptions each hold only under their switch.
  Replica(const Reading& reading, Constraints constraints);

  static Literal literal(AtomLit literal) {
    const auto atom = static_cast<Atom>(literal.var().index + 1);
    return literal.negative() ? -atom : atom;
  }

  /// A literal that holds exactly if one of the output statements shows its text.
  Literal shows(std::span<const std::uint32_t> outputs);
  /// A literal that makes the terms add up to the value.
  Literal require_sum(std::span<const CostTerm> terms, const Number& value);
  void add_switch(Literal literal, std::string text);

  [[nodiscard]] const std::vector<Switch>& switches() const { return switches_; }

  Solver solver;

 private:
  void copy_rule(std::uint32_t index, Constraints constraints, bool stays);
  void copy_theory();
  Atom new_choice();
  TheoryId symbol(const std::string& text);

  const Reading& reading_;
  ProgramBuilder& builder_;
  Atom last_atom_;
  TheoryId next_id_;
  std::vector<Switch> switches_;
};

}  // namespace asolve::check
