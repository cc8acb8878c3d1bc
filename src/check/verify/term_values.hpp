// Evaluates theory terms as they are written, under given values. Nothing is normalised, so a fault in the solver's
// reading of a constraint shows.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "asolve/number.hpp"
#include "check/verify/reading.hpp"

namespace asolve::check {

using Assignment = std::unordered_map<std::string_view, Number>;
/// Nothing for a term that is undefined.
using TermResults = IndexedVector<TermId, std::optional<Number>>;

/// Reads `3`, `-3/4` or `0.75`, with or without quotes.
std::optional<Number> parse_printed_number(std::string_view text);

/// The operands of a chain such as `a@b@c`, or else the term alone.
std::vector<TermId> operands(const TheoryData& data, TermId term, std::string_view separator);

/// The terms of a theory atom that count: the first of each element, and the right side.
std::vector<TermId> counted_terms(const TheoryData& data, std::uint32_t atom);

class TermValues {
 public:
  explicit TermValues(const Reading& reading);

  /// A variable that an answer leaves out, as it may if nothing constrains it, is 0.
  /// Unless `exact`, a division of two integer constants truncates.
  [[nodiscard]] TermResults evaluate(const Assignment& values, bool exact) const;
  /// For each term, whether it computes with one of these variables.
  [[nodiscard]] std::vector<bool> terms_with(const std::set<std::string_view>& names) const;
  /// The value of a term without variables.
  [[nodiscard]] const std::optional<Number>& constant(TermId term) const { return constants_[term]; }
  /// The text of the term, with the arithmetic inside it evaluated.
  [[nodiscard]] std::string name(TermId term) const;
  /// The variables of constraints and objectives, each with one term that denotes it.
  [[nodiscard]] const std::unordered_map<std::string, TermId>& variables() const { return variables_; }
  /// The variables of a theory atom, sorted.
  [[nodiscard]] std::vector<std::string_view> variables_of(std::uint32_t atom) const;

 private:
  void find_variables(const Reading& reading);
  [[nodiscard]] std::optional<Number> operate(TermId term, const TermResults& results, bool exact) const;

  const TheoryData& data_;
  /// As gringo would evaluate them, for use inside names.
  TermResults integers_;
  TermResults constants_;
  TermResults exact_constants_;
  /// The terms of constraints and objectives that are variables or compute with some, arguments first.
  std::vector<TermId> open_terms_;
  IndexedVector<TermId, std::string_view> variable_names_;
  std::unordered_map<std::string, TermId> variables_;
};

}  // namespace asolve::check
