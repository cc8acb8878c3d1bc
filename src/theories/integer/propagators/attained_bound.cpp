#include "theories/integer/propagators/attained_bound.hpp"

#include <algorithm>
#include <utility>

#include "engine/audit/hypothesis.hpp"

namespace asolve {
namespace {

/// Beyond every bound with its offset.
constexpr std::int64_t kEndless = 2 * kIntLimit;

}  // namespace

void AttainedBound::add(Lit condition, View result, std::span<const Candidate> candidates, std::uint32_t atom) {
  if (candidates.empty()) {
    context_.add_clause({~condition});
    return;
  }
  const std::uint32_t index = size32(constraints_);
  const std::uint32_t first = size32(candidates_);
  for (const auto& [value, possible] : candidates) {
    candidates_.push_back({{value.var, value.offset - result.offset}, possible});
    if (!context_.is_fixed(value.var)) queue_.watch_rise(~value.var, index);
    queue_.watch(~possible, index);
  }
  constraints_.push_back({condition, result.var, first, size32(candidates_), atom, first, first});
  queue_.watch_rise(result.var, index);
  queue_.watch(condition, index);
  queue_.wake(index);
}

std::int64_t AttainedBound::reach(std::uint32_t candidate) const {
  const auto& [value, possible] = candidates_[candidate];
  if (context_.is_false(possible)) return -kEndless;
  return context_.has_lower(~value.var) ? context_.upper(value.var) + value.offset : kEndless;
}

bool AttainedBound::run(std::uint32_t index) {
  Constraint& constraint = constraints_[index];
  if (context_.is_false(constraint.condition)) return true;
  const IntVar result = constraint.result;
  const std::int64_t least = context_.has_lower(result) ? context_.lower(result) : 1 - kEndless;
  context_.add_ticks(3);
  if (constraint.highest != constraint.second && reach(constraint.highest) >= context_.upper(result) &&
      reach(constraint.second) >= least) {
    return true;
  }
  context_.add_ticks(constraint.end - constraint.first);
  std::int64_t highest = -kEndless;
  std::int64_t second = -kEndless;
  for (std::uint32_t candidate = constraint.first; candidate < constraint.end; ++candidate) {
    const std::int64_t value = reach(candidate);
    if (value > highest) {
      second = std::exchange(highest, value);
      constraint.second = std::exchange(constraint.highest, candidate);
    } else if (value > second) {
      second = value;
      constraint.second = candidate;
    }
  }
  const auto reason = [&](std::uint32_t survivor, std::int64_t threshold) {
    return because(inferences_.add(context_, {index, survivor, threshold}));
  };
  if (highest < least)
    return context_.imply(~constraint.condition, reason(kNoIndex, highest == -kEndless ? -kEndless : least));
  if (!context_.is_true(constraint.condition)) return true;
  if (highest < context_.upper(result) && !breaker_.tighten(~result, -highest, reason(kNoIndex, 0), constraint.atom)) {
    return false;
  }
  const View survivor = candidates_[constraint.highest].value;
  if (second >= least || !context_.has_lower(result) || least - survivor.offset <= context_.lower(survivor.var))
    return true;
  return breaker_.tighten(survivor.var, least - survivor.offset, reason(constraint.highest, second + 1),
                          constraint.atom);
}

bool AttainedBound::propagate() {
  while (!context_.stop_requested()) {
    const std::uint32_t index = queue_.next();
    if (index == kNoIndex) break;
    if (!run(index)) return false;
  }
  return true;
}

void AttainedBound::undo(Moment kept) {
  queue_.undo(kept);
  inferences_.undo(kept);
}

/// No candidate but the survivor reaches the threshold.
void AttainedBound::explain_shortfall(const Inference& inference, std::int64_t threshold, Moment when,
                                      Explanation& out) {
  const Constraint& constraint = constraints_[inference.constraint];
  context_.add_ticks(constraint.end - constraint.first);
  for (std::uint32_t candidate = constraint.first; candidate < constraint.end; ++candidate) {
    const auto& [value, possible] = candidates_[candidate];
    const Wide needed = Wide{value.offset} + 1 - threshold;
    const std::int64_t root = context_.bounds().root_lower(~value.var);
    if (candidate == inference.survivor || (root > -kIntLimit && needed <= root)) continue;
    if (context_.was_true(~possible, when)) {
      out.add(~possible);
    } else {
      add_premise(context_, ~value.var, needed, out);
    }
  }
}

void AttainedBound::explain(std::uint32_t token, Lit /*lit*/, Moment when, Explanation& out) {
  const Inference& inference = inferences_[token];
  explain_shortfall(inference, inference.threshold, when, out);
  if (inference.threshold > -kEndless)
    out.add(at_least(constraints_[inference.constraint].result, inference.threshold));
}

void AttainedBound::explain_bound(std::uint32_t token, Bound needed, Moment when, Explanation& out) {
  const Inference& inference = inferences_[token];
  const Constraint& constraint = constraints_[inference.constraint];
  if (constraint.condition != kTrue) out.add(constraint.condition);
  if (inference.survivor == kNoIndex) return explain_shortfall(inference, 1 - needed.value, when, out);
  const std::int64_t threshold =
      std::max(inference.threshold, needed.value + candidates_[inference.survivor].value.offset);
  explain_shortfall(inference, threshold, when, out);
  add_premise(context_, constraint.result, threshold, out);
}

bool AttainedBound::refutes(std::uint32_t token, const Hypothesis& facts) {
  const Constraint& constraint = constraints_[inferences_[token].constraint];
  const auto falls_short = [&](const Candidate& candidate) {
    const auto [var, offset] = candidate.value;
    return facts.is_false(candidate.possible) || (facts.has_lower(~var) && facts.has_lower(constraint.result) &&
                                                  facts.upper(var) + offset < facts.lower(constraint.result));
  };
  return facts.is_true(constraint.condition) &&
         std::all_of(candidates_.begin() + constraint.first, candidates_.begin() + constraint.end, falls_short);
}

}  // namespace asolve
