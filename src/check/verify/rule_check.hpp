// The Boolean half of a check: externals, assumptions, rules, stability and acyclicity, each by its definition.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "check/verify/reading.hpp"
#include "support/lists.hpp"

namespace asolve::check {

/// What is wrong, or nothing.
using Fault = std::optional<std::string>;

/// The truth of each atom. Only for a numeric atom can the two differ.
struct Interpretation {
  std::vector<bool> in_bodies;
  std::vector<bool> in_heads;

  [[nodiscard]] bool holds(AtomLit literal) const { return in_bodies[literal.var().index] != literal.negative(); }
  [[nodiscard]] bool all_hold(std::span<const AtomLit> literals) const;
};

class RuleCheck {
 public:
  explicit RuleCheck(const Reading& reading);

  /// Takes the truth of the atoms as an answer tells it, and adds the numeric atoms that the rules derive. Of a
  /// disjunction, that is one whose constraint is met.
  using ConstraintTest = std::function<bool(AtomId, const Interpretation&)>;
  [[nodiscard]] Interpretation interpret(std::vector<bool> truth, const ConstraintTest& is_met) const;
  [[nodiscard]] Fault check(const Interpretation& model) const;

 private:
  struct Occurrence {
    std::uint32_t rule;
    std::uint32_t position;
  };

  /// Whether the truth of the literal in a body rests on rules.
  [[nodiscard]] bool depends_on_rules(AtomLit literal) const;
  [[nodiscard]] Fault check_fixed_atoms(const Interpretation& model) const;
  /// The true atoms of heads that are not in the least model of the reduct's definite part.
  [[nodiscard]] std::vector<AtomId> underived_atoms(const Interpretation& model) const;
  /// Some of the `doubtful` atoms without which the model still satisfies its reduct.
  [[nodiscard]] std::vector<AtomId> needless_atoms(const Interpretation& model,
                                                   const std::vector<AtomId>& doubtful) const;
  [[nodiscard]] Fault check_edges(const Interpretation& model) const;

  const Reading& reading_;
  const Program& program_;
  Lists<Occurrence> positive_occurrences_;
  std::vector<std::uint32_t> numeric_head_rules_;
};

}  // namespace asolve::check
