#include "solve/outside_theories.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "solve/outside/gateway.hpp"

namespace asolve {

/// Plays one outside propagator as a module of the engine.
class OutsideModule final : public Module {
 public:
  OutsideModule(const OutsideTheories::Context& context, std::shared_ptr<Theory> theory)
      : engine_(context.engine),
        theory_(std::move(theory)),
        gateway_(context, *theory_),
        propagator_(theory_->make_propagator(context.thread)) {
    if (!propagator_) throw UsageError("a theory made no propagator");
  }

  void add_step() { gateway_.set_up(*propagator_, because(0).kind); }

  bool propagate() override {
    if (!gateway_.add_delayed_clauses()) return false;
    const theory::Changes changes = gateway_.watches().collect();
    if (changes.literals.empty() && changes.variables.empty()) return true;
    ++propagations_;
    return derive([&] { propagator_->propagate(gateway_, changes); });
  }

  void undo(Moment kept) override {
    const std::span<const theory::Lit> literals = gateway_.watches().undo(kept);
    const std::uint32_t level = count_levels(engine_.trail(), [&](Moment start) { return start.lits < kept.lits; });
    if (level >= deepest_call_) return;
    deepest_call_ = level;
    gateway_.open(Rights::none, std::nullopt, [&] { propagator_->undo(level, literals); });
  }

  void explain(std::uint32_t token, Lit lit, Moment when, Explanation& out) override {
    gateway_.open(Rights::read, when, [&] {
      gateway_.convert(propagator_->explain(gateway_, token, gateway_.handles().outer(lit)), when, out);
    });
  }

  void explain_bound(std::uint32_t token, Bound needed, Moment when, Explanation& out) override {
    gateway_.open(Rights::read, when, [&] {
      gateway_.convert(propagator_->explain_bound(gateway_, token, gateway_.handles().outer(needed)), when, out);
    });
  }

  Lit steer(Lit decision) override {
    const theory::Handles& handles = gateway_.handles();
    const auto proposal = handles.granted(decision) ? std::optional(handles.outer(decision)) : std::nullopt;
    std::optional<theory::Lit> choice;
    gateway_.open(Rights::read, std::nullopt, [&] { choice = propagator_->decide(gateway_, proposal); });
    if (!choice) return decision;
    const Lit lit = handles.inner(*choice);
    if (engine_.is_assigned(lit)) throw UsageError("a propagator decided on a literal that is assigned");
    return lit;
  }

  /// Fixes the propagator's variables, each at its least value first, as the earliest schedule does.
  Lit branch() override {
    for (const IntVar var : gateway_.handles().variables()) {
      if (engine_.is_fixed(var)) continue;
      return engine_.transient_bound_lit(engine_.has_lower(var)
                                             ? at_most(var, engine_.lower(var))
                                             : at_least(var, std::min<std::int64_t>(engine_.upper(var), 0)));
    }
    return {};
  }

  bool check() override {
    ++checks_;
    return derive([&] { propagator_->check(gateway_); });
  }

  void report(CounterSink& counters) const override {
    counters.add("outside-propagations", propagations_);
    counters.add("outside-checks", checks_);
  }

  void read_values(std::vector<Value>& values) {
    gateway_.open(Rights::read, std::nullopt, [&] { values_ = propagator_->values(gateway_); });
    for (const theory::NamedValue& value : values_) {
      values.push_back({value.name, Number(value.numerator, value.denominator)});
    }
  }

 private:
  using Rights = Gateway::Rights;

  template <class Call>
  bool derive(const Call& call) {
    constexpr std::uint64_t kTicksPerCall = 10;
    engine_.add_ticks(kTicksPerCall);
    deepest_call_ = std::max(deepest_call_, engine_.level());
    gateway_.open(Rights::derive, std::nullopt, call);
    return gateway_.consistent();
  }

  Engine& engine_;
  std::shared_ptr<Theory> theory_;
  Gateway gateway_;
  std::unique_ptr<theory::Propagator> propagator_;
  /// The propagator has no state to undo above this level.
  std::uint32_t deepest_call_ = 0;
  std::vector<theory::NamedValue> values_;
  std::uint64_t propagations_ = 0;
  std::uint64_t checks_ = 0;
};

OutsideTheories::OutsideTheories(Context context, std::span<const std::shared_ptr<Theory>> theories) {
  for (const std::shared_ptr<Theory>& theory : theories) {
    modules_.push_back(&context.engine.add_module<OutsideModule>(Cost::outside, context, theory));
  }
}

bool OutsideTheories::claims(std::span<const std::shared_ptr<Theory>> theories, const TheoryData& data,
                             std::uint32_t atom) {
  const std::string_view name = data.name(data.atom(atom).name);
  return std::any_of(theories.begin(), theories.end(), [&](const auto& theory) { return theory->claims(name); });
}

void OutsideTheories::add_step() {
  for (OutsideModule* module : modules_) module->add_step();
}

void OutsideTheories::read_values(std::vector<Value>& values) {
  for (OutsideModule* module : modules_) module->read_values(values);
}

}  // namespace asolve
