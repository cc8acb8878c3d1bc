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

  void begin_call(std::vector<TheoryOccurrence> occurrences) {
    last_fixpoint_.reset();
    gateway_.set_up(*propagator_, *this, because(0).kind, std::move(occurrences));
  }
  [[nodiscard]] const Contributions& contributions() const { return gateway_.contributions(); }

  bool propagate() override {
    if (!gateway_.add_delayed_clauses()) return false;
    const Moment before = context_.now();
    const theory::Changes changes = gateway_.watches().collect();
    if (!changes.literals.empty() || !changes.variables.empty()) {
      ++propagations_;
      if (!derive([&] { propagator_->propagate(gateway_, changes); })) return false;
    }
    if (!contributions().wants_fixpoints || context_.now() != before) return true;
    const std::pair place(before, context_.level());
    return std::exchange(last_fixpoint_, place) == place || derive([&] { propagator_->fixpoint(gateway_); });
  }

  void undo(Moment kept) override {
    last_fixpoint_.reset();
    gateway_.visible_trail().undo(kept);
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
    theory::Handles& handles = gateway_.handles();
    if (contributions().wants_fixpoints) handles.grant(decision);
    const auto proposal = handles.granted(decision) ? std::optional(handles.outer(decision)) : std::nullopt;
    std::optional<theory::Lit> choice;
    gateway_.open(Rights::read, std::nullopt, [&] { choice = propagator_->decide(gateway_, proposal); });
    if (!choice) return decision;
    const Lit lit = handles.inner(*choice);
    if (context_.is_assigned(lit)) throw UsageError("a propagator decided on a literal that is assigned");
    return lit;
  }

  /// Unless the propagator chooses, fixes its variables, each at its least value first, as the earliest schedule does.
  Lit branch() override {
    for (const IntVar var : gateway_.handles().variables()) {
      if (context_.is_fixed(var)) continue;
      if (const std::optional<Bound> chosen = ask_for_branch()) return context_.transient_bound_lit(*chosen);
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
    for (const auto& [name, count] : contributions().counters) counters.add(name, count);
  }

  void read_values(std::vector<Value>& values) {
    gateway_.open(Rights::read, std::nullopt, [&] { values_ = propagator_->values(gateway_); });
    for (const theory::NamedValue& value : values_) {
      values.push_back({value.name, Number(value.numerator, value.denominator)});
    }
  }

 private:
  using Rights = Gateway::Rights;

  std::optional<Bound> ask_for_branch() {
    std::optional<theory::Bound> choice;
    gateway_.open(Rights::read, std::nullopt, [&] { choice = propagator_->branch(gateway_); });
    if (!choice) return std::nullopt;
    const Bound bound = gateway_.handles().inner(*choice);
    if (context_.holds(bound) || context_.upper(bound.var) < bound.value) {
      throw UsageError("a propagator branched on a bound that is decided");
    }
    return bound;
  }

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
  /// The moment and the level at which `fixpoint` was last called.
  std::optional<std::pair<Moment, std::uint32_t>> last_fixpoint_;
  std::vector<theory::NamedValue> values_;
  std::uint64_t propagations_ = 0;
  std::uint64_t checks_ = 0;
};

class OutsideTheory final : public TheorySolver {
 public:
  OutsideTheory(const TheoryHost& host, std::shared_ptr<Theory> plugin) : host_(host), plugin_(std::move(plugin)) {}

  [[nodiscard]] std::optional<AtomRole> claim(std::uint32_t atom) const override {
    const TheoryData& data = host_.program.theory();
    const std::string_view name = data.name(data.atom(atom).name);
    if (!plugin_->claims(name)) return std::nullopt;
    return plugin_->separates(name) ? AtomRole::split : AtomRole::outside;
  }
  [[nodiscard]] bool reads_all_atoms() const override { return true; }

  bool add_atoms(std::span<const TheoryOccurrence> occurrences) override {
    for (const TheoryOccurrence& each : occurrences) {
      if (claim(each.atom) == AtomRole::split) occurrences_.push_back(each);
    }
    return true;
  }

  void begin_call(std::vector<Lit>& assumptions) override {
    if (module_ == nullptr) module_ = &host_.context.add_module<OutsideModule>(stage(), host_, plugin_);
    module_->begin_call(std::exchange(occurrences_, {}));
    if (module_->contributions().wants_guard) assumptions.push_back(module_->contributions().guard);
  }

  void list_enumerated(std::vector<EnumeratedVariable>& variables, std::vector<Lit>& lits) override {
    std::ranges::copy(module_->contributions().enumerated_variables, std::back_inserter(variables));
    std::ranges::copy(module_->contributions().enumerated_lits, std::back_inserter(lits));
  }
  [[nodiscard]] bool tells_answers_apart(Lit lit) const override {
    return module_->contributions().private_variables.contains(lit.var());
  }

  void read_values(std::vector<Value>& values) override { module_->read_values(values); }

 private:
  [[nodiscard]] Stage stage() const {
    const theory::Stage chosen = plugin_->stage();
    return chosen == theory::Stage::early    ? Stage::counting
           : chosen == theory::Stage::middle ? Stage::linear
                                             : Stage::outside;
  }

  const TheoryHost& host_;
  std::shared_ptr<Theory> plugin_;
  /// Since the last call.
  std::vector<TheoryOccurrence> occurrences_;
  OutsideModule* module_ = nullptr;
};

}  // namespace

std::unique_ptr<TheorySolver> adapt_plugin(const TheoryHost& host, std::shared_ptr<Theory> plugin) {
  return std::make_unique<OutsideTheory>(host, std::move(plugin));
}

}  // namespace asolve
