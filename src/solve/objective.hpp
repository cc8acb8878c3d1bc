// Joins the minimize statements and the numeric objective into one list of cost levels.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <span>
#include <vector>

#include "engine/engine.hpp"
#include "theories/cost_level.hpp"
#include "theories/numeric_theories.hpp"

namespace asolve {

class CostSum;

class Objective {
 public:
  struct Level {
    std::unique_ptr<CostLevel> cost;
    /// If there are no numeric terms, the cost is `offset` plus the weights of the true `terms`.
    bool is_boolean = true;
    std::span<const WeightedLit> terms;
    std::int64_t offset = 0;
  };

  Objective(Engine& engine, NumericTheories& numeric) : engine_(engine), numeric_(numeric) {}

  void add_term(std::int32_t priority, WeightedLit term);
  /// At level 0: the levels for one solve call, by falling priority.
  std::vector<Level> make_levels();

 private:
  struct Priority {
    std::vector<WeightedLit> new_terms;
    CostSum* sum = nullptr;
    std::int64_t offset = 0;
  };

  void take_new_terms(Priority& priority);

  Engine& engine_;
  NumericTheories& numeric_;
  std::map<std::int32_t, Priority, std::greater<>> priorities_;
};

/// At level 0: a literal that can be true exactly if the costs are lexicographically at most `limits`.
Lit limit_costs(Engine& engine, std::span<const Objective::Level> levels, std::span<const Number> limits);

}  // namespace asolve
