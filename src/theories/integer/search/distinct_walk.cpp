#include "theories/integer/search/distinct_walk.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace asolve {
namespace {

constexpr std::uint64_t kSlotsPerTerm = 16;
constexpr std::uint64_t kWorkPerTerm = 1000;
constexpr std::uint64_t kWorkPerTick = 2;
/// Other constraints may refute so many proposals in one turn.
constexpr std::uint64_t kConflictsPerTurn = 50;
/// Taking the least values one by one moves the bounds of all other terms each time. Beyond so many moves on the trail,
/// the walk does not wait for conflicts, unless there is an objective, for which those values are worth their cost.
constexpr std::uint64_t kEventsPerTerm = 32;
constexpr std::uint64_t kFreeEvents = 200'000;
/// After its nth turn, the walk waits for n times this multiple of the turn's ticks.
constexpr std::uint64_t kWaitPerTurn = 8;

}  // namespace

void DistinctWalk::add(const Resource& resource) {
  if (!context_.is_true(resource.condition)) return;
  std::int64_t least = kNoDeadline;
  std::int64_t greatest = kDawn;
  std::uint64_t size = 0;
  for (const Interval& task : resource.intervals) {
    const auto [var, offset] = task.start;
    if (!context_.is_true(task.present) || !is_bounded(context_, var)) continue;
    std::uint32_t& place = places_.grow_to(var.var());
    if (place == 0) {
      variables_.push_back({IntVar(var.var())});
      place = size32(variables_);
    }
    variables_[place - 1].terms.push_back({size32(groups_), var.negative() ? -1 : 1, offset});
    least = std::min(least, context_.lower(var) + offset);
    greatest = std::max(greatest, context_.upper(var) + offset);
    ++size;
  }
  if (size == 0) return;
  const auto span = static_cast<std::uint64_t>(greatest - least) + 1;
  groups_.push_back({least, span, std::min(span, kSlotsPerTerm * size)});
  term_count_ += size;
  largest_group_ = std::max(largest_group_, size);
  if (largest_group_ < least_size_) return;
  if (state_ == State::walking) context_.hand_over_decisions(false);
  state_ = State::waiting;
  due_conflicts_ = context_.conflicts() + least_size_ - 1;
}

DistinctWalk::Slot& DistinctWalk::slot_of(const Term& term, std::int64_t value) {
  Group& group = groups_[term.group];
  const auto place = static_cast<std::uint64_t>(term.sign * value + term.offset - group.least);
  return group.slots[group.span == group.slot_count ? place : mix_bits(place) % group.slot_count];
}

std::uint64_t DistinctWalk::takers(const Variable& variable, std::int64_t value) {
  work_ += variable.terms.size();
  std::uint64_t count = 0;
  for (const Term& term : variable.terms) count += slot_of(term, value).count;
  return count;
}

void DistinctWalk::suspect(std::uint32_t index) {
  if (!std::exchange(variables_[index].is_suspect, true)) suspects_.push_back(index);
}

/// Goes through the domain in a random order, and avoids the old value, at which the walk would be stuck.
std::int64_t DistinctWalk::best_value(const Variable& variable) {
  const std::int64_t lower = context_.lower(variable.var);
  const auto span = static_cast<std::uint64_t>(width(context_, variable.var)) + 1;
  std::uint64_t stride = 1 + random_.next() % span;
  while (std::gcd(stride, span) != 1) stride = 1 + random_.next() % span;
  std::uint64_t place = random_.next() % span;
  std::int64_t best = lower;
  std::uint64_t fewest = UINT64_MAX;
  for (std::uint64_t left = std::min(span, kSlotsPerTerm * largest_group_); left > 0 && fewest > 0; --left) {
    place += stride;
    if (place >= span) place -= span;
    const std::int64_t value = lower + static_cast<std::int64_t>(place);
    const std::uint64_t count = takers(variable, value);
    if (count >= fewest || (variable.is_placed && value == variable.value) || !values_.can_be(variable.var, value))
      continue;
    best = value;
    fewest = count;
  }
  return best;
}

void DistinctWalk::move(std::uint32_t index) {
  ++moves_;
  Variable& variable = variables_[index];
  if (variable.is_placed) {
    for (const Term& term : variable.terms) {
      Slot& slot = slot_of(term, variable.value);
      slot = {slot.count - 1, slot.owners ^ index};
    }
  }
  variable.value = best_value(variable);
  variable.is_placed = true;
  for (const Term& term : variable.terms) {
    Slot& slot = slot_of(term, variable.value);
    if (slot.count == 1) suspect(slot.owners);
    if (slot.count > 0) suspect(index);
    slot = {slot.count + 1, slot.owners ^ index};
  }
}

bool DistinctWalk::repair() {
  const std::uint64_t start = work_;
  const auto may_go_on = [&] { return work_ < work_limit_ && !context_.stop_requested(); };
  work_ += 4 * variables_.size();
  // The fixed variables come first, so that the others can avoid their values.
  for (const bool fixed : {true, false}) {
    for (std::uint32_t index = 0; index < variables_.size() && may_go_on(); ++index) {
      const Variable& variable = variables_[index];
      if (context_.is_fixed(variable.var) != fixed) continue;
      if (!variable.is_placed || !values_.can_be(variable.var, variable.value)) move(index);
    }
  }
  while (!suspects_.empty() && may_go_on()) {
    std::swap(suspects_[random_.below(size32(suspects_))], suspects_.back());
    const std::uint32_t index = suspects_.back();
    suspects_.pop_back();
    Variable& variable = variables_[index];
    variable.is_suspect = false;
    if (!context_.is_fixed(variable.var) && takers(variable, variable.value) > variable.terms.size()) move(index);
  }
  context_.add_ticks((work_ - start) / kWorkPerTick);
  return may_go_on();
}

void DistinctWalk::begin_turn() {
  state_ = State::walking;
  ++turns_;
  turn_start_ = context_.ticks();
  due_conflicts_ = context_.conflicts() + kConflictsPerTurn;
  work_limit_ = work_ + turns_ * kWorkPerTerm * term_count_;
  for (Group& group : groups_) group.slots.assign(group.slot_count, {});
  for (Variable& variable : variables_) variable.is_placed = variable.is_suspect = false;
  suspects_.clear();
  cursor_ = 0;
  context_.hand_over_decisions(true);
}

void DistinctWalk::end_turn(State next) {
  state_ = next;
  due_ticks_ = context_.ticks() + turns_ * kWaitPerTurn * (context_.ticks() - turn_start_);
  context_.hand_over_decisions(false);
}

Lit DistinctWalk::follow_values() {
  for (; cursor_ < variables_.size(); ++cursor_) {
    const Variable& variable = variables_[cursor_];
    if ((!variable.is_placed || !values_.can_be(variable.var, variable.value)) && !repair()) {
      end_turn(State::waiting);
      break;
    }
    for (const Bound bound : {at_least(variable.var, variable.value), at_most(variable.var, variable.value)}) {
      if (!context_.holds(bound)) return context_.transient_bound_lit(bound);
    }
  }
  return {};
}

bool DistinctWalk::propagate() {
  if (state_ == State::walking && context_.conflicts() >= due_conflicts_) end_turn(State::waiting);
  return true;
}

Lit DistinctWalk::branch() {
  if (state_ == State::off || goals_.has_order || !context_.phases_are_free()) return {};
  if (state_ == State::walking) return follow_values();
  const bool is_slow = !goals_.has_objective && context_.bounds().size() > kFreeEvents + kEventsPerTerm * term_count_;
  const bool is_in_trouble = is_slow || context_.conflicts() >= due_conflicts_;
  // The search starts afresh before it asks again.
  if (is_in_trouble && context_.ticks() >= due_ticks_) begin_turn();
  return {};
}

Lit DistinctWalk::steer(Lit decision) {
  const Lit own = branch();
  return own.valid() ? own : decision;
}

/// Random values would only disturb an enumeration or the descent of an objective.
bool DistinctWalk::check() {
  if (state_ == State::walking) end_turn(State::off);
  state_ = State::off;
  return true;
}

void DistinctWalk::report(CounterSink& counters) const { counters.add("distinct moves", moves_); }

}  // namespace asolve
