// The facts of an explanation and those of level 0, and nothing else: what a checker of inferences may read.
#pragma once

#include <algorithm>
#include <boost/container/flat_map.hpp>
#include <boost/container/flat_set.hpp>
#include <cstdint>
#include <span>

#include "engine/core/types.hpp"

namespace asolve {

class Engine;

class Hypothesis {
 public:
  Hypothesis(Engine& engine, const Explanation& facts);

  [[nodiscard]] bool is_true(Lit lit) const;
  [[nodiscard]] bool is_false(Lit lit) const { return is_true(~lit); }
  /// -kIntLimit if there is none.
  [[nodiscard]] std::int64_t lower(IntVar var) const;
  [[nodiscard]] std::int64_t upper(IntVar var) const { return -lower(~var); }
  [[nodiscard]] bool has_lower(IntVar var) const { return lower(var) > -kIntLimit; }
  /// Whether the facts clash without any constraint.
  [[nodiscard]] bool is_contradictory() const;

 private:
  void add(Bound bound);

  Engine& engine_;
  boost::container::flat_set<Lit> lits_;
  boost::container::flat_map<IntVar, std::int64_t> lowers_;
};

}  // namespace asolve
