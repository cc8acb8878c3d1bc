#include "theories/integer/search/search_order.hpp"

#include <algorithm>
#include <utility>

namespace asolve {
namespace {

using Choice = SearchPhase::Selection;
using Split = SearchPhase::Split;

/// The values of a variable with more are not listed, and the literals of its decisions are not kept.
constexpr std::int64_t kMostListed = 10'000;
/// A variable with more values seldom has a literal for each, and is then counted at once.
constexpr std::int64_t kMostCharged = 100;
/// The engine's heuristic gets so many times the ticks of the prescribed search.
constexpr std::uint64_t kHeuristicTurns = 2;

}  // namespace

void SearchOrder::add(Phase phase) {
  for (const Item& item : phase.items) {
    if (item.lit.valid()) context_.freeze(item.lit);
  }
  const auto place = std::ranges::upper_bound(phases_, phase.rank, {}, &Phase::rank);
  phases_.insert(place, std::move(phase));
  cursor_ = {};
  cursors_ = {};
  last_ = nullptr;
}

void SearchOrder::undo(Moment kept) {
  cursors_.undo(kept);
  cursor_ = cursors_.empty() ? Cursor() : cursors_.back();
  if (last_ != nullptr) ++std::exchange(last_, nullptr)->failures;
  second_half_ = {};
}

bool SearchOrder::is_on_turn() {
  if (turn_end_ == 0 || (takes_turns_ && context_.ticks() >= turn_end_)) {
    has_turn_ = !has_turn_;
    if (has_turn_) turn_length_ += turn_length_ / 4;
    turn_end_ = context_.ticks() + turn_length_ * (has_turn_ ? 1 : kHeuristicTurns);
    context_.hand_over_decisions(has_turn_);
  }
  return has_turn_;
}

double SearchOrder::score(const Item& item, Choice selection) const {
  const bool is_lit = item.lit.valid();
  const auto value = [&](std::int64_t plain) { return static_cast<double>(Wide{item.factor} * plain + item.offset); };
  const auto size = [&] {
    if (is_lit) return 2.0;
    const std::int64_t open = values_.count_open(item.var);
    context_.add_ticks(static_cast<std::uint64_t>(std::min(open, kMostCharged)) / 2);
    return static_cast<double>(open);
  };
  switch (selection) {
    case Choice::fewest_values:
      return size();
    case Choice::most_values:
      return -size();
    case Choice::smallest:
      return value(is_lit ? 0 : context_.lower(item.var));
    case Choice::largest:
      return -value(is_lit ? 1 : context_.upper(item.var));
    case Choice::greatest_regret: {
      if (is_lit || values_.count(item.var) > kMostListed) return value(0) - value(1);
      const std::vector<std::int64_t> open = values_.values(item.var);
      return value(open.front()) - value(open.at(1));
    }
    default:
      return size() / static_cast<double>(item.failures);
  }
}

std::int64_t SearchOrder::inner_value(IntVar var, Split split) {
  const std::int64_t lower = context_.lower(var);
  const std::int64_t span = width(context_, var);
  if (values_.count(var) > kMostListed) {
    return lower + (split == Split::random ? static_cast<std::int64_t>(random_.next() >> 1) % span : span / 2);
  }
  const std::vector<std::int64_t> open = values_.values(var);
  if (split == Split::random) return open[random_.below(size32(open))];
  if (split == Split::median) return open[(open.size() - 1) / 2];
  return std::ranges::min(open, {}, [&](std::int64_t value) { return std::abs(2 * (value - lower) - span); });
}

Lit SearchOrder::literal(Bound bound) {
  const BoundStore& bounds = context_.bounds();
  const bool narrow = -bounds.root_lower(~bound.var) - bounds.root_lower(bound.var) < kMostListed;
  return narrow ? context_.bound_lit(bound) : context_.transient_bound_lit(bound);
}

Lit SearchOrder::split(const Item& item, Split split) {
  if (item.lit.valid()) {
    const bool high = split == Split::random
                          ? random_.chance(0.5)
                          : split == Split::max || split == Split::upper_half || split == Split::not_min;
    return item.lit ^ !high;
  }
  const IntVar var = item.var;
  const std::int64_t lower = context_.lower(var);
  const std::int64_t upper = context_.upper(var);
  switch (split) {
    case Split::min:
    case Split::not_min:
      return literal(at_most(var, lower)) ^ (split == Split::not_min);
    case Split::max:
    case Split::not_max:
      return literal(at_least(var, upper)) ^ (split == Split::not_max);
    case Split::lower_half:
    case Split::upper_half:
      return literal(at_most(var, lower + (upper - lower) / 2)) ^ (split == Split::upper_half);
    default:
      const std::int64_t value = inner_value(var, split);
      if (value == lower) return literal(at_most(var, value));
      second_half_ = at_most(var, value);
      return literal(at_least(var, value));
  }
}

Lit SearchOrder::decide() {
  if (const Bound bound = std::exchange(second_half_, {}); bound.var.valid()) {
    if (!context_.holds(bound) && !context_.holds(~bound)) return literal(bound);
  }
  const Cursor start = cursor_;
  for (; cursor_.phase < phases_.size(); cursor_ = {cursor_.phase + 1, 0}) {
    const std::vector<Item>& items = phases_[cursor_.phase].items;
    while (cursor_.item < items.size() && !is_open(items[cursor_.item])) ++cursor_.item;
    if (cursor_.item < items.size()) break;
  }
  if (cursor_.phase != start.phase || cursor_.item != start.item) cursors_.add(context_, cursor_);
  if (cursor_.phase == phases_.size()) return {};
  Phase& phase = phases_[cursor_.phase];
  last_ = &phase.items[cursor_.item];
  if (phase.selection != Choice::in_order) {
    double least = score(*last_, phase.selection);
    for (Item& item : std::span(phase.items).subspan(cursor_.item + 1)) {
      const double own = is_open(item) ? score(item, phase.selection) : least;
      if (own < least) last_ = &item;
      least = std::min(least, own);
    }
    context_.add_ticks(3 * (phase.items.size() - cursor_.item));
  }
  return split(*last_, phase.split);
}

Lit SearchOrder::steer(Lit decision) {
  const Lit own = branch();
  return own.valid() ? own : decision;
}

}  // namespace asolve
