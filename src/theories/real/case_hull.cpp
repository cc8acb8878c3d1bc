#include "theories/real/case_hull.hpp"

#include <set>

namespace asolve {

bool CaseHull::propagate() {
  if (engine_.level() > 0) return true;
  std::set<Var> joined;
  while (read_ < link_.guarded_count()) {
    const Lit lit = link_.guarded(read_++).condition;
    if (engine_.is_assigned(lit) || link_.first_guarded(~lit) == kNoIndex || !joined.insert(lit.var()).second) continue;
    const Case if_true = case_of(lit);
    const Case if_false = case_of(~lit);
    if (!join(if_true, if_false) || !join(if_false, if_true)) return false;
  }
  return true;
}

CaseHull::Case CaseHull::case_of(Lit lit) const {
  Case limits;
  for (std::uint32_t index = link_.first_guarded(lit); index != kNoIndex; index = link_.guarded(index).next) {
    const SideLimit& limit = link_.guarded(index).limit;
    const DeltaNumber value = signed_for(limit.side, limit.value);
    DeltaNumber& known = limits.try_emplace(limit.side, value).first->second;
    known = std::max(known, value);
  }
  return limits;
}

std::optional<DeltaNumber> CaseHull::least(Side side, const Case& known) const {
  const auto own_limit = [&](Side limited) {
    std::optional<DeltaNumber> limit;
    if (simplex_.limits().has(limited)) limit = signed_for(limited, simplex_.limits().value(limited));
    if (const auto found = known.find(limited); found != known.end() && limit < found->second) limit = found->second;
    return limit;
  };
  const LinearForm<Column>& definition = simplex_.definition(side.var());
  engine_.add_ticks(1 + definition.size());
  if (definition.empty()) return own_limit(side);
  DeltaNumber sum;
  for (const auto& [column, coefficient] : definition) {
    const std::optional<DeltaNumber> limit = own_limit(Side(column, side.negative() != (coefficient.sign() < 0)));
    if (!limit) return own_limit(side);
    sum.add_product(*limit, coefficient.abs());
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
