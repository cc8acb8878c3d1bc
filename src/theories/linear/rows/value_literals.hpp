// Literals that say `x = v`, and the gaps in domains. Clauses tie each to the two bounds of its value, so a removed
// value moves a bound that reaches it, and a bound removes the values beyond it.
#pragma once

#include <boost/container/flat_map.hpp>
#include <cstdint>
#include <vector>

#include "theories/linear/rows/integer_variables.hpp"

namespace asolve {

/// All that changes it happens at level 0. Variables are concrete, and may be negated.
class ValueLiterals {
 public:
  ValueLiterals(Context& context, IntegerVariables& variables) : context_(context), variables_(variables) {}

  /// The literal that is true exactly if the variable has the value, which lies within the range of integers. A valid
  /// `proposed` gets the same meaning, and is used if there is no such literal yet.
  Lit equals(IntVar var, std::int64_t value, Lit proposed = {});
  /// The variable is at most `before` or at least `after`.
  void add_gap(IntVar var, std::int64_t before, std::int64_t after);

  [[nodiscard]] bool can_be(IntVar var, Wide value) const;
  /// The number of values between the bounds and outside the gaps; beyond kIntLimit if the variable is not bounded.
  [[nodiscard]] std::int64_t count(IntVar var) const;
  /// Of a bounded variable: the values that it can have now, rising. It may be called at any level.
  [[nodiscard]] std::vector<std::int64_t> values(IntVar var) const;
  /// Whether most values have a literal, so that some constraint reasons about them.
  [[nodiscard]] bool is_valued(IntVar var) const;
  /// As `count`, without the values whose literals are false.
  [[nodiscard]] std::int64_t count_open(IntVar var) const;

 private:
  /// Of a variable that is not negated.
  struct Domain {
    boost::container::flat_map<std::int64_t, Lit> lits;
    /// From the last value before a gap to the first one after it. Gaps do not overlap.
    boost::container::flat_map<std::int64_t, std::int64_t> gaps;
  };

  [[nodiscard]] const Domain& domain(IntVar var) const {
    return domains_.covers(var.var()) ? domains_[var.var()] : plain_;
  }

  Context& context_;
  IntegerVariables& variables_;
  IndexedVector<UnsignedVar, Domain> domains_;
  const Domain plain_;
};

void make_equivalent(Context& context, Lit first, Lit second);

}  // namespace asolve
