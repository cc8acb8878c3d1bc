#include "solve/optimisation/incumbent.hpp"

#include <algorithm>
#include <utility>

#include "engine/branching/decider.hpp"

namespace asolve {

using Kind = CostLevel::Best::Kind;

namespace {

/// A dearer answer can still promise more: one that costs 1 and approaches 0 beats one that attains 1/2. So the best
/// answer takes over such a prospect, at the first level where the two differ. Returns whether it did.
bool take_prospect(std::span<CostLevel::Best> best, std::span<const CostLevel::Best> other) {
  for (std::size_t level = 0; level < other.size(); ++level) {
    CostLevel::Best& own = best[level];
    const CostLevel::Best& rival = other[level];
    if (own.kind == Kind::unbounded) return false;
    const Number& reach = own.kind == Kind::approached ? own.infimum : own.cost;
    if (rival.kind == Kind::unbounded || (rival.kind == Kind::approached && rival.infimum < reach)) {
      own = {rival.kind, own.cost, rival.infimum};
      return true;
    }
    if (own.cost != rival.cost) return false;
    if (own.kind == Kind::approached || rival.kind == Kind::approached) return false;
  }
  return false;
}

}  // namespace

Incumbent::Incumbent(Call& call, std::size_t levels, bool is_public) : call_(call), is_public_(is_public) {
  state_.lower_bounds.resize(levels);
}

Incumbent::State Incumbent::state() const {
  const std::lock_guard lock(call_.mutex());
  return state_;
}

Incumbent::View Incumbent::view(std::size_t level) const {
  const std::lock_guard lock(call_.mutex());
  return {state_.level, state_.verdict, state_.best[level], state_.lower_bounds[level]};
}

bool Incumbent::offer(Worker& worker) {
  const std::span<const CostLevel::Best> costs = worker.settle();
  const std::lock_guard lock(call_.mutex());
  if (state_.verdict != Verdict::unknown || call_.stopped()) return false;
  const auto cheaper = [](const CostLevel::Best& a, const CostLevel::Best& b) { return a.cost < b.cost; };
  const bool is_cheaper = state_.best.empty() || std::ranges::lexicographical_compare(costs, state_.best, cheaper);
  if (is_cheaper && is_public_ && !worker.report()) return false;
  if (is_cheaper && is_public_) worker.certify(true);
  if (is_cheaper && is_public_ && worker.settings.threads > 1) {
    guide_.clear();
    std::ranges::copy_if(worker.engine.trail().from(0), std::back_inserter(guide_),
                         [&](Lit lit) { return lit.var().index < worker.thread.common_variables(); });
    ++guide_version_;
  }
  std::vector<CostLevel::Best> other(costs.begin(), costs.end());
  if (is_cheaper) state_.best.swap(other);
  if (take_prospect(state_.best, other) || is_cheaper) review(worker);
  return is_cheaper;
}

void Incumbent::lend_guide(Worker& worker, std::uint64_t& version) const {
  const std::lock_guard lock(call_.mutex());
  if (std::exchange(version, guide_version_) == guide_version_) return;
  // A stop can leave the threads with different variables.
  const auto is_known = [&](Lit lit) { return lit.var().index < worker.thread.common_variables(); };
  if (std::ranges::all_of(guide_, is_known)) worker.engine.decider().adopt_guide(guide_);
}

void Incumbent::raise_lower_bound(Worker& worker, std::size_t level, const Number& bound) {
  const std::lock_guard lock(call_.mutex());
  std::optional<Number>& lower = state_.lower_bounds[level];
  if (!is_open(level) || (lower && *lower >= bound)) return;
  lower = bound;
  review(worker);
}

void Incumbent::close_level(Worker& worker, std::size_t level) {
  const std::lock_guard lock(call_.mutex());
  if (!is_open(level)) return;
  worker.check_range();
  finish_level();
  review(worker);
}

bool Incumbent::is_open(std::size_t level) const {
  return level >= state_.level && state_.verdict == Verdict::unknown && !satisfied_;
}

void Incumbent::finish_level() {
  const CostLevel::Best& best = state_.best[state_.level];
  std::optional<Number>& lower = state_.lower_bounds[state_.level];
  if (best.kind == Kind::attained) {
    lower = best.cost;
    if (++state_.level == state_.best.size()) state_.verdict = Verdict::optimum;
  } else if (best.kind == Kind::approached) {
    lower = best.infimum;
    state_.verdict = Verdict::unattained;
  } else {
    lower.reset();
    state_.verdict = Verdict::unbounded;
  }
}

void Incumbent::review(Worker& worker) {
  while (!state_.best.empty() && state_.verdict == Verdict::unknown) {
    const CostLevel::Best& best = state_.best[state_.level];
    const std::optional<Number>& lower = state_.lower_bounds[state_.level];
    if (best.kind != Kind::unbounded && (!lower || *lower < best.cost)) break;
    finish_level();
  }
  if (!is_public_) {
    if (state_.verdict == Verdict::optimum) worker.check_range();
    return;
  }
  call_.report_lower_bounds(state_.lower_bounds, std::exchange(published_, state_.level), state_.level + 1);
  if (state_.verdict == Verdict::unbounded) {
    call_.complete_phase();
  } else if (state_.verdict != Verdict::unknown) {
    worker.conclude();
  } else if (!state_.best.empty() && is_good_enough(worker.settings)) {
    satisfied_ = true;
    call_.abandon();
  }
}

bool Incumbent::is_good_enough(const SolveSettings& settings) const {
  const std::vector<Number>& costs = call_.result().costs;
  const std::span limits = std::span(settings.good_enough).first(std::min(costs.size(), settings.good_enough.size()));
  const std::span compared = std::span(costs).first(limits.size());
  if (!limits.empty() && !std::lexicographical_compare(limits.begin(), limits.end(), compared.begin(), compared.end()))
    return true;
  // The gap is that of the first level which is still open.
  const std::optional<Number>& lower = state_.lower_bounds[state_.level];
  const Number& cost = costs[state_.level];
  return !settings.gap.is_zero() && !call_.has_left_range() && lower && cost - *lower <= settings.gap * cost.abs();
}

}  // namespace asolve
