#include "asp/cost_sum.hpp"

#include <algorithm>

namespace asolve {

CostSum::CostSum(Engine& engine, std::span<const WeightedLit> terms)
    : engine_(engine), terms_(terms.begin(), terms.end()) {
  std::int64_t greatest = 0;
  for (std::uint32_t term = 0; term < terms_.size(); ++term) {
    term_of_.grow_to(terms_[term].lit, kNoIndex) = term;
    greatest += terms_[term].weight;
  }
  sum_ = engine.new_int_var(0, greatest);
}

void CostSum::retire() {
  terms_ = decltype(terms_)();
  term_of_ = decltype(term_of_)();
  open_ = 0;
}

bool CostSum::propagate() {
  const Trail& trail = engine_.trail();
  for (; cursor_ < trail.size(); ++cursor_) {
    const Lit lit = trail[cursor_];
    if (!term_of_.covers(lit) || term_of_[lit] == kNoIndex) continue;
    paid_.push_back({term_of_[lit], cursor_, total() + terms_[term_of_[lit]].weight});
  }
  if (!engine_.tighten(sum_, total(), because(0))) return false;

  const std::int64_t slack = engine_.upper(sum_) - total();
  if (open_ == terms_.size() || terms_[open_].weight <= slack) return true;
  const std::uint32_t first = open_;
  if (engine_.level() > 0) scans_.push_back({trail.start_of(engine_.level()).lits, open_});
  for (; open_ < terms_.size() && terms_[open_].weight > slack; ++open_) {
    if (!engine_.is_assigned(terms_[open_].lit)) engine_.imply(~terms_[open_].lit, because(open_));
  }
  engine_.add_ticks((open_ - first) / 4);
  return true;
}

void CostSum::undo(Moment kept) {
  while (!paid_.empty() && paid_.back().position >= kept.lits) paid_.pop_back();
  for (; !scans_.empty() && scans_.back().level_start >= kept.lits; scans_.pop_back()) open_ = scans_.back().open;
  cursor_ = std::min(cursor_, kept.lits);
}

void CostSum::explain_total(std::int64_t needed, Explanation& out) const {
  if (needed <= 0) return;
  const auto last = std::partition_point(paid_.begin(), paid_.end(), [&](Paid paid) { return paid.total < needed; });
  std::int64_t excess = last->total - needed;
  for (auto paid = last + 1; paid != paid_.begin();) {
    const WeightedLit& term = terms_[(--paid)->term];
    if (term.weight <= excess) {
      excess -= term.weight;
    } else {
      out.add(term.lit);
    }
  }
}

void CostSum::explain(std::uint32_t token, Lit /*lit*/, Moment when, Explanation& out) {
  const std::int64_t limit = -engine_.bounds().lower_at(~sum_, when);
  out.add(at_most(sum_, limit));
  explain_total(limit + 1 - terms_[token].weight, out);
}

void CostSum::explain_bound(std::uint32_t /*token*/, Bound needed, Moment /*when*/, Explanation& out) {
  explain_total(needed.value, out);
}

}  // namespace asolve
