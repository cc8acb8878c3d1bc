#include "theories/real/propagators/rounding_cuts.hpp"

#include "theories/linear/simplex/integer_columns.hpp"

namespace asolve {
namespace {

/// A cut is a row for ever, so it must have shown that it would save conflicts.
constexpr std::uint32_t kRecurrencesForCut = 8;
constexpr std::size_t kRememberedSums = 4096;

/// For `sum <= right_side`. A single variable is rounded by the bounds themselves.
bool gains_by_rounding(LinearForm<Column> sum, const DeltaNumber& right_side) {
  return sum.size() > 1 && !(right_side / normalise(sum)).is_integer();
}

}  // namespace

bool RoundingCuts::propagate() {
  while (context_.level() == 0 && context_.proof() == nullptr && read_ < link_.guarded_count()) {
    const BoundLink::Guarded guarded = link_.guarded(read_++);
    if (!context_.is_false(guarded.condition) && !project(guarded)) return false;
  }
  return true;
}

bool RoundingCuts::project(const BoundLink::Guarded& guarded) {
  const ColumnBounds& bounds = simplex_.bounds();
  LinearForm<Column> sum;
  DeltaNumber right_side = -signed_for(guarded.bound.side, guarded.bound.value);
  bool is_wide = false;
  for (const auto& [column, coefficient] : simplex_.definition(guarded.bound.side.var())) {
    const Side side(column, guarded.bound.side.negative() == (coefficient.sign() < 0));
    const IntVar var = link_.integer_at(side);
    if (var.valid()) {
      sum.push_back(multiple_of(side, coefficient.abs()));
      is_wide = is_wide || has_wide_domain(context_, var);
    } else if (bounds.has(side)) {
      right_side.add_product(signed_for(side, bounds.value(side)), -coefficient.abs());
    } else {
      return true;
    }
  }
  if (!is_wide || !gains_by_rounding(sum, right_side)) return true;
  ColumnBound rounded = rounded_bound(simplex_, std::move(sum), right_side);
  if (context_.is_true(guarded.condition)) return link_.add_fact(std::move(rounded));
  link_.add(guarded.condition, std::move(rounded));
  return true;
}

bool RoundingCuts::cut_off_clash() {
  if (context_.proof() != nullptr) return false;
  LinearForm<Column> sum;
  DeltaNumber right_side = -simplex_.excess();
  for (const auto& [index, weight] : simplex_.premises()) {
    const ColumnBounds::Entry& bound = simplex_.bounds()[index];
    if (!link_.is_integer_bound(index)) continue;
    sum.push_back(multiple_of(bound.side, weight));
    right_side.add_product(bound.value, sum.back().coefficient);
  }
  if (!gains_by_rounding(sum, right_side)) return false;
  LinearForm<Column> normal = sum;
  normalise(normal);
  if (recurrences_.size() == kRememberedSums) recurrences_.clear();
  if (++recurrences_[std::move(normal)] < kRecurrencesForCut) return false;

  const Lit lit = literal_for(rounded_bound(simplex_, std::move(sum), right_side));
  if (context_.is_true(lit)) return false;
  std::vector<Lit> clause{lit};
  for (const Simplex::Premise& premise : simplex_.premises()) {
    if (!link_.is_integer_bound(premise.bound)) clause.push_back(~link_.condition_of(premise.bound));
  }
  context_.check_lemma(clause, because(0));
  context_.add_lemma(clause);
  return true;
}

Lit RoundingCuts::literal_for(const ColumnBound& bound) {
  const auto [place, is_new] = cuts_.try_emplace(bound);
  if (!is_new) return place->second;
  const Lit lit = place->second = context_.new_lit();
  const ColumnBound opposite{~bound.side, bound.value - signed_for(bound.side, {1})};
  cuts_.emplace(opposite, ~lit);
  link_.add(lit, bound);
  link_.add(~lit, opposite);
  return lit;
}

}  // namespace asolve
