#include "theories/real/propagators/implied_bounds.hpp"

#include "engine/proof/proof.hpp"
#include "theories/linear/simplex/integer_columns.hpp"

namespace asolve {
namespace {

/// Beyond this, the bound of an integer is taken to creep, and is left to the simplex.
constexpr std::uint32_t kMovesPerLevel = 16;
constexpr std::uint32_t kIdleVisitsPerSkip = 16;

}  // namespace

void ImpliedBounds::add(Column column) {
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

void ImpliedBounds::enqueue(std::uint32_t inequality) {
  if (!std::exchange(inequalities_[inequality].queued, true)) queue_.push_back(inequality);
}

bool ImpliedBounds::propagate() {
  for (; read_ < simplex_.bounds().size(); ++read_) {
    const Side side = simplex_.bounds()[read_].side;
    if (!occurrences_.covers(side)) continue;
    context_.add_ticks(1 + occurrences_[side].size());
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

void ImpliedBounds::undo(Moment kept) {
  read_ = std::min(read_, simplex_.bounds().size());
  while (!derivations_.empty() && is_after(derivations_.back().when, kept)) derivations_.pop_back();
}

bool ImpliedBounds::visit(std::uint32_t index) {
  Inequality& inequality = inequalities_[index];
  if (inequality.visits_to_skip > 0 && context_.level() > 0) {
    --inequality.visits_to_skip;
    return true;
  }
  const std::uint64_t before = derived_;
  const bool consistent = propagate_inequality(index);
  inequality.idle_visits = derived_ == before ? inequality.idle_visits + 1 : 0;
  inequality.visits_to_skip = inequality.idle_visits / kIdleVisitsPerSkip;
  return consistent;
}

bool ImpliedBounds::propagate_inequality(std::uint32_t index) {
  const std::vector<Term>& terms = inequalities_[index].terms;
  const ColumnBounds& bounds = simplex_.bounds();
  const auto is_watched = [&](Side side) { return link_.has_guarded(side) || link_.integer_at(side).valid(); };
  std::uint32_t unbounded = kNoIndex;
  for (std::uint32_t term = 0; term < terms.size(); ++term) {
    if (bounds.has(terms[term].side)) continue;
    if (unbounded != kNoIndex || !is_watched(terms[term].side)) return true;
    unbounded = term;
  }
  context_.add_ticks(3 * terms.size());
  DeltaNumber least;
  for (const auto& [side, weight] : terms) {
    if (bounds.has(side)) least.add_product(bounds.value(side), side.negative() ? -weight : weight);
  }
  if (unbounded != kNoIndex) return derive(index, unbounded, least / terms[unbounded].weight);
  // The simplex will find this clash.
  if (least.sign() > 0) return true;
  for (std::uint32_t term = 0; term < terms.size(); ++term) {
    const auto& [side, weight] = terms[term];
    if (is_watched(side) && !derive(index, term, least / weight - signed_for(side, bounds.value(side)))) return false;
  }
  return true;
}

/// `lower` is the implied lower bound on the negative of the term's signed column.
bool ImpliedBounds::derive(std::uint32_t inequality, std::uint32_t term, const DeltaNumber& lower) {
  const Side side = ~inequalities_[inequality].terms[term].side;
  for (const std::uint32_t guarded : link_.excluded_by({side, signed_for(side, lower)})) {
    const Lit excluded = ~link_.guarded(guarded).condition;
    if (!context_.is_true(excluded) && !context_.imply(excluded, record(inequality, term, guarded))) return false;
  }
  const IntVar var = link_.integer_at(side);
  if (!var.valid()) return true;
  const std::int64_t value = clamp_to_range(lower.ceil());
  if (value <= context_.lower(var)) return true;
  // Bounds that run out of range mostly stem from a clash, which the simplex will prove.
  if (value >= kIntLimit && !context_.has_lower(~var)) return true;
  Moves& moves = moves_.grow_to(side);
  if (moves.level != context_.level()) moves = {context_.level(), 0};
  if (moves.count == kMovesPerLevel) return true;
  ++moves.count;
  return context_.tighten(var, value, record(inequality, term, kNoIndex));
}

Reason ImpliedBounds::record(std::uint32_t inequality, std::uint32_t term, std::uint32_t guarded) {
  ++derived_;
  derivations_.push_back({inequality, term, guarded, simplex_.bounds().size(), context_.now()});
  return because(size32(derivations_) - 1);
}

void ImpliedBounds::explain(std::uint32_t token, Lit /*lit*/, Moment /*when*/, Explanation& out) {
  const ColumnBound& excluded = link_.guarded(derivations_[token].guarded).bound;
  trace(derivations_[token], signed_for(excluded.side, excluded.value), out);
}

void ImpliedBounds::explain_bound(std::uint32_t token, Bound needed, Moment /*when*/, Explanation& out) {
  trace(derivations_[token], {(~needed).value}, out);
}

void ImpliedBounds::justify(std::uint32_t token, Proof& proof, ProofText& hints) {
  hints << "p" << link_.name_of(proof, inequalities_[derivations_[token].inequality].terms[0].side.var());
}

void ImpliedBounds::trace(const Derivation& derivation, const DeltaNumber& excluded, Explanation& out) {
  const std::vector<Term>& terms = inequalities_[derivation.inequality].terms;
  DeltaNumber excess = excluded * terms[derivation.term].weight;
  premises_.clear();
  for (std::uint32_t term = 0; term < terms.size(); ++term) {
    if (term == derivation.term) continue;
    const auto& [side, weight] = terms[term];
    const std::uint32_t bound = simplex_.bounds().current_at(side, derivation.bound_count);
    excess.add_product(signed_for(side, simplex_.bounds()[bound].value), weight);
    premises_.push_back({bound, weight});
  }
  link_.trace(premises_, std::move(excess), out);
}

}  // namespace asolve
