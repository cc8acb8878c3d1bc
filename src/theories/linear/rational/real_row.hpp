// A constraint with a real variable, free of conditional terms and of `!=`.
#pragma once

#include <optional>

#include "engine/core/types.hpp"
#include "theories/linear/rows/linear_form.hpp"
#include "theories/linear/simplex/delta_number.hpp"

namespace asolve {

/// A real of the program, an auxiliary one, or an integer variable of the engine.
using Unknown = Index<struct UnknownTag>;

/// `condition` implies that the sum lies within the bounds.
struct RealRow {
  Lit condition;
  /// In normal form, and not empty.
  LinearForm<Unknown> sum;
  std::optional<DeltaNumber> lower{};
  std::optional<DeltaNumber> upper{};
  /// It comes from the optimiser, not from the program.
  bool bounds_cost = false;
};

/// The integer variable behind each unknown, never negated; invalid for a real.
using UnknownIntegers = IndexedVector<Unknown, IntVar>;

/// How low a sum gets under a total assignment.
struct Minimum {
  /// The sum at the values that the answer will carry.
  Number value;
  /// Nothing if the sum can fall without limit.
  std::optional<Number> infimum;
};

using UnknownValues = IndexedVector<Unknown, Number>;

}  // namespace asolve
