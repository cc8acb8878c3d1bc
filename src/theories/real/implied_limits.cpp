#include "theories/real/implied_limits.hpp"

#include "theories/real/integer_columns.hpp"

namespace asolve {
namespace {

/// Beyond this, the bound of an integer is taken to creep, and is left to the simplex.
constexpr std::uint32_t kMovesPerLevel = 16;
constexpr std::uint32_t kIdleVisitsPerSkip = 16;

}  // namespace

void ImpliedLimits::add(Column column) {
  if (simplex_.definition(column).empty() || std::exchange(added_.grow_to(column), 1) != 0) return;
  for (const bool flip : {false, true}) {
    const std::uint32_t index = size32(inequalities_);
    std::vector<Term>& terms = inequalities_.emplace_back().terms;
    terms.push_back({Side(column, !flip), 1});
    for (const auto& [variable, coefficient] : simplex_.definition(column)) {
      terms.push_back({Side(variable, flip != (coefficient.sign() < 0)), coefficient.abs()});
    }
    for (const Term& term : terms) occurrences_.grow_to(term.side).push_back(index);
    enqueue(index);
  }
}

void ImpliedLimits::enqueue(std::uint32_t inequality) {
  if (!std::exchange(inequalities_[inequality].queued, true)) queue_.push_back(inequality);
}

bool ImpliedLimits::propagate() {
  for (; read_ < simplex_.limits().size(); ++read_) {
    const Side side = simplex_.limits()[read_].side;
    if (!occurrences_.covers(side)) continue;
    engine_.add_ticks(1 + occurrences_[side].size());
    for (const std::uint32_t inequality : occurrences_[side]) enqueue(inequality);
  }
  bool consistent = true;
  for (const std::uint32_t index : queue_) {
    inequalities_[index].queued = false;
    consistent = consistent && visit(index);
  }
  queue_.clear();
  return consistent;
}

void ImpliedLimits::undo(Moment kept) {
  read_ = std::min(read_, simplex_.limits().size());
  while (!derivations_.empty() && is_after(derivations_.back().when, kept)) derivations_.pop_back();
}

bool ImpliedLimits::visit(std::uint32_t index) {
  Inequality& inequality = inequalities_[index];
  if (inequality.visits_to_skip > 0 && engine_.level() > 0) {
    --inequality.visits_to_skip;
    return true;
  }
  const std::uint64_t before = derived_;
  const bool consistent = propagate_inequality(index);
  inequality.idle_visits = derived_ == before ? inequality.idle_visits + 1 : 0;
  inequality.visits_to_skip = inequality.idle_visits / kIdleVisitsPerSkip;
  return consistent;
}

bool ImpliedLimits::propagate_inequality(std::uint32_t index) {
  const std::vector<Term>& terms = inequalities_[index].terms;
  const LimitStack& limits = simplex_.limits();
  const auto is_watched = [&](Side side) { return link_.has_guarded(side) || link_.integer_at(side).valid(); };
  std::uint32_t unlimited = kNoIndex;
  for (std::uint32_t term = 0; term < terms.size(); ++term) {
    if (limits.has(terms[term].side)) continue;
    if (unlimited != kNoIndex || !is_watched(terms[term].side)) return true;
    unlimited = term;
  }
  engine_.add_ticks(3 * terms.size());
  DeltaNumber least;
  for (const auto& [side, weight] : terms) {
    if (limits.has(side)) least.add_product(limits.value(side), side.negative() ? -weight : weight);
  }
  if (unlimited != kNoIndex) return derive(index, unlimited, least / terms[unlimited].weight);
  // The simplex will find this clash.
  if (least.sign() > 0) return true;
  for (std::uint32_t term = 0; term < terms.size(); ++term) {
    const auto& [side, weight] = terms[term];
    if (is_watched(side) && !derive(index, term, least / weight - signed_for(side, limits.value(side)))) return false;
  }
  return true;
}

/// `lower` is the implied lower limit on the negative of the term's signed column.
bool ImpliedLimits::derive(std::uint32_t inequality, std::uint32_t term, const DeltaNumber& lower) {
  const Side side = ~inequalities_[inequality].terms[term].side;
  for (const std::uint32_t guarded : link_.excluded_by({side, signed_for(side, lower)})) {
    const Lit excluded = ~link_.guarded(guarded).condition;
    if (!engine_.is_true(excluded) && !engine_.imply(excluded, record(inequality, term, guarded))) return false;
  }
  const IntVar var = link_.integer_at(side);
  if (!var.valid()) return true;
  const std::int64_t value = clamp_to_range(lower.ceil());
  if (value <= engine_.lower(var)) return true;
  // Bounds that run out of range mostly stem from a clash, which the simplex will prove.
  if (value >= kIntLimit && !engine_.has_lower(~var)) return true;
  Moves& moves = moves_.grow_to(side);
  if (moves.level != engine_.level()) moves = {engine_.level(), 0};
  if (moves.count == kMovesPerLevel) return true;
  ++moves.count;
  return engine_.tighten(var, value, record(inequality, term, kNoIndex));
}

Reason ImpliedLimits::record(std::uint32_t inequality, std::uint32_t term, std::uint32_t guarded) {
  ++derived_;
  derivations_.push_back({inequality, term, guarded, simplex_.limits().size(), engine_.now()});
  return because(size32(derivations_) - 1);
}

void ImpliedLimits::explain(std::uint32_t token, Lit /*lit*/, Moment /*when*/, Explanation& out) {
  const SideLimit& excluded = link_.guarded(derivations_[token].guarded).limit;
  trace(derivations_[token], signed_for(excluded.side, excluded.value), out);
}

void ImpliedLimits::explain_bound(std::uint32_t token, Bound needed, Moment /*when*/, Explanation& out) {
  trace(derivations_[token], {(~needed).value}, out);
}

void ImpliedLimits::trace(const Derivation& derivation, const DeltaNumber& excluded, Explanation& out) {
  const std::vector<Term>& terms = inequalities_[derivation.inequality].terms;
  DeltaNumber excess = excluded * terms[derivation.term].weight;
  premises_.clear();
  for (std::uint32_t term = 0; term < terms.size(); ++term) {
    if (term == derivation.term) continue;
    const auto& [side, weight] = terms[term];
    const std::uint32_t limit = simplex_.limits().current_at(side, derivation.limit_count);
    excess.add_product(signed_for(side, simplex_.limits()[limit].value), weight);
    premises_.push_back({limit, weight});
  }
  link_.trace(premises_, std::move(excess), out);
}

}  // namespace asolve
