#include "parsers/flatzinc/syntax/ranges.hpp"

#include <algorithm>

namespace asolve::flatzinc {

Ranges united(Ranges ranges, bool integers) {
  std::erase_if(ranges, [](const Range& range) { return range.lower > range.upper; });
  std::ranges::sort(ranges, {}, &Range::lower);
  std::size_t kept = 0;
  for (std::size_t next = 1; next < ranges.size(); ++next) {
    if (ranges[next].lower > ranges[kept].upper + (integers ? 1 : 0)) {
      ranges[++kept] = ranges[next];
    } else if (ranges[next].upper > ranges[kept].upper) {
      ranges[kept].upper = ranges[next].upper;
    }
  }
  ranges.resize(std::min(ranges.size(), kept + 1));
  return ranges;
}

Ranges intersection(const Ranges& left, const Ranges& right) {
  Ranges common;
  for (auto one = left.begin(), other = right.begin(); one != left.end() && other != right.end();) {
    Range both{std::max(one->lower, other->lower), std::min(one->upper, other->upper)};
    if (both.lower <= both.upper) common.push_back(std::move(both));
    ++(one->upper < other->upper ? one : other);
  }
  return common;
}

bool contains(const Ranges& ranges, const Number& value) {
  const auto range = std::ranges::lower_bound(ranges, value, {}, &Range::upper);
  return range != ranges.end() && range->lower <= value;
}

Number cardinality(const Ranges& ranges) {
  Number count;
  for (const Range& range : ranges) count += range.upper - range.lower + 1;
  return count;
}

}  // namespace asolve::flatzinc
