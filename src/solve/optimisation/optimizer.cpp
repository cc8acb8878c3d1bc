#include "solve/optimisation/optimizer.hpp"

#include <algorithm>
#include <array>

#include "engine/branching/decider.hpp"
#include "engine/proof/proof.hpp"
#include "solve/optimisation/core_guide.hpp"
#include "solve/optimisation/greedy_descent.hpp"
#include "solve/optimisation/neighbourhoods.hpp"
#include "solve/optimisation/relaxation_guide.hpp"

namespace asolve {
namespace {

/// A probe below the next better cost is given up after this many conflicts, and counts as easy below a tenth of them.
constexpr std::uint64_t kProbeConflicts = 1000;

constexpr double kVariablesPerSlice = 50'000;
constexpr std::size_t kLevelsForDescent = 4;
/// One in so many searches for a better answer goes without symmetry breaking, which can hide the easy ones.
constexpr std::uint64_t kTurnsPerFreeTurn = 4;

class Optimizer {
 public:
  Optimizer(Worker& worker, Incumbent& incumbent, bool for_good, OptimizationStrategy strategy)
      : worker_(worker), engine_(worker.engine), incumbent_(incumbent), for_good_(for_good), strategy_(strategy) {
    if (strategy == OptimizationStrategy::automatic && worker.settings.neighbourhoods) neighbourhoods_.emplace(worker);
  }

  void run() {
    const std::uint32_t outer = worker_.assumption_count();
    const Outcome outcome = worker_.run_for_any_answer();
    if (outcome == Outcome::solution) take_solution();
    // With bounds as facts, another thread's clauses can leave nothing to find.
    const bool has_answer = !incumbent_.state().best.empty();
    if (outcome == Outcome::exhausted && !has_answer) worker_.conclude_unsatisfiable();
    base_ = outer;
    engine_.decider().set_optimizing(true);
    for (; has_answer; ++level_) {
      if (level_is_open()) descend_if_due();
      if (level_is_open()) optimize_level();
      pass_bounds();
      if (is_over()) break;
      worker_.return_to_root(base_);
      const Lit optimal = cost().at_most(state_.best.cost);
      if (for_good_) {
        engine_.add_clause({optimal});
        state_optimum();
      } else {
        worker_.search.assume(optimal);
        ++base_;
      }
    }
    worker_.return_to_root(outer);
    engine_.decider().follow_guide(false);
    engine_.decider().set_optimizing(false);
  }

 private:
  enum Strategy : std::size_t { kModels, kCores, kNeighbours, kRelaxation, kStrategies };
  /// Of a full turn, for a strategy that has stopped making progress.
  static constexpr std::array<double, kStrategies> kLeastShares{1, 0.25, 0.06, 0.12};
  /// Cores that come more slowly than this each cost a good part of a whole proof by better answers.
  static constexpr double kCoresPerTurn = 6;
  /// While cores close the gap, the other strategies get this part of their turns.
  static constexpr double kShareBesideCores = 0.3;

  [[nodiscard]] CostLevel& cost() const { return *worker_.levels[level_].cost; }
  [[nodiscard]] bool is_over() const { return state_.verdict != Verdict::unknown || worker_.call.stopped(); }
  [[nodiscard]] bool is_last_for_good() const { return for_good_ && level_ + 1 == worker_.levels.size(); }
  /// Lets the bounds on the program's costs and those of the search imply each other in the proof.
  void pass_bounds() const {
    if (Proof* proof = engine_.proof()) proof->infer(links(*proof));
  }

  [[nodiscard]] ProofText links(const Proof& proof) const {
    const Objective::Level& level = worker_.levels[level_];
    ProofText hints = proof.text("p", level.name, "p", level.link, "p", level.name);
    if (cores_) cores_->cite_rest(hints);
    if (relaxation_) relaxation_->cite(hints);
    return hints;
  }

  /// After a search that was exhausted.
  void prove_at_least(const ProofBound& bound) {
    Proof* const proof = engine_.proof();
    if (proof == nullptr) return;
    worker_.search.core();
    proof->lemma(proof->text(bound), links(*proof));
  }

  /// After a search for a better answer was exhausted.
  void close_level() {
    const bool attained = state_.best.kind == CostLevel::Best::Kind::attained;
    prove_at_least({worker_.levels[level_].name, attained ? state_.best.cost : state_.best.infimum, !attained});
    incumbent_.close_level(worker_, level_);
  }

  bool level_is_open() {
    if (const std::optional<Number> bound = cost().lower_bound()) incumbent_.raise_lower_bound(worker_, level_, *bound);
    state_ = incumbent_.view(level_);
    return state_.open_level == level_ && !is_over();
  }

  bool take_solution() {
    if (!incumbent_.offer(worker_)) return false;
    engine_.decider().adopt_guide(engine_.trail().from(0));
    engine_.remember_values();
    has_new_answer_ = true;
    return true;
  }

  /// Goes back to the assumptions of the level, and adds that the incumbent must be beaten.
  void demand_improvement() {
    worker_.return_to_root(base_);
    if (worker_.settings.threads > 1) incumbent_.lend_guide(worker_, guide_version_);
    const CostLevel::Best& best = state_.best;
    const bool attained = best.kind == CostLevel::Best::Kind::attained;
    const Lit better = attained ? cost().below(best.cost) : cost().at_most(best.infimum);
    demanded_ = best.cost;
    if (Proof* proof = engine_.proof(); proof != nullptr && !attained) {
      ProofText costs = proof->text();
      for (std::size_t level = 0; level < level_; ++level) costs << incumbent_.view(level).best.cost;
      proof->step("b<=", costs, best.infimum);
    }
    pass_bounds();
    if (is_last_for_good() && cores_) cores_->harden(sum_for(best.cost - 1));
    demand(better);
  }

  void demand(Lit lit) {
    if (is_last_for_good() && !cores_lead_) {
      engine_.add_clause({lit});
    } else {
      worker_.search.assume(lit);
    }
  }

  /// What the terms of a Boolean level add up to at this cost.
  [[nodiscard]] std::int64_t sum_for(const Number& level_cost) const {
    return (level_cost - offset_).to_int64().value_or(0);
  }

  /// Literals that keep the cost at most this, by what the cores and the relaxation have left of it.
  std::array<Lit, 2> boosted_bounds(const Number& greatest) {
    return {cores_ && !cores_lead_ ? cores_->at_most(sum_for(greatest)) : kTrue,
            relaxation_ ? relaxation_->at_most(sum_for(greatest)) : kTrue};
  }

  void boost_demand() {
    const std::array<Lit, 2> bounds = boosted_bounds(demanded_ - 1);
    pass_bounds();
    for (const Lit within : bounds) {
      if (within != kTrue) demand(within);
    }
  }

  /// With many levels, an answer for each would take quadratic time. One greedy descent often settles them all.
  void descend_if_due() {
    const bool is_affordable = 2 * descent_ticks_ <= engine_.ticks() - first_tick_;
    if (worker_.levels.size() - level_ < kLevelsForDescent || !has_new_answer_ || !is_affordable) return;
    const std::uint64_t start = engine_.ticks();
    worker_.return_to_root(base_);
    std::vector<Lit> wishes;
    for (const Objective::Level& level : std::span(worker_.levels).subspan(level_)) {
      if (!level.is_boolean) break;
      for (const WeightedLit& term : level.terms) wishes.push_back(~term.lit);
    }
    if (descend_greedily(worker_, wishes)) take_solution();
    worker_.return_to_root(base_);
    descent_ticks_ += engine_.ticks() - start;
    has_new_answer_ = false;
  }

  /// Most of many levels are optimal already, which propagation shows sooner than cores do.
  bool closes_at_once() {
    if (strategy_ != OptimizationStrategy::automatic || worker_.levels.size() - level_ < kLevelsForDescent)
      return false;
    end_ = engine_.ticks() + static_cast<std::uint64_t>(worker_.settings.slice) / 100 + 1;
    follow_models();
    worker_.return_to_root(base_);
    return !level_is_open();
  }

  void optimize_level() {
    const Objective::Level& level = worker_.levels[level_];
    worker_.return_to_root(base_);
    stride_ = 1;
    if (closes_at_once()) return;
    // With several threads, every other one leaves the lower bounds to its neighbour.
    const bool raises_bound = strategy_ != OptimizationStrategy::automatic || worker_.thread.number() % 2 == 0;
    if (strategy_ != OptimizationStrategy::model_guided && raises_bound) {
      const CostLevel::LiteralForm form =
          level.is_boolean ? CostLevel::LiteralForm{{level.terms.begin(), level.terms.end()}, level.offset}
                           : cost().literal_form();
      if (level.is_boolean || !form.terms.empty()) cores_.emplace(worker_, form.terms);
      offset_ = form.offset;
    }
    if (strategy_ == OptimizationStrategy::automatic && worker_.settings.linear_bound && raises_bound &&
        level.is_boolean && total_weight(level.terms) <= kWeightLimit) {
      relaxation_.emplace(worker_, level.terms);
    }
    cores_lead_ = cores_.has_value();
    // A turn must be long enough for some descents to a total assignment.
    const double size_factor = std::max(1.0, engine_.trail().variable_count() / kVariablesPerSlice);
    std::array<double, kStrategies> shares{};
    shares[kModels] = cores_ && strategy_ == OptimizationStrategy::core_guided ? 0 : 1;
    shares[kCores] = cores_ ? 1 : 0;
    shares[kNeighbours] = neighbourhoods_ && !neighbourhoods_->empty() ? 0.5 : 0;
    if (worker_.settings.threads > 1 && cores_) shares[kNeighbours] = 0;
    shares[kRelaxation] = relaxation_ ? 0.5 : 0;
    // What a strategy has taken beyond its turns, as one step can be long.
    std::array<double, kStrategies> debts{};
    for (slice_ = static_cast<double>(worker_.settings.slice) * size_factor; level_is_open(); slice_ *= 1.2) {
      for (const Strategy strategy : {kCores, kRelaxation, kModels, kNeighbours}) {
        double& share = shares.at(strategy);
        if (share == 0 || !level_is_open()) continue;
        double& debt = debts.at(strategy);
        debt -= share * slice_ * (cores_lead_ && strategy != kCores ? kShareBesideCores : 1);
        if (debt >= 0) continue;
        end_ = engine_.ticks() + static_cast<std::uint64_t>(-debt) + 1;
        engine_.decider().follow_guide(strategy != kCores);
        share = follow(strategy) ? 1 : std::max(share / 2, kLeastShares.at(strategy));
        debt = static_cast<double>(std::max(engine_.ticks(), end_) - end_);
        if (strategy == kRelaxation && relaxation_->is_done()) share = 0;
      }
    }
    worker_.search.log().line("optimize level",
                              {{"level", level_}, {"conflicts", worker_.search.counters().conflicts}});
    worker_.return_to_root(base_);
    if (cores_ && engine_.proof() != nullptr) cores_->prove_lower_bound(*engine_.proof());
    if (cores_) cores_->retire(!is_last_for_good());
    cores_.reset();
    if (relaxation_) relaxation_->retire();
    relaxation_.reset();
  }

  /// Takes one turn, and returns whether it has made progress.
  bool follow(Strategy strategy) {
    if (strategy == kModels) return follow_models();
    if (strategy == kCores) return follow_cores();
    return strategy == kNeighbours ? follow_neighbours() : follow_relaxation();
  }

  /// The relaxations of the later levels must keep to the optimum of this one.
  void state_optimum() {
    const Objective::Level& level = worker_.levels[level_];
    if (!level.is_boolean || total_weight(level.terms) > kWeightLimit) return;
    std::vector<WeightedLit> savings;
    for (const auto [lit, weight] : level.terms) savings.push_back({~lit, weight});
    const std::int64_t spent = (state_.best.cost - level.offset).to_int64().value_or(0);
    Proof* const proof = engine_.proof();
    worker_.thread.host().weights.state(
        savings, {kTrue, total_weight(savings) - spent, proof == nullptr ? ProofName() : proof->name(0, savings)});
  }

  bool follow_relaxation() {
    worker_.return_to_root(base_);
    const std::int64_t least = state_.lower_bound ? sum_for(*state_.lower_bound) : 0;
    if (!relaxation_->improve(end_ - engine_.ticks(), least, sum_for(state_.best.cost - 1))) return false;
    incumbent_.raise_lower_bound(worker_, level_, Number(relaxation_->lower_bound()) + offset_);
    if (!level_is_open()) return true;
    demand_improvement();
    boost_demand();
    if (descend_greedily(worker_, relaxation_->rounded_solution())) take_solution();
    return true;
  }

  [[nodiscard]] bool turn_goes_on() { return engine_.ticks() < end_ && level_is_open(); }

  /// Asks for a better answer, in strides that grow while answers come easily.
  bool follow_models() {
    bool progress = false;
    const bool breaks_symmetry = ++model_turns_ % kTurnsPerFreeTurn != 0;
    while (turn_goes_on()) {
      demand_improvement();
      boost_demand();
      if (const Lit guard = worker_.symmetry_guard(); guard != kTrue && breaks_symmetry) worker_.search.assume(guard);
      const std::uint32_t demands = worker_.assumption_count();
      const std::optional<Number>& lower = state_.lower_bound;
      if (lower) stride_ = std::min(stride_, ((demanded_ - *lower) / 2).ceil());
      const bool probes = cost().integral() && stride_ > 1;
      const Number target = demanded_ - stride_;
      if (probes) {
        worker_.search.assume(cost().at_most(target));
        for (const Lit within : boosted_bounds(target)) worker_.search.assume(within);
      }

      const std::uint64_t start = worker_.search.counters().conflicts;
      const auto conflicts = [&] { return worker_.search.counters().conflicts - start; };
      Outcome outcome = Outcome::paused;
      do {
        outcome = worker_.run({std::max(end_, engine_.ticks() + 1) - engine_.ticks(),
                               probes ? kProbeConflicts - conflicts() : UINT64_MAX});
      } while (outcome == Outcome::paused && (!probes || conflicts() < kProbeConflicts) && turn_goes_on() &&
               state_.best.cost == demanded_);

      if (outcome == Outcome::solution) {
        progress = take_solution() || progress;
        stride_ = conflicts() < kProbeConflicts / 10 ? stride_ * 2 : (stride_ / 2).ceil();
      } else if (outcome == Outcome::paused) {
        if (conflicts() >= kProbeConflicts) stride_ = (stride_ / 4).ceil();
      } else if (worker_.search.failed_prefix() <= demands) {
        close_level();
      } else {
        prove_at_least({worker_.levels[level_].name, target, true});
        incumbent_.raise_lower_bound(worker_, level_, target + 1);
        stride_ = (stride_ / 2).ceil();
      }
    }
    return progress;
  }

  bool follow_cores() {
    const std::optional<Number> lower_before = state_.lower_bound;
    const std::uint64_t cores_before = cores_->core_count();
    const double part = static_cast<double>(end_ - engine_.ticks()) / slice_;
    if (is_last_for_good()) demand_improvement();
    cores_->suspend();
    while (turn_goes_on()) {
      const Outcome outcome = cores_->step(end_ - engine_.ticks());
      incumbent_.raise_lower_bound(worker_, level_, Number(cores_->lower_bound()) + offset_);
      if (outcome == Outcome::exhausted) incumbent_.close_level(worker_, level_);
      if (outcome != Outcome::solution) continue;
      take_solution();
      cores_->widen();
      if (!is_last_for_good() || !level_is_open()) continue;
      demand_improvement();
      cores_->suspend();
    }
    state_ = incumbent_.view(level_);
    const bool closes_gap = lower_before && state_.lower_bound && *state_.lower_bound > *lower_before &&
                            8 * (*state_.lower_bound - *lower_before) >= state_.best.cost - *lower_before;
    const bool come_easily = static_cast<double>(cores_->core_count() - cores_before) >= kCoresPerTurn * part;
    cores_lead_ = cores_lead_ && closes_gap && come_easily;
    if (!come_easily) return false;
    // Over the literals of integers, some core that gains next to nothing is always left.
    return worker_.levels[level_].is_boolean ? state_.lower_bound != lower_before : closes_gap;
  }

  bool follow_neighbours() {
    bool progress = false;
    while (turn_goes_on()) {
      demand_improvement();
      const Outcome outcome = neighbourhoods_->step();
      if (outcome == Outcome::solution) progress = take_solution() || progress;
      if (outcome == Outcome::exhausted) close_level();
    }
    return progress;
  }

  Worker& worker_;
  Engine& engine_;
  Incumbent& incumbent_;
  bool for_good_;
  OptimizationStrategy strategy_;
  std::optional<Neighbourhoods> neighbourhoods_;
  std::optional<CoreGuide> cores_;
  std::optional<RelaxationGuide> relaxation_;

  Incumbent::View state_;
  std::size_t level_ = 0;
  /// The number of assumptions that all searches of the level share.
  std::uint32_t base_ = 0;
  /// The cost that the search was last told to beat.
  Number demanded_;
  Number stride_;
  /// The ticks of a full turn.
  double slice_ = 1;
  /// What the cost has besides the terms of `cores_`.
  std::int64_t offset_ = 0;
  /// The tick at which the current turn ends.
  std::uint64_t end_ = 0;
  /// Cores close the gap quickly. An upper bound as a fact would enter them all, and make them span independent parts.
  bool cores_lead_ = false;
  bool has_new_answer_ = false;
  std::uint64_t first_tick_ = engine_.ticks();
  std::uint64_t descent_ticks_ = 0;
  std::uint64_t model_turns_ = 0;
  /// The answers that the incumbent had taken when the guide was last set.
  std::uint64_t guide_version_ = 0;
};

}  // namespace

void optimize(Worker& worker, Incumbent& incumbent, bool for_good) {
  if (for_good) worker.thread.mark_single_use();
  Optimizer(worker, incumbent, for_good, worker.settings.strategy).run();
}

void assume_costs(Worker& worker, std::span<const CostLevel::Best> best) {
  worker.engine.backtrack(0);
  for (std::size_t level = 0; level < best.size(); ++level)
    worker.search.assume(worker.levels[level].cost->at_most(best[level].cost));
}

bool find_local_optimum(Worker& worker) {
  Incumbent incumbent(worker.call, worker.levels.size(), false);
  worker.engine.backtrack(0);
  Optimizer(worker, incumbent, false, OptimizationStrategy::model_guided).run();
  if (worker.call.stopped()) return false;
  const Incumbent::State state = incumbent.state();
  if (state.best.empty()) return false;
  using enum Answer::LocalOptimum;
  worker.set_local_optimum(
      state.verdict == Verdict::optimum ? attained : (state.verdict == Verdict::unbounded ? unbounded : unattained));
  assume_costs(worker, state.best);
  return worker.run_to_end() == Outcome::solution;
}

}  // namespace asolve
