// Sums of multiples of variables, in a normal form that lets parallel constraints share a row.
#pragma once

#include <algorithm>
#include <vector>

#include "support/index.hpp"
#include "support/rational.hpp"

namespace asolve {

template <class Variable>
struct Multiple {
  Variable variable;
  Number coefficient;
  friend auto operator<=>(const Multiple&, const Multiple&) = default;
};

template <class Variable>
using LinearForm = std::vector<Multiple<Variable>>;

/// Sorts and merges the terms, and divides them by the returned factor so that the coefficients are coprime integers
/// and the first is positive.
template <class Variable>
Number normalise(LinearForm<Variable>& form) {
  std::sort(form.begin(), form.end());
  LinearForm<Variable> merged;
  for (Multiple<Variable>& term : form) {
    if (!merged.empty() && merged.back().variable == term.variable) {
      merged.back().coefficient += term.coefficient;
    } else {
      merged.push_back(std::move(term));
    }
  }
  std::erase_if(merged, [](const Multiple<Variable>& term) { return term.coefficient.is_zero(); });
  form = std::move(merged);
  if (form.empty()) return 1;

  Number factor;
  for (const Multiple<Variable>& term : form) factor = gcd(factor, term.coefficient);
  if (form.front().coefficient.sign() < 0) factor = -factor;
  for (Multiple<Variable>& term : form) term.coefficient /= factor;
  return factor;
}

}  // namespace asolve
