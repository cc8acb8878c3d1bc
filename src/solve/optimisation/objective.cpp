#include "solve/optimisation/objective.hpp"

#include <algorithm>
#include <utility>

#include "asolve/error.hpp"
#include "engine/proof/proof.hpp"

namespace asolve {
namespace {

/// A level whose cost is a BaseCost alone.
class BaseLevel : public CostLevel {
 public:
  BaseLevel(Context& context, BaseCost base) : context_(context), base_(std::move(base)) {}

  Best settle() override { return {Best::Kind::attained, Number(base_.offset) + base_.total(), {}}; }
  Lit at_most(const Number& bound) override {
    const Number room = bound.floor() - base_.offset;
    return room.sign() < 0 ? kFalse : total_at_most(room.to_int64().value_or(INT64_MAX));
  }
  Lit below(const Number& bound) override { return at_most(bound.ceil() - 1); }
  [[nodiscard]] std::optional<Number> lower_bound() const override {
    return Number(base_.offset) + (base_.sum.valid() ? context_.bounds().root_lower(base_.sum) : 0);
  }
  [[nodiscard]] bool integral() const override { return true; }

 protected:
  virtual Lit total_at_most(std::int64_t room) {
    return base_.sum.valid() ? context_.bound_lit(asolve::at_most(base_.sum, std::min(room, kIntLimit))) : kTrue;
  }

  Context& context_;

 private:
  BaseCost base_;
};

/// No variable can hold its total, so each bound is a weight constraint of its own.
class HeavyLevel final : public BaseLevel {
 public:
  HeavyLevel(Context& context, BaseCost base, WeightConstraints& weights, std::span<const WeightedLit> terms)
      : BaseLevel(context, std::move(base)), weights_(weights), terms_(terms) {}

 private:
  Lit total_at_most(std::int64_t room) override {
    Lit& guard = guards_[room];
    if (guard.valid()) return guard;
    context_.freeze(guard = context_.new_lit());
    weights_.add_heavy_at_most(guard, terms_, room);
    return guard;
  }

  WeightConstraints& weights_;
  std::span<const WeightedLit> terms_;
  std::map<std::int64_t, Lit> guards_;
};

}  // namespace

void Objective::add_term(std::int32_t priority, WeightedLit term) {
  Priority& level = priorities_[priority];
  level.terms.push_back(term);
  level.has_new_terms = true;
}

void Objective::add_term(std::int32_t priority, IntVar var, std::int64_t coefficient) {
  if (!context_.has_lower(var) || !context_.has_lower(~var)) {
    throw UsageError("a variable that a plug-in adds to the objective needs a lower and an upper bound");
  }
  Priority& level = priorities_[priority];
  if (coefficient != 0) level.variable_terms.push_back({std::abs(coefficient), var ^ (coefficient < 0)});
  level.has_new_terms = true;
}

WeightSums::SumId Objective::add_sum(std::span<const WeightedLit> terms) {
  if (sums_ == nullptr) sums_ = &context_.add_module<WeightSums>(Stage::counting, context_);
  const IntVar var = context_.new_int_var(0, total_weight(terms));
  if (Proof* proof = context_.proof()) {
    proof->step("n", ProofName(var), 0, terms);
    proof->infer(proof->text("p", ProofName(var)));
  }
  return sums_->add(terms, var);
}

void Objective::remove_sum(WeightSums::SumId sum) {
  sums_->remove(sum);
  if (sums_->empty()) context_.remove_module(*std::exchange(sums_, nullptr));
}

void Objective::remove_modules(Priority& priority) {
  if (priority.variable_cost != nullptr) context_.remove_module(*std::exchange(priority.variable_cost, nullptr));
  if (priority.sum != kNoIndex) remove_sum(std::exchange(priority.sum, kNoIndex));
}

void Objective::clear() {
  for (auto& [number, priority] : priorities_) remove_modules(priority);
  priorities_.clear();
}

/// Where at most one of some terms can be false, the others are sure to be paid. Steps say what the group can still
/// save, which cores or the search would find out one term at a time.
void Objective::join_exclusive_savings(Priority& priority) {
  std::vector<WeightedLit> savings;
  for (const auto [lit, weight] : priority.terms) savings.push_back({~lit, weight});
  std::vector<Exclusions::Group> groups = weights_.exclusions().partition(savings, true);
  if (groups.size() == savings.size()) {
    // A probe may have failed.
    priority.offset += normalize_sum(context_, priority.terms);
    return;
  }
  std::vector<WeightedLit> steps;
  for (Exclusions::Group& group : groups) weights_.exclusions().add_steps(std::move(group), steps);
  priority.premises = weights_.exclusions().take_premises();
  priority.offset += total_weight(savings) - total_weight(steps);
  for (WeightedLit& step : steps) {
    context_.prefer(step.lit);
    step.lit = ~step.lit;
  }
  priority.offset += normalize_sum(context_, steps);
  priority.terms = std::move(steps);
}

void Objective::take_new_terms(Priority& priority) {
  priority.has_new_terms = false;
  remove_modules(priority);
  const bool may_group = groups_terms_ && priority.terms.size() > 1 && context_.propagate_clauses();
  priority.offset += normalize_sum(context_, priority.terms);
  for (const WeightedLit& term : priority.terms) context_.prefer(~term.lit);
  if (may_group) join_exclusive_savings(priority);
  priority.is_heavy = total_weight(priority.terms) > kWeightLimit;
  if (!priority.terms.empty() && !priority.is_heavy) priority.sum = add_sum(priority.terms);
  if (priority.variable_terms.empty()) return;
  const IntVar sum = priority.sum == kNoIndex ? IntVar() : sum_variable(priority.sum);
  priority.variable_cost = &context_.add_module<VariableCost>(Stage::linear, context_, priority.variable_terms, sum);
}

BaseCost Objective::base_cost(const Priority& priority) const {
  const auto paid = [this, &priority] {
    if (priority.sum != kNoIndex) return sums_->total(priority.sum);
    std::int64_t total = 0;
    for (const auto [lit, weight] : priority.terms) total += context_.is_true(lit) ? weight : 0;
    return total;
  };
  if (const VariableCost* variables = priority.variable_cost) {
    return {variables->sum(), priority.offset + variables->offset(), [=] { return paid() + variables->total(); }};
  }
  return {priority.sum == kNoIndex ? IntVar() : sum_variable(priority.sum), priority.offset, paid};
}

void Objective::link_to_program(Proof& proof, Level& level, const Priority& priority) {
  level.name = level.is_boolean ? proof.name(level.offset, level.terms) : level.cost->name_in(proof);
  const ProofName stated = proof.new_name();
  proof.step("o", stated, level.priority);
  level.link = proof.name(0, 1, stated, -1, level.name);
  proof.lemma(proof.text(ProofBound{level.link, 0}), proof.text("s", -1, level.link, priority.premises, ";"));
  proof.infer(proof.text("p", level.name));
}

std::vector<Objective::Level> Objective::make_levels() {
  std::map<std::int32_t, TheorySolver*> owners;
  for (const auto& theory : theories_) {
    for (const std::int32_t number : theory->priorities()) {
      owners[number] = theory.get();
      priorities_[number];
    }
  }
  std::vector<Level> levels;
  for (auto& [number, priority] : priorities_) {
    if (priority.has_new_terms) take_new_terms(priority);
    const auto owner = owners.find(number);
    const bool is_boolean = owner == owners.end() && priority.variable_terms.empty();
    if (!is_boolean && (priority.is_heavy || std::abs(priority.offset) > kWeightLimit)) {
      throw InputError("priority " + std::to_string(number) +
                       " has numeric terms, so its weights must add up to at most 2^60");
    }
    std::unique_ptr<CostLevel> cost;
    if (owner != owners.end()) {
      cost = owner->second->make_cost_level(number, base_cost(priority));
    } else if (priority.is_heavy) {
      cost = std::make_unique<HeavyLevel>(context_, base_cost(priority), weights_, priority.terms);
    } else {
      cost = std::make_unique<BaseLevel>(context_, base_cost(priority));
    }
    levels.push_back({std::move(cost), number, is_boolean, priority.terms, priority.offset});
    if (Proof* proof = context_.proof()) link_to_program(*proof, levels.back(), priority);
  }
  return levels;
}

Lit bound_costs(Context& context, std::span<const Objective::Level> levels, std::span<const Number> bounds) {
  Lit rest = kTrue;
  for (std::size_t i = std::min(levels.size(), bounds.size()); i-- > 0;) {
    Lit within = levels[i].cost->at_most(bounds[i]);
    if (rest != kTrue) {
      const Lit at_most = std::exchange(within, context.new_lit());
      context.freeze(within);
      context.add_clause({~within, at_most});
      context.add_clause({~within, levels[i].cost->below(bounds[i]), rest});
    }
    rest = within;
  }
  return rest;
}

}  // namespace asolve
