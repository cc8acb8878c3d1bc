#include "theories/linear/search/labelling.hpp"

#include <algorithm>
#include <utility>

namespace asolve {
namespace {

/// The narrowest of this many variables is decided next.
constexpr std::uint32_t kCandidates = 32;
/// A narrower variable that fails hands its bounds to the engine's heuristic; a wider one may be walking its domain.
constexpr std::int64_t kNarrow = 1000;
constexpr int kFailuresBeforeProbe = 3;
constexpr int kMostFailures = 60;
/// A few variables have the patience of so many more.
constexpr std::uint64_t kLeastVariables = 200;
constexpr std::uint64_t kMostPatience = std::uint64_t{1} << 30;
/// An enumeration that has listed so many values of a variable goes on in blocks.
constexpr std::int64_t kRisesBeforeBlocks = 8;

}  // namespace

void Labelling::set_variables(std::vector<IntVar> plain, const std::vector<IntVar>& objective) {
  order_ = std::move(plain);
  std::stable_sort(order_.begin(), order_.end(),
                   [&](IntVar a, IntVar b) { return width(context_, a) < width(context_, b); });
  plain_count_ = size32(order_);
  urn_ = order_;
  undrawn_ = plain_count_;
  order_.insert(order_.end(), objective.begin(), objective.end());
  cursor_ = 0;
  cursors_ = {};
  last_ = {};
}

void Labelling::undo(Moment kept) {
  cursors_.undo(kept);
  cursor_ = cursors_.empty() ? 0 : cursors_.back();
  undrawn_ = plain_count_;
  first_event_ = kNoIndex;
}

/// Along a chain of sums, each variable that is fixed in order can move the bounds of all that follow. One that is
/// drawn at random cuts the chain, as a pivot does in quicksort. The narrowest are better at failing early, so a
/// conflict brings them back, and for longer.
bool Labelling::is_pushing_chains() {
  if (std::exchange(conflicts_, context_.conflicts()) != context_.conflicts() && std::exchange(scatters_, false)) {
    patience_ = std::min(2 * patience_ + 1, kMostPatience);
  }
  first_event_ = std::min(first_event_, context_.bounds().size());
  scatters_ = scatters_ || context_.bounds().size() - first_event_ >= patience_ * (order_.size() + kLeastVariables);
  return scatters_;
}

IntVar Labelling::choose_at_random() {
  while (undrawn_ > 0) {
    context_.add_ticks(1);
    IntVar& drawn = urn_[random_.below(undrawn_)];
    if (!context_.is_fixed(drawn)) return drawn;
    std::swap(drawn, urn_[--undrawn_]);
  }
  return {};
}

IntVar Labelling::choose() {
  // A wide variable must not keep a narrow one, which may be the cause of its failures, from being decided.
  if (last_.valid() && !context_.is_fixed(last_) && width(context_, last_) < kNarrow) return last_;
  if (const IntVar drawn = is_pushing_chains() ? choose_at_random() : IntVar(); drawn.valid()) return drawn;
  const std::uint32_t start = cursor_;
  while (cursor_ < order_.size() && context_.is_fixed(order_[cursor_])) ++cursor_;
  if (cursor_ > start) cursors_.add(context_, cursor_);
  context_.add_ticks(cursor_ - start + kCandidates / 4);
  if (cursor_ == order_.size()) return {};
  IntVar best = order_[cursor_];
  const std::uint32_t end = std::min(cursor_ + kCandidates, cursor_ < plain_count_ ? plain_count_ : size32(order_));
  for (std::uint32_t next = cursor_ + 1; next < end; ++next) {
    if (!context_.is_fixed(order_[next]) && width(context_, order_[next]) < width(context_, best)) best = order_[next];
  }
  return best;
}

Lit Labelling::split(IntVar var) {
  if (!context_.has_lower(var)) {
    if (context_.upper(var) > 0) return context_.transient_bound_lit(at_least(var, 0));
    var = ~var;
  }
  const std::int64_t lower = context_.lower(var);
  Attempts& attempts = attempts_.grow_to(var);
  if (attempts.answer != answer_) {
    attempts = {answer_, lower, 0, lower < attempts.lower ? 0 : attempts.rises + (lower > attempts.lower ? 1 : 0)};
  }
  if (lower > std::exchange(attempts.lower, lower) && attempts.failures < kMostFailures) ++attempts.failures;

  // Each failure doubles the range that is tried, so that a wide gap is crossed in few steps.
  const std::int64_t gap = (std::int64_t{1} << attempts.failures) - 1;
  // An enumeration keeps each flipped decision, so growing blocks that are halved keep its path short.
  const std::int64_t block = attempts.rises < kRisesBeforeBlocks ? 0 : attempts.rises;
  const std::int64_t step = std::min(std::max(gap, block), (context_.upper(var) - lower) / 2);
  const Bound decision = at_most(var, lower + step);
  const bool narrow = -context_.bounds().root_lower(~var) - context_.bounds().root_lower(var) < kNarrow;
  if (narrow && attempts.failures > 0) return context_.bound_lit(decision);
  if (attempts.failures >= kFailuresBeforeProbe && solvers_.integers != nullptr) solvers_.integers->suspect(var);
  return context_.transient_bound_lit(decision);
}

Lit Labelling::branch() {
  last_ = choose();
  return last_.valid() ? split(last_) : Lit();
}

bool Labelling::check() {
  ++answer_;
  last_ = {};
  // At the very end of the range a value counts as open, so no constraint has checked it.
  for (const IntVar var : order_) {
    if (is_bounded(context_, var)) continue;
    const IntVar rising = var ^ !context_.has_lower(var);
    return context_.tighten(rising, Wide{kIntLimit} + 1, Reason::fact());
  }
  return true;
}

}  // namespace asolve
