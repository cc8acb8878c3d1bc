// The numeric half of a check: each constraint under the given values, and the costs.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "check/verify/rule_check.hpp"
#include "check/verify/term_values.hpp"

namespace asolve::check {

/// `weight * term` while the condition holds. An invalid term stands for 1.
struct CostTerm {
  Weight weight;
  TermId term;
  std::span<const AtomLit> condition;
  bool exact = false;
};
/// By falling priority.
using Objective = std::vector<std::vector<CostTerm>>;

class NumericCheck {
 public:
  explicit NumericCheck(const Reading& reading);

  /// Checks the costs too, unless there are none.
  [[nodiscard]] Fault check(const Interpretation& model, const Assignment& values, std::span<const Number> costs) const;
  /// The values of all terms, with truncating and with exact division.
  [[nodiscard]] std::array<TermResults, 2> evaluate(const Assignment& values) const;
  [[nodiscard]] bool is_met(std::uint32_t atom, const Interpretation& model,
                            const std::array<TermResults, 2>& results) const {
    return satisfied(atom, model, results.at(exact_[atom] ? 1 : 0)).value_or(false);
  }
  [[nodiscard]] const Objective& objective() const { return objective_; }
  [[nodiscard]] const TermValues& terms() const { return terms_; }

 private:
  void read_objective();
  void read_real_variables();
  TermId read_minimized_variable();
  /// Nothing if a term that counts has no value.
  [[nodiscard]] std::optional<bool> satisfied(std::uint32_t atom, const Interpretation& model,
                                              const TermResults& results) const;
  [[nodiscard]] Fault check_constraint(std::uint32_t atom, const Interpretation& model, const TermResults& results,
                                       const Assignment& values) const;
  [[nodiscard]] Fault check_costs(const Interpretation& model, const std::array<TermResults, 2>& by_exactness,
                                  std::span<const Number> costs) const;

  const Reading& reading_;
  const TheoryData& data_;
  TermValues terms_;
  Objective objective_;
  TermId minimized_;
  std::optional<Number> minimized_limit_;
  std::set<std::string_view> reals_;
  /// For each theory atom, whether it divides integers exactly.
  std::vector<bool> exact_;
};

}  // namespace asolve::check
