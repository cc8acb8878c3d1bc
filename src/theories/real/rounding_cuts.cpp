#include "theories/real/rounding_cuts.hpp"

#include "theories/real/integer_columns.hpp"

namespace asolve {
namespace {

/// A cut is a row for ever, so it must have shown that it would save conflicts.
constexpr std::uint32_t kRecurrencesForCut = 8;
constexpr std::size_t kRememberedSums = 4096;

/// For `sum <= bound`. A single variable is rounded by the bounds themselves.
bool gains_by_rounding(LinearForm<Column> sum, const DeltaNumber& bound) {
  return sum.size() > 1 && !(bound / normalise(sum)).is_integer();
}

}  // namespace

bool RoundingCuts::propagate() {
  while (engine_.level() == 0 && read_ < link_.guarded_count()) {
    const LimitLink::Guarded guarded = link_.guarded(read_++);
    if (!engine_.is_false(guarded.condition) && !project(guarded)) return false;
  }
  return true;
}

bool RoundingCuts::project(const LimitLink::Guarded& guarded) {
  const LimitStack& limits = simplex_.limits();
  LinearForm<Column> sum;
  DeltaNumber bound = -signed_for(guarded.limit.side, guarded.limit.value);
  bool is_wide = false;
  for (const auto& [column, coefficient] : simplex_.definition(guarded.limit.side.var())) {
    const Side side(column, guarded.limit.side.negative() == (coefficient.sign() < 0));
    const IntVar var = link_.integer_at(side);
    if (var.valid()) {
      sum.push_back(multiple_of(side, coefficient.abs()));
      is_wide = is_wide || has_wide_domain(engine_, var);
    } else if (limits.has(side)) {
      bound.add_product(signed_for(side, limits.value(side)), -coefficient.abs());
    } else {
      return true;
    }
  }
  if (!is_wide || !gains_by_rounding(sum, bound)) return true;
  SideLimit rounded = integer_limit(simplex_, std::move(sum), bound);
  if (engine_.is_true(guarded.condition)) return link_.add_fact(std::move(rounded));
  link_.add(guarded.condition, std::move(rounded));
  return true;
}

bool RoundingCuts::cut_off_clash() {
  LinearForm<Column> sum;
  DeltaNumber bound = -simplex_.excess();
  for (const auto& [index, weight] : simplex_.premises()) {
    const LimitStack::Limit& limit = simplex_.limits()[index];
    if (!link_.is_integer_bound(index)) continue;
    sum.push_back(multiple_of(limit.side, weight));
    bound.add_product(limit.value, sum.back().coefficient);
  }
  if (!gains_by_rounding(sum, bound)) return false;
  LinearForm<Column> normal = sum;
  normalise(normal);
  if (recurrences_.size() == kRememberedSums) recurrences_.clear();
  if (++recurrences_[std::move(normal)] < kRecurrencesForCut) return false;

  const Lit lit = literal_for(integer_limit(simplex_, std::move(sum), bound));
  if (engine_.is_true(lit)) return false;
  std::vector<Lit> clause{lit};
  for (const Simplex::Premise& premise : simplex_.premises()) {
    if (!link_.is_integer_bound(premise.limit)) clause.push_back(~link_.condition_of(premise.limit));
  }
  engine_.add_lemma(clause);
  return true;
}

Lit RoundingCuts::literal_for(const SideLimit& limit) {
  const auto [place, is_new] = cuts_.try_emplace(limit);
  if (!is_new) return place->second;
  const Lit lit = place->second = engine_.new_lit();
  const SideLimit opposite{~limit.side, limit.value - signed_for(limit.side, {1})};
  cuts_.emplace(opposite, ~lit);
  link_.add(lit, limit);
  link_.add(~lit, opposite);
  return lit;
}

}  // namespace asolve
