#include "solve/objective.hpp"

#include <algorithm>

#include "asp/cost_sum.hpp"

namespace asolve {
namespace {

class BooleanLevel final : public CostLevel {
 public:
  /// `sum` is null if the cost is constant.
  BooleanLevel(Engine& engine, const CostSum* sum, std::int64_t offset) : engine_(engine), sum_(sum), offset_(offset) {}

  Best settle() override { return {Best::Kind::attained, offset_ + (sum_ == nullptr ? 0 : sum_->total()), {}}; }
  Lit at_most(const Number& bound) override {
    const Number room = std::min(bound.floor() - offset_, Number(kIntLimit));
    if (room.sign() < 0 || sum_ == nullptr) return kTrue ^ (room.sign() < 0);
    return engine_.bound_lit(asolve::at_most(sum_->sum(), room.to_int64().value_or(0)));
  }
  Lit below(const Number& bound) override { return at_most(bound.ceil() - 1); }
  [[nodiscard]] std::optional<Number> lower_bound() const override {
    return offset_ + (sum_ == nullptr ? 0 : engine_.bounds().root_lower(sum_->sum()));
  }
  [[nodiscard]] bool integral() const override { return true; }

 private:
  Engine& engine_;
  const CostSum* sum_;
  std::int64_t offset_;
};

}  // namespace

void Objective::add_term(std::int32_t priority, WeightedLit term) { priorities_[priority].new_terms.push_back(term); }

void Objective::take_new_terms(Priority& priority) {
  std::vector<WeightedLit> terms = std::exchange(priority.new_terms, {});
  if (priority.sum != nullptr) {
    terms.insert(terms.end(), priority.sum->terms().begin(), priority.sum->terms().end());
    priority.sum->retire();
  }
  priority.offset += normalize_sum(engine_, terms);
  priority.sum = terms.empty() ? nullptr : &engine_.add_module<CostSum>(Cost::counting, engine_, terms);
  for (const WeightedLit& term : terms) engine_.prefer(~term.lit);
}

std::vector<Objective::Level> Objective::make_levels() {
  const std::vector<std::int32_t> numeric_priorities = numeric_.priorities();
  for (const std::int32_t number : numeric_priorities) priorities_[number];
  std::vector<Level> levels;
  for (auto& [number, priority] : priorities_) {
    if (!priority.new_terms.empty()) take_new_terms(priority);
    NumericTheories::BooleanCost cost{{}, priority.offset, {}};
    if (priority.sum != nullptr) cost = {priority.sum->terms(), priority.offset, priority.sum->sum()};
    if (std::find(numeric_priorities.begin(), numeric_priorities.end(), number) == numeric_priorities.end()) {
      levels.push_back(
          {std::make_unique<BooleanLevel>(engine_, priority.sum, priority.offset), true, cost.terms, cost.offset});
    } else {
      levels.push_back({numeric_.make_cost_level(number, cost), false, {}, 0});
    }
  }
  return levels;
}

Lit limit_costs(Engine& engine, std::span<const Objective::Level> levels, std::span<const Number> limits) {
  Lit rest = kTrue;
  for (std::size_t i = std::min(levels.size(), limits.size()); i-- > 0;) {
    Lit within = levels[i].cost->at_most(limits[i]);
    if (rest != kTrue) {
      const Lit at_most = std::exchange(within, engine.new_lit());
      engine.freeze(within);
      engine.add_clause({~within, at_most});
      engine.add_clause({~within, levels[i].cost->below(limits[i]), rest});
    }
    rest = within;
  }
  return rest;
}

}  // namespace asolve
