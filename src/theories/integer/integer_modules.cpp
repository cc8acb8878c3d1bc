#include "theories/integer/integer_modules.hpp"

#include "theories/integer/propagators/attained_bound.hpp"
#include "theories/integer/propagators/circuit.hpp"
#include "theories/integer/propagators/flexible_cumulative.hpp"
#include "theories/integer/propagators/linear_propagator.hpp"
#include "theories/integer/propagators/products.hpp"
#include "theories/integer/propagators/value_removal.hpp"
#include "theories/integer/scheduling/cumulative.hpp"
#include "theories/integer/scheduling/disjunctive.hpp"
#include "theories/integer/search/distinct_walk.hpp"
#include "theories/integer/search/list_schedule.hpp"
#include "theories/integer/search/search_order.hpp"

namespace asolve {

template <class Concrete, class... Arguments>
Concrete& IntegerModules::installed(Concrete*& module, Stage stage, Arguments&&... arguments) {
  if (module == nullptr)
    module = &context_.add_module<Concrete>(stage, context_, std::forward<Arguments>(arguments)...);
  return *module;
}

CreepBreaker& IntegerModules::breaker() {
  return installed(breaker_, Stage::simplex, settings_.creep_limit, [this] { return solvers_.rows(true); });
}

LinearPropagator& IntegerModules::linear() { return installed(linear_, Stage::linear, breaker()); }

Products& IntegerModules::products() { return installed(products_, Stage::linear, breaker()); }

ValueRemoval& IntegerModules::value_removal() { return installed(value_removal_, Stage::linear); }

Disjunctive& IntegerModules::disjunctive() {
  installed(disjunctive_, Stage::global, breaker(), settings_).rest_during(list_schedule_);
  return *disjunctive_;
}

Cumulative& IntegerModules::cumulative() {
  installed(cumulative_, Stage::global, breaker(), settings_).rest_during(list_schedule_);
  return *cumulative_;
}

FlexibleCumulative& IntegerModules::flexible_cumulative() { return installed(flexible_cumulative_, Stage::global); }

AttainedBound& IntegerModules::attained_bound() { return installed(attained_bound_, Stage::linear, breaker()); }

Circuit& IntegerModules::circuit() { return installed(circuit_, Stage::graph); }

/// It comes after the theories' own steering, and before the labelling.
SearchOrder& IntegerModules::search_order(const ValueLiterals& values) {
  goals_.has_order = settings_.search_order == SearchOrderUse::follow;
  return installed(search_order_, Stage::simplex, values, !goals_.has_order);
}

DistinctWalk& IntegerModules::distinct_walk(const ValueLiterals& values) {
  const auto least_size = static_cast<std::uint64_t>(settings_.distinct_walk);
  return installed(distinct_walk_, Stage::global, values, least_size, goals_);
}

ListSchedule& IntegerModules::list_schedule() {
  const auto least_size = static_cast<std::size_t>(settings_.list_schedule);
  installed(list_schedule_, Stage::global, solvers_, least_size, goals_);
  if (disjunctive_ != nullptr) disjunctive_->rest_during(list_schedule_);
  if (cumulative_ != nullptr) cumulative_->rest_during(list_schedule_);
  return *list_schedule_;
}

void IntegerModules::copy_rows(bool active_only, std::vector<IntegerRow>& out) const {
  if (has_linear()) linear_->copy_rows(active_only, out);
}

void IntegerModules::suspect(IntVar var) {
  if (breaker_ != nullptr) breaker_->suspect(var);
}

void IntegerModules::tighten_domains() {
  for (Moment before; before != context_.now() && !context_.stop_requested();) {
    before = context_.now();
    if (context_.inconsistent() || (solvers_.differences != nullptr && !solvers_.differences->tighten_domains()))
      return;
    for (Module* module : std::initializer_list<Module*>{linear_, products_, attained_bound_, breaker_}) {
      if (module != nullptr && (context_.inconsistent() || !module->propagate())) return;
    }
  }
}

std::uint32_t IntegerModules::atom_out_of_range() const {
  return breaker_ == nullptr ? kNoIndex : breaker_->atom_out_of_range(context_.left_range().var);
}

}  // namespace asolve
