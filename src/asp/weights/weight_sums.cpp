#include "asp/weights/weight_sums.hpp"

#include <algorithm>
#include <utility>

#include "engine/audit/hypothesis.hpp"
#include "engine/proof/proof.hpp"

namespace asolve {

WeightSums::SumId WeightSums::add(std::span<const WeightedLit> terms, IntVar var, std::int64_t offset) {
  assert(context_.level() == 0);
  if (free_ids_.empty()) {
    free_ids_.push_back(size32(sums_));
    sums_.emplace_back();
  }
  const SumId id = free_ids_.back();
  free_ids_.pop_back();
  for (std::uint32_t term = 0; term < terms.size(); ++term) {
    assert(!context_.is_assigned(terms[term].lit));
    watches_.add(terms[term].lit, {id, term});
  }
  sums_[id].terms.assign(terms.begin(), terms.end());
  sums_[id].var = var;
  sums_[id].offset = offset;
  capped_by_.grow_to(~sums_[id].var, kNoIndex) = id;
  enqueue(id);
  return id;
}

void WeightSums::remove(SumId sum) {
  assert(context_.level() == 0);
  if (Proof* proof = context_.proof()) proof->catch_up();
  const Sum removed = std::exchange(sums_[sum], {});
  for (const WeightedLit& term : removed.terms)
    watches_.erase_if(term.lit, [&](Watch watch) { return watch.sum == sum; });
  capped_by_[~removed.var] = kNoIndex;
  std::erase(queue_, sum);
  free_ids_.push_back(sum);
  if (context_.proof() == nullptr) context_.tighten(removed.var, context_.upper(removed.var), Reason::fact());
}

void WeightSums::enqueue(SumId sum) {
  if (!std::exchange(sums_[sum].queued, true)) queue_.push_back(sum);
}

bool WeightSums::propagate() {
  const Trail& trail = context_.trail();
  for (; cursor_.lits < trail.size(); ++cursor_.lits) {
    for (const auto [id, term] : watches_[trail[cursor_.lits]]) {
      Sum& sum = sums_[id];
      sum.paid.push_back({term, sum.total() + sum.terms[term].weight});
      if (context_.level() > 0) payments_.push_back({cursor_.lits, id, 0});
      enqueue(id);
    }
  }
  for (; cursor_.bounds < context_.bounds().size(); ++cursor_.bounds) {
    const IntVar var = context_.bounds()[cursor_.bounds].var;
    if (capped_by_.covers(var) && capped_by_[var] != kNoIndex) enqueue(capped_by_[var]);
  }
  bool consistent = true;
  for (const SumId id : queue_) {
    sums_[id].queued = false;
    consistent = consistent && update(id);
  }
  queue_.clear();
  return consistent;
}

bool WeightSums::update(SumId id) {
  Sum& sum = sums_[id];
  if (!context_.tighten(sum.var, sum.total(), because(id))) return false;
  const std::int64_t slack = context_.upper(sum.var) - sum.total();
  const std::uint32_t first = sum.open;
  for (; sum.open < sum.terms.size() && sum.terms[sum.open].weight > slack; ++sum.open) {
    const Lit lit = sum.terms[sum.open].lit;
    if (!context_.is_assigned(lit)) context_.imply(~lit, because(id));
  }
  if (sum.open > first && context_.level() > 0) {
    scans_.push_back({context_.trail().start_of(context_.level()).lits, id, first});
  }
  context_.add_ticks((sum.open - first) / 4);
  return true;
}

void WeightSums::undo(Moment kept) {
  for (; !payments_.empty() && payments_.back().position >= kept.lits; payments_.pop_back()) {
    sums_[payments_.back().sum].paid.pop_back();
  }
  for (; !scans_.empty() && scans_.back().position >= kept.lits; scans_.pop_back()) {
    sums_[scans_.back().sum].open = scans_.back().open;
  }
  cursor_ = {std::min(cursor_.lits, kept.lits), std::min(cursor_.bounds, kept.bounds)};
}

void WeightSums::explain_total(const Sum& sum, std::int64_t needed, Explanation& out) {
  if (needed <= sum.offset) return;
  const auto last = std::ranges::partition_point(sum.paid, [&](Paid paid) { return paid.total < needed; });
  std::int64_t excess = last->total - needed;
  for (auto paid = last + 1; paid != sum.paid.begin();) {
    const WeightedLit& term = sum.terms[(--paid)->term];
    if (term.weight <= excess) {
      excess -= term.weight;
    } else {
      out.add(term.lit);
    }
  }
}

void WeightSums::explain(std::uint32_t token, Lit lit, Moment when, Explanation& out) {
  const Sum& sum = sums_[token];
  const std::int64_t ceiling = -context_.bounds().lower_at(~sum.var, when);
  const std::span<const Watch> watches = watches_[~lit];
  out.add(at_most(sum.var, ceiling));
  explain_total(sum, ceiling + 1 - sum.terms[std::ranges::find(watches, token, &Watch::sum)->term].weight, out);
}

void WeightSums::explain_bound(std::uint32_t token, Bound needed, Moment /*when*/, Explanation& out) {
  explain_total(sums_[token], needed.value, out);
}

void WeightSums::justify(std::uint32_t token, Proof& /*proof*/, ProofText& hints) {
  hints << "p" << ProofName(sums_[token].var);
}

bool WeightSums::refutes(std::uint32_t token, const Hypothesis& facts) {
  std::int64_t total = sums_[token].offset;
  for (const auto [lit, weight] : sums_[token].terms) total += facts.is_true(lit) ? weight : 0;
  return total > facts.upper(sums_[token].var);
}

}  // namespace asolve
