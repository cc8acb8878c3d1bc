#include "theories/real/propagators/case_hull.hpp"

#include <set>

namespace asolve {

bool CaseHull::propagate() {
  if (context_.level() > 0) return true;
  std::set<Var> joined;
  while (read_ < link_.guarded_count()) {
    const Lit lit = link_.guarded(read_++).condition;
    if (context_.is_assigned(lit) || link_.first_guarded(~lit) == kNoIndex || !joined.insert(lit.var()).second)
      continue;
    const Case if_true = case_of(lit);
    const Case if_false = case_of(~lit);
    if (!join(if_true, if_false) || !join(if_false, if_true)) return false;
  }
  return true;
}

CaseHull::Case CaseHull::case_of(Lit lit) const {
  Case bounds;
  for (std::uint32_t index = link_.first_guarded(lit); index != kNoIndex; index = link_.guarded(index).next) {
    const ColumnBound& bound = link_.guarded(index).bound;
    const DeltaNumber value = signed_for(bound.side, bound.value);
    DeltaNumber& known = bounds.try_emplace(bound.side, value).first->second;
    known = std::max(known, value);
  }
  return bounds;
}

std::optional<DeltaNumber> CaseHull::least(Side side, const Case& known) const {
  const auto own_limit = [&](Side limited) {
    std::optional<DeltaNumber> bound;
    if (simplex_.bounds().has(limited)) bound = signed_for(limited, simplex_.bounds().value(limited));
    if (const auto found = known.find(limited); found != known.end() && bound < found->second) bound = found->second;
    return bound;
  };
  const LinearForm<Column>& definition = simplex_.definition(side.var());
  context_.add_ticks(1 + definition.size());
  if (definition.empty()) return own_limit(side);
  DeltaNumber sum;
  for (const auto& [column, coefficient] : definition) {
    const std::optional<DeltaNumber> bound = own_limit(Side(column, side.negative() != (coefficient.sign() < 0)));
    if (!bound) return own_limit(side);
    sum.add_product(*bound, coefficient.abs());
  }
  return std::max(std::optional(sum), own_limit(side));
}

bool CaseHull::join(const Case& stated, const Case& other) {
  for (const auto& [side, value] : stated) {
    const std::optional<DeltaNumber> otherwise = least(side, other);
    if (!otherwise) continue;
    const DeltaNumber& either = std::min(value, *otherwise);
    if (least(side, {}) < either && !link_.add_fact({side, signed_for(side, either)})) return false;
  }
  return true;
}

}  // namespace asolve
