// What numeric constraints mean, by evaluation, and by shortest paths where the variables are unbounded.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "differential/case.hpp"
#include "differential/stable_models.hpp"
#include "support/wide.hpp"

namespace asolve::fuzz {

using Values = std::vector<std::int64_t>;

Wide evaluate(const Polynomial& polynomial, const Values& values);
bool counts(const Element& element, AtomSet atoms);
bool satisfied(const Constraint& constraint, AtomSet atoms, const Values& values);

/// A constraint with the truth value that it must have.
struct Demand {
  const Constraint* constraint;
  bool truth;
};

/// The range of each variable over the solutions of a convex system; nullopt where there is no bound.
struct Ranges {
  std::vector<std::optional<std::int64_t>> least;
  std::vector<std::optional<std::int64_t>> greatest;
};

/// Splits differences at their disequalities, and returns the ranges of each part that has a solution.
std::vector<Ranges> solve_differences(std::span<const Demand> demands, std::size_t variable_count, Budget& budget);

}  // namespace asolve::fuzz
