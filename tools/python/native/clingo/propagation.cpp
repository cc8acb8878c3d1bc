#include "propagation.hpp"

#include <stdexcept>

namespace asolve::python {

class Propagation::Adapter final : public theory::Propagator {
 public:
  Adapter(Propagation& propagation, Lane& lane) : propagation_(propagation), lane_(lane) {}

  void set_up(theory::Setup& setup) override { propagation_.set_up(lane_, setup); }
  void fixpoint(theory::Control& control) override { lane_.fixpoint(control); }
  void check(theory::Control& control) override { lane_.check(control); }
  void undo(std::uint32_t level, std::span<const theory::Lit> /*literals*/) override { lane_.undo(level); }
  std::optional<theory::Lit> decide(const theory::State& state, std::optional<theory::Lit> proposal) override {
    return proposal ? lane_.decide(state, *proposal) : std::nullopt;
  }

 private:
  Propagation& propagation_;
  Lane& lane_;
};

std::unique_ptr<theory::Propagator> Propagation::make_propagator(std::uint32_t thread) {
  lane(thread).start_afresh();
  return std::make_unique<Adapter>(*this, lane(thread));
}

void Propagation::begin_call(std::uint32_t threads, nb::handle initialise, std::function<void()> on_ready) {
  threads_ = threads;
  initialise_ = initialise;
  on_ready_ = std::move(on_ready);
  while (lanes_.size() < threads) {
    Lane& added = lanes_.emplace_back(static_cast<std::uint32_t>(lanes_.size()), fiber_);
    for (const auto& [key, watched] : common_watches_) added.watch(key.first, key.second, watched);
  }
}

void Propagation::end_call() {
  std::exception_ptr error;
  for (Lane& each : lanes_) {
    try {
      each.end_call();
    } catch (...) {
      error = std::current_exception();
    }
  }
  true_in_step_ = 0;
  if (error) std::rethrow_exception(error);
}

void Propagation::remove_objective() {
  for (Blueprint::Step& step : blueprint_.steps) {
    if (auto* cost = std::get_if<Blueprint::Cost>(&step)) cost->is_removed = true;
  }
}

void Propagation::set_up(Lane& lane, theory::Setup& setup) {
  lane.build(setup, blueprint_);
  lane.begin_call(setup);
  if (lane.thread() != 0) return;
  setup_ = &setup;
  try {
    // Every atom gets a literal, so that the assignment and the trail are whole.
    while (std::ssize(atom_literals_) < atoms_.solver_atom_count()) {
      atom_literals_.push_back(name({static_cast<Atom>(atom_literals_.size()) + 1}));
    }
    lane.synchronize(setup);
    lane.call_python(setup, &setup, [&] { initialise_(); });
  } catch (...) {
    setup_ = nullptr;
    throw;
  }
  setup_ = nullptr;
  on_ready_();
}

theory::Setup& Propagation::setup() const {
  if (setup_ == nullptr) throw std::runtime_error("a PropagateInit is valid only during init");
  return *setup_;
}

Lane& Propagation::lane(std::uint32_t thread) {
  if (thread >= lanes_.size()) throw std::runtime_error("there is no thread " + std::to_string(thread));
  return lanes_[thread];
}

SolverLiteral Propagation::name(std::vector<Literal> condition) {
  const theory::Lit lit = setup().condition(condition);
  const auto add_variable = [&](std::vector<Literal> literals) {
    blueprint_.steps.emplace_back(Blueprint::Condition{std::move(literals)});
    lanes_[0].build(setup(), blueprint_);
    return lanes_[0].size();
  };
  if (setup().level_of(lit)) {
    if (true_in_step_ == 0) true_in_step_ = add_variable({});
    return setup().is_true(lit) ? true_in_step_ : -true_in_step_;
  }
  const SolverLiteral known = lanes_[0].known(lit);
  return known != 0 ? known : add_variable(std::move(condition));
}

SolverLiteral Propagation::solver_literal(const std::vector<Literal>& condition) {
  setup();
  std::vector<Literal> mapped;
  for (const Literal literal : condition) {
    const Literal found = atoms_.find(literal);
    if (found == 0 && literal > 0) return -1;
    if (found != 0) mapped.push_back(found);
  }
  if (mapped.empty()) return 1;
  if (mapped.size() == 1)
    return atom_literals_[static_cast<std::size_t>(std::abs(mapped[0])) - 1] * (mapped[0] < 0 ? -1 : 1);
  SolverLiteral& literal = condition_literals_[mapped];
  if (literal == 0) literal = name(mapped);
  return literal;
}

void Propagation::watch(std::size_t client, SolverLiteral literal, std::optional<std::uint32_t> thread, bool watched) {
  setup();
  lanes_[0].require(literal);
  if (!thread) common_watches_[{client, literal}] = watched;
  for (Lane& each : lanes_) {
    if (thread.value_or(each.thread()) == each.thread()) each.watch(client, literal, watched);
  }
}

SolverLiteral Propagation::add_literal() {
  add(Blueprint::Choice{});
  return lanes_[0].size();
}

bool Propagation::add(Blueprint::Step step) {
  theory::Setup& engine = setup();
  Lane& first = lanes_[0];
  // A step that is recorded must not fail when it is played.
  if (const auto* clause = std::get_if<Blueprint::Clause>(&step)) {
    for (const SolverLiteral literal : clause->literals) first.require(literal);
  } else if (const auto* sum = std::get_if<Blueprint::Sum>(&step)) {
    first.require(sum->literal);
    for (const auto& term : sum->terms) first.require(term.first);
  } else if (const auto* cost = std::get_if<Blueprint::Cost>(&step)) {
    first.require(cost->literal);
  }
  blueprint_.steps.push_back(std::move(step));
  first.build(engine, blueprint_);
  first.synchronize(engine);
  return !engine.in_conflict();
}

}  // namespace asolve::python
