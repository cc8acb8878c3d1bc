// Gives &distinct, &disjoint and &cumulative to their propagators, with the literals that let the search learn about
// them.
#pragma once

#include <span>
#include <vector>

#include "asp/translation/conjunctions.hpp"
#include "theories/integer/integer_modules.hpp"
#include "theories/integer/scheduling/interval.hpp"
#include "theories/language/atom_reader.hpp"
#include "theories/linear/rows/linear_constraints.hpp"

namespace asolve {

/// Everything happens at level 0.
class Resources {
 public:
  struct Parts {
    Context& context;
    WeightConstraints& weights;
    Conjunctions& conjunctions;
    IntegerModules& modules;
    IntegerVariables& variables;
    LinearConstraints& linear;
    ValueLiterals& values;
    const TheorySettings& settings;
  };

  explicit Resources(const Parts& parts) : parts_(parts) {}

  [[nodiscard]] const Parts& parts() const { return parts_; }

  /// For a constraint without reals. Returns false if it is also needed as a formula over its pairs of tasks: if a
  /// duration or the capacity varies, a number is no moderate integer, or the search might walk wide domains.
  bool require(Lit condition, const ResourceConstraint& constraint);
  /// Adds resources for the rectangles that the edges keep apart.
  void add_packings(std::span<const DifferenceEdge> edges);

 private:
  void add_distinct(Resource resource);
  void add_disjoint(Resource resource);
  bool add_cumulative(Resource resource);
  void add_values(const Resource& resource);
  void add_orders(Resource& resource);
  /// Returns the literals that put the first before the second, and the second before the first.
  std::pair<Lit, Lit> add_order(Lit condition, const Interval& first, const Interval& second);
  [[nodiscard]] bool is_wide(const Resource& resource) const;
  void hold(const Resource& resource);

  Parts parts_;
};

}  // namespace asolve
