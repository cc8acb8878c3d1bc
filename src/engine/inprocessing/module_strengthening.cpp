// Gives the modules a turn at level 0.
#include "engine/engine.hpp"
#include "engine/inprocessing/inprocessing.hpp"

namespace asolve {
namespace {

class ModuleStrengthening final : public Inprocessor {
 public:
  bool run_if_due(SearchState& search, std::uint64_t /*ticks*/) override {
    std::uint64_t variables = 0;
    for (Module* module : search.engine.modules()) variables += module->strengthen();
    if (variables > 0) search.log.line("strengthen", {{"variables", variables}});
    return true;
  }

  /// The modules count for themselves.
  void report(CounterSink& /*counters*/) const override {}
};

}  // namespace

std::unique_ptr<Inprocessor> make_module_strengthening() { return std::make_unique<ModuleStrengthening>(); }

}  // namespace asolve
