// The steps of a proof that give names and derive clauses. docs/proof-format.md defines each.
#pragma once

#include "meaning/theory.hpp"

namespace proof_checker {

class Derivation {
 public:
  Derivation(Lines& lines, const Program& program, const Flags& flags)
      : definitions(knowledge),
        rules(program, knowledge, definitions),
        lines_(lines),
        program_(program),
        flags_(flags) {}

  /// Checks the rest of a line. Returns false if `step` is none of its own.
  bool take_step(std::string_view step);
  /// Adds its axioms, if it has not done so.
  Theory& theory();
  /// For a word such as `a12` or `h12`.
  Index atom_of(std::string_view word) const;

  Knowledge knowledge;
  Definitions definitions;
  Rules rules;

 private:
  struct Hint {
    /// The letter of an inference, or 0 to propagate a variable.
    char kind = 0;
    Index subject = 0;
    /// A stretch of `operands_` or of `premises_`; for a probe, the hints that follow and belong to it.
    Range range = {};
  };

  Lit literal(std::string_view word);
  std::vector<Lit> literals();
  const Sum& number(std::string_view word) const;
  Var sole_variable(std::string_view word) const;
  Sum read_sum();
  Sum read_definition(char step);
  Index read_index(std::size_t count) {
    return static_cast<Index>(lines_.integer(0, static_cast<std::int64_t>(count) - 1));
  }
  void read_hints();
  Hint read_inference(char kind);
  void follow(std::span<const Hint> hints, bool without_assumptions);
  void follow_in_rounds(std::span<const Hint> hints, bool without_assumptions);
  /// Whether the hints and unit propagation lead to a conflict once all the literals are false.
  bool follows(std::vector<Lit> clause, std::span<const Hint> hints);

  Lines& lines_;
  const Program& program_;
  const Flags& flags_;
  std::optional<Theory> theory_;
  NumberTable<Lit> literal_names_;
  NumberTable<Sum> number_names_;
  std::vector<Hint> hints_;
  std::vector<Index> operands_;
  std::vector<Multiple> premises_;
};

}  // namespace proof_checker
