#include "solve/outside/outside_theory.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "solve/outside/gateway.hpp"

namespace asolve {

namespace {

/// Plays one outside propagator as a module of the engine.
class OutsideModule final : public Module {
 public:
  OutsideModule(const TheoryHost& host, std::shared_ptr<Theory> theory)
      : context_(host.context),
        theory_(std::move(theory)),
        gateway_(host, *theory_),
        propagator_(theory_->make_propagator(host.thread)) {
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
    const std::uint32_t level = count_levels(context_.trail(), [&](Moment start) { return start.lits < kept.lits; });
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

  /// Only the plug-in knows its constraints. The gateway has checked that the facts held.
  bool refutes(std::uint32_t /*token*/, const Hypothesis& /*facts*/) override { return true; }

  Lit steer(Lit decision) override {
    const theory::Handles& handles = gateway_.handles();
    const auto proposal = handles.granted(decision) ? std::optional(handles.outer(decision)) : std::nullopt;
    std::optional<theory::Lit> choice;
    gateway_.open(Rights::read, std::nullopt, [&] { choice = propagator_->decide(gateway_, proposal); });
    if (!choice) return decision;
    const Lit lit = handles.inner(*choice);
    if (context_.is_assigned(lit)) throw UsageError("a propagator decided on a literal that is assigned");
    return lit;
  }

  /// Fixes the propagator's variables, each at its least value first, as the earliest schedule does.
  Lit branch() override {
    for (const IntVar var : gateway_.handles().variables()) {
      if (context_.is_fixed(var)) continue;
      return context_.transient_bound_lit(context_.has_lower(var)
                                              ? at_most(var, context_.lower(var))
                                              : at_least(var, std::min<std::int64_t>(context_.upper(var), 0)));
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
    context_.add_ticks(kTicksPerCall);
    deepest_call_ = std::max(deepest_call_, context_.level());
    gateway_.open(Rights::derive, std::nullopt, call);
    return gateway_.consistent();
  }

  Context& context_;
  std::shared_ptr<Theory> theory_;
  Gateway gateway_;
  std::unique_ptr<theory::Propagator> propagator_;
  /// The propagator has no state to undo above this level.
  std::uint32_t deepest_call_ = 0;
  std::vector<theory::NamedValue> values_;
  std::uint64_t propagations_ = 0;
  std::uint64_t checks_ = 0;
};

class OutsideTheory final : public TheorySolver {
 public:
  OutsideTheory(const TheoryHost& host, std::shared_ptr<Theory> plugin) : host_(host), plugin_(std::move(plugin)) {}

  [[nodiscard]] std::optional<AtomRole> claim(std::uint32_t atom) const override {
    const TheoryData& data = host_.program.theory();
    if (!plugin_->claims(data.name(data.atom(atom).name))) return std::nullopt;
    return AtomRole::outside;
  }
  [[nodiscard]] bool reads_all_atoms() const override { return true; }

  void begin_call(std::vector<Lit>& /*assumptions*/) override {
    if (module_ == nullptr) module_ = &host_.context.add_module<OutsideModule>(Stage::outside, host_, plugin_);
    module_->add_step();
  }

  void read_values(std::vector<Value>& values) override { module_->read_values(values); }

 private:
  const TheoryHost& host_;
  std::shared_ptr<Theory> plugin_;
  OutsideModule* module_ = nullptr;
};

}  // namespace

std::unique_ptr<TheorySolver> adapt_plugin(const TheoryHost& host, std::shared_ptr<Theory> plugin) {
  return std::make_unique<OutsideTheory>(host, std::move(plugin));
}

}  // namespace asolve
