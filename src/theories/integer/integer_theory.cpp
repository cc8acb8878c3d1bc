#include "theories/integer/integer_theory.hpp"

#include <algorithm>
#include <utility>

#include "theories/integer/disjoint_detection.hpp"
#include "theories/integer/disjunctive.hpp"
#include "theories/integer/integer_cost.hpp"
#include "theories/integer/labelling.hpp"
#include "theories/integer/linear_propagator.hpp"

namespace asolve {

IntegerTheory::IntegerTheory(Engine& engine, WeightConstraints& weights, Conjunctions& conjunctions,
                             const Variables& variables, const TheorySettings& settings)
    : engine_(engine),
      settings_(settings),
      modules_(engine, settings),
      variables_(engine, modules_, variables),
      dispatch_(engine, weights, modules_, variables_, settings),
      linear_(engine, variables_, dispatch_, settings),
      resources_({engine, weights, conjunctions, modules_, variables_, linear_, settings}) {}

void IntegerTheory::set_objective(std::int32_t priority, const LinearExpression& cost) {
  IntegerSum sum = linear_.lower(cost);
  if (settings_.simplify_constraints) sum = flatten(sum, linear_.equations());
  for (const Term& term : sum.terms) variables_.pin(term.var);
  objective_[priority] = with_positive_factor(std::move(sum));
}

void IntegerTheory::detect_resources() {
  if (!modules_.has_graph() || !settings_.edge_finding || settings_.detect_disjoint == 0) return;
  const auto least_size = static_cast<std::size_t>(settings_.detect_disjoint);
  for (const Resource& resource : detect_disjoint(engine_, graph().edges().subspan(searched_edges_), least_size)) {
    modules_.disjunctive().add(resource, {true, true});
  }
}

void IntegerTheory::prepare_resources() {
  if (!variables_.pinned().empty()) modules_.tighten_domains();
  linear_.bound_conditional_terms();
  detect_resources();
}

std::optional<std::uint32_t> IntegerTheory::finish_constraints() {
  if (modules_.has_graph()) searched_edges_ = graph().edges().size();
  if (modules_.has_linear()) modules_.tighten_domains();
  return dispatch_.finish_step();
}

void IntegerTheory::finish_step() {
  if (variables_.pinned().empty()) return;
  IndexedVector<UnsignedVar, std::uint8_t> in_objective(engine_.bounds().signed_variable_count() / 2);
  std::vector<IntVar> objective;
  for (auto level = objective_.rbegin(); level != objective_.rend(); ++level) {
    for (const Term& term : level->second.terms) {
      if (std::exchange(in_objective[term.var.var()], 1) == 0) objective.push_back(term.var);
    }
  }
  std::vector<IntVar> plain;
  for (const IntVar var : variables_.pinned()) {
    if (modules_.has_graph()) graph().pin(var);
    if (in_objective[var.var()] == 0) plain.push_back(var);
  }
  modules_.labelling().set_variables(std::move(plain), objective);
}

void IntegerTheory::share(IntVar var) {
  if (!variables_.is_pinned(var)) modules_.labelling().add_variable(var);
  variables_.hold(var);
  if (modules_.has_graph()) graph().pin(var);
}

IntVar IntegerTheory::total_of(const IntegerSum& sum) {
  if (sum.terms.size() == 1) return sum.terms.front().var;
  IntVar& total = totals_[IntegerSum{sum.terms, 1, 0}.form()];
  if (total.valid()) return total;
  const auto limit = [&](bool upper) {
    const Wide least = least_value(engine_, sum.terms, upper);
    return least > -kIntLimit && least < kIntLimit ? static_cast<std::int64_t>(least) : -kIntLimit;
  };
  total = engine_.new_int_var(limit(false), -limit(true));
  IntegerRow row{kTrue, sum.terms, 0};
  row.terms.push_back({1, ~total});
  modules_.linear().add(row, kNoIndex);
  return total;
}

std::unique_ptr<CostLevel> IntegerTheory::make_cost_level(std::int32_t priority, std::span<const WeightedLit> terms,
                                                          std::int64_t offset, IntVar sum,
                                                          std::function<bool()> is_unbounded) {
  IntegerSum numeric = objective_.at(priority);
  numeric.constant += offset;
  LinearForm<IntVar> form = numeric.form();
  if (sum.valid()) form.push_back({sum, 1});
  const IntegerSum joint = with_positive_factor(IntegerSum::from(std::move(form), numeric.constant));
  return std::make_unique<IntegerCost>(engine_, IntegerCost::Definition{std::move(numeric),
                                                                        {terms.begin(), terms.end()},
                                                                        total_of(joint),
                                                                        joint.factor,
                                                                        joint.constant,
                                                                        std::move(is_unbounded)});
}

IndexedVector<UnsignedVar, std::optional<Wide>> IntegerTheory::values() {
  IndexedVector<UnsignedVar, std::optional<Wide>> values(engine_.bounds().signed_variable_count() / 2);
  if (modules_.has_graph() && variables_.has_unpinned()) {
    for (const auto& [var, value] : graph().earliest_schedule()) values[var.var()] = value;
  }
  for (const IntVar var : variables_.pinned()) values[var.var()] = engine_.lower(var);
  return values;
}

std::vector<IntegerRow> IntegerTheory::ray_limits() {
  std::vector<IntegerRow> rows = modules_.rows(true);
  variables_.add_ray_limits(rows);
  return rows;
}

}  // namespace asolve
