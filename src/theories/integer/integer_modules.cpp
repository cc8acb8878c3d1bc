#include "theories/integer/integer_modules.hpp"

#include "theories/integer/propagators/attained_bound.hpp"
#include "theories/integer/propagators/circuit.hpp"
#include "theories/integer/propagators/flexible_cumulative.hpp"
#include "theories/integer/propagators/linear_propagator.hpp"
#include "theories/integer/propagators/products.hpp"
#include "theories/integer/propagators/value_removal.hpp"
#include "theories/integer/scheduling/cumulative.hpp"
#include "theories/integer/scheduling/disjunctive.hpp"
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

Disjunctive& IntegerModules::disjunctive() { return installed(disjunctive_, Stage::global, breaker(), settings_); }

Cumulative& IntegerModules::cumulative() { return installed(cumulative_, Stage::global, breaker()); }

FlexibleCumulative& IntegerModules::flexible_cumulative() { return installed(flexible_cumulative_, Stage::global); }

AttainedBound& IntegerModules::attained_bound() { return installed(attained_bound_, Stage::linear, breaker()); }

Circuit& IntegerModules::circuit() { return installed(circuit_, Stage::graph); }

/// It comes after the theories' own steering, and before the labelling.
SearchOrder& IntegerModules::search_order(const ValueLiterals& values) {
  return installed(search_order_, Stage::simplex, values, settings_.search_order == SearchOrderUse::alternate);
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
