#include "theories/real/feasibility.hpp"

#include "engine/settings.hpp"
#include "theories/real/integer_columns.hpp"

namespace asolve {
namespace {

/// A cut is a row for ever, so it must have shown that it would save conflicts.
constexpr std::uint32_t kRecurrencesForCut = 8;
constexpr std::size_t kRememberedSums = 4096;

}  // namespace

bool Feasibility::propagate() {
  if (engine_.level() == 0) simplex_.keep_limits();
  const Simplex::Outcome outcome = simplex_.solve(true);
  engine_.add_ticks(simplex_.work() - std::exchange(counted_work_, simplex_.work()));
  if (outcome != Simplex::Outcome::infeasible) return true;
  ++conflicts_;
  if (engine_.level() > 0 && cut()) return !engine_.in_conflict();
  return link_.fail();
}

/// The other premises of a clash imply a limit on the sum of its integer columns, which can be rounded. Learning bounds
/// alone would refute `0 < m - n < 1` value by value. Returns whether it implied a literal or found a conflict.
bool Feasibility::cut() {
  LinearForm<Column> sum;
  DeltaNumber bound = -simplex_.excess();
  std::vector<Lit> clause;
  for (const auto& [index, weight] : simplex_.premises()) {
    const LimitStack::Limit& limit = simplex_.limits()[index];
    if (!link_.is_integer_bound(index)) continue;
    sum.push_back(multiple_of(limit.side, weight));
    bound.add_product(limit.value, sum.back().coefficient);
  }
  if (sum.size() < 2) return false;
  LinearForm<Column> normal = sum;
  const Number factor = normalise(normal);
  const DeltaNumber scaled = bound / factor;
  if (scaled.real.is_integer() && scaled.delta.is_zero()) return false;
  if (recurrences_.size() == kRememberedSums) recurrences_.clear();
  if (++recurrences_[std::move(normal)] < kRecurrencesForCut) return false;

  const Lit lit = literal_for(integer_limit(simplex_, std::move(sum), bound));
  if (engine_.is_true(lit)) return false;
  clause.push_back(lit);
  for (const Simplex::Premise& premise : simplex_.premises()) {
    if (!link_.is_integer_bound(premise.limit)) clause.push_back(~link_.condition_of(premise.limit));
  }
  engine_.add_lemma(clause);
  return true;
}

Lit Feasibility::literal_for(const SideLimit& limit) {
  const auto [place, is_new] = cuts_.try_emplace(limit);
  if (!is_new) return place->second;
  const Lit lit = place->second = engine_.new_lit();
  const SideLimit opposite{~limit.side, limit.value - signed_for(limit.side, {1})};
  cuts_.emplace(opposite, ~lit);
  link_.add(lit, limit);
  link_.add(~lit, opposite);
  return lit;
}

Lit Feasibility::steer(Lit decision) {
  if (engine_.settings().default_sign != DefaultSign::automatic) return decision;
  return decision ^ (!link_.is_met(decision) && link_.is_met(~decision));
}

void Feasibility::report(CounterSink& counters) const {
  counters.add("pivots", simplex_.pivots());
  counters.add("simplex conflicts", conflicts_);
  counters.add("cuts", cuts_.size() / 2);
}

}  // namespace asolve
