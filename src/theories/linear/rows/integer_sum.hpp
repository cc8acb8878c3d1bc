// The normal form of linear expressions over the engine's variables, in machine integers.
#pragma once

#include <vector>

#include "theories/linear/rows/domains.hpp"
#include "theories/linear/rows/linear_form.hpp"

namespace asolve {

/// `factor * terms + constant`. The coefficients are coprime and add up to less than 2^63. The variables are sorted,
/// and the first is not negated, so parallel sums have the same terms.
struct IntegerSum {
  std::vector<RowTerm> terms;
  Number factor = 1;
  Number constant;

  /// The form has no negated variable. Throws InputError if the coefficients are too large.
  static IntegerSum from(LinearForm<IntVar> form, Number constant);
  [[nodiscard]] LinearForm<IntVar> form() const;
};

/// An integer, moved to just beyond all sums of terms if it lies further out.
Wide clamp_to_wide(const Number& integer);

/// The row that holds exactly if the given one does not.
IntegerRow negated(IntegerRow row);

}  // namespace asolve
