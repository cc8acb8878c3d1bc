#include "theories/integer/propagators/value_removal.hpp"

#include "engine/audit/hypothesis.hpp"

namespace asolve {

void ValueRemoval::add(const Resource& resource) {
  const std::uint32_t first = size32(items_);
  for (const Interval& interval : resource.intervals) {
    const std::uint32_t index = size32(items_);
    items_.push_back({interval.start, interval.present, size32(groups_)});
    queue_.watch(interval.start.var, index);
    queue_.watch(interval.present, index);
    queue_.watch(resource.condition, index);
    queue_.wake(index);
  }
  groups_.push_back({resource.condition, first, size32(items_), {}});
}

std::uint32_t ValueRemoval::owner_of(const Group& group, std::int64_t value) const {
  const auto found = group.claims.find(value);
  if (found == group.claims.end()) return kNoIndex;
  const Item& item = items_[found->second];
  const auto [var, offset] = item.term;
  const bool stands = context_.is_true(item.present) && context_.is_fixed(var) && context_.lower(var) + offset == value;
  return stands ? found->second : kNoIndex;
}

bool ValueRemoval::skip_taken(std::uint32_t index, bool downwards) {
  const Item& item = items_[index];
  const IntVar side = item.term.var ^ downwards;
  while (context_.has_lower(side)) {
    context_.add_ticks(3);
    const std::int64_t value = (downwards ? -context_.lower(side) : context_.lower(side)) + item.term.offset;
    const std::uint32_t owner = owner_of(groups_[item.group], value);
    if (owner == kNoIndex || owner == index) break;
    if (!context_.tighten(side, context_.lower(side) + 1,
                          because(skips_.add(context_, {index, owner, value, context_.bounds().latest(side)}))))
      return false;
  }
  return true;
}

void ValueRemoval::claim(std::uint32_t index) {
  Item& item = items_[index];
  Group& group = groups_[item.group];
  const auto old = group.claims.find(item.claimed);
  if (old != group.claims.end() && old->second == index) group.claims.erase(old);
  item.claimed = context_.lower(item.term.var) + item.term.offset;
  group.claims[item.claimed] = index;
  context_.add_ticks((group.end - group.first) / 2);
  for (std::uint32_t other = group.first; other < group.end; ++other) {
    const auto [var, offset] = items_[other].term;
    const std::int64_t value = item.claimed - offset;
    if (other != index && (context_.lower(var) == value || context_.upper(var) == value)) queue_.wake(other);
  }
}

bool ValueRemoval::propagate() {
  while (!context_.stop_requested()) {
    const std::uint32_t index = queue_.next();
    if (index == kNoIndex) break;
    const Item& item = items_[index];
    if (!context_.is_true(item.present) || !context_.is_true(groups_[item.group].condition)) continue;
    if (!skip_taken(index, false) || !skip_taken(index, true)) return false;
    if (width(context_, item.term.var) == 0) claim(index);
  }
  return true;
}

void ValueRemoval::undo(Moment kept) {
  queue_.undo(kept);
  skips_.undo(kept);
}

/// Explains a whole run of skips at once. Step by step, each would search the history of the variable anew.
void ValueRemoval::explain_bound(std::uint32_t token, Bound needed, Moment /*when*/, Explanation& out) {
  const BoundStore& bounds = context_.bounds();
  for (Bound from = needed;;) {
    const Skip& skip = skips_[token];
    const Item& owner = items_[skip.owner];
    for (const Lit lit : {groups_[owner.group].condition, owner.present, items_[skip.item].present}) {
      if (lit != kTrue) out.add(lit);
    }
    out.add(at_least(owner.term.var, skip.value - owner.term.offset));
    out.add(at_most(owner.term.var, skip.value - owner.term.offset));
    --from.value;
    const bool continues =
        skip.before != kNoIndex && bounds[skip.before].level > 0 && bounds[skip.before].reason.kind == because(0).kind;
    if (!continues) return out.add(from);
    token = bounds[skip.before].reason.data;
  }
}

/// Others have taken all values that are left to the item.
bool ValueRemoval::refutes(std::uint32_t token, const Hypothesis& facts) {
  const IntVar var = items_[skips_[token].item].term.var;
  boost::container::flat_set<std::int64_t> taken;
  // One run of skips may come from several items over the variable.
  for (const Item& item : items_) {
    const Group& group = groups_[item.group];
    if (item.term.var.var() != var.var() || !facts.is_true(item.present) || !facts.is_true(group.condition)) continue;
    for (const Item& other : std::span(items_).subspan(group.first, group.end - group.first)) {
      const IntVar own = other.term.var;
      if (&other == &item || !facts.is_true(other.present) || facts.lower(own) != facts.upper(own)) continue;
      const std::int64_t clashing = facts.lower(own) + other.term.offset - item.term.offset;
      const std::int64_t value = item.term.var == var ? clashing : -clashing;
      if (value >= facts.lower(var) && value <= facts.upper(var)) taken.insert(value);
    }
  }
  return std::ssize(taken) > facts.upper(var) - facts.lower(var);
}

}  // namespace asolve
