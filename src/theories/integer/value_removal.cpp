#include "theories/integer/value_removal.hpp"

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
  const bool stands = engine_.is_true(item.present) && engine_.is_fixed(var) && engine_.lower(var) + offset == value;
  return stands ? found->second : kNoIndex;
}

bool ValueRemoval::skip_taken(std::uint32_t index, bool downwards) {
  const Item& item = items_[index];
  const IntVar side = item.term.var ^ downwards;
  while (engine_.has_lower(side)) {
    engine_.add_ticks(3);
    const std::int64_t value = (downwards ? -engine_.lower(side) : engine_.lower(side)) + item.term.offset;
    const std::uint32_t owner = owner_of(groups_[item.group], value);
    if (owner == kNoIndex || owner == index) break;
    if (!engine_.tighten(side, engine_.lower(side) + 1,
                         because(skips_.add(engine_, {index, owner, value, engine_.bounds().latest(side)}))))
      return false;
  }
  return true;
}

void ValueRemoval::claim(std::uint32_t index) {
  Item& item = items_[index];
  Group& group = groups_[item.group];
  const auto old = group.claims.find(item.claimed);
  if (old != group.claims.end() && old->second == index) group.claims.erase(old);
  item.claimed = engine_.lower(item.term.var) + item.term.offset;
  group.claims[item.claimed] = index;
  engine_.add_ticks((group.end - group.first) / 2);
  for (std::uint32_t other = group.first; other < group.end; ++other) {
    const auto [var, offset] = items_[other].term;
    const std::int64_t value = item.claimed - offset;
    if (other != index && (engine_.lower(var) == value || engine_.upper(var) == value)) queue_.wake(other);
  }
}

bool ValueRemoval::propagate() {
  while (!engine_.stop_requested()) {
    const std::uint32_t index = queue_.next();
    if (index == kNoIndex) break;
    const Item& item = items_[index];
    if (!engine_.is_true(item.present) || !engine_.is_true(groups_[item.group].condition)) continue;
    if (!skip_taken(index, false) || !skip_taken(index, true)) return false;
    if (width(engine_, item.term.var) == 0) claim(index);
  }
  return true;
}

void ValueRemoval::undo(Moment kept) {
  queue_.undo(kept);
  skips_.undo(kept);
}

/// Explains a whole run of skips at once. Step by step, each would search the history of the variable anew.
void ValueRemoval::explain_bound(std::uint32_t token, Bound needed, Moment /*when*/, Explanation& out) {
  const BoundStore& bounds = engine_.bounds();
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

}  // namespace asolve
