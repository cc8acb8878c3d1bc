#include "asp/weights/weight_propagator.hpp"

#include <algorithm>
#include <new>

#include "asp/weights/weight_constraints.hpp"
#include "engine/audit/hypothesis.hpp"
#include "engine/proof/proof.hpp"

namespace asolve {

void WeightPropagator::add(std::span<const WeightedLit> terms, std::int64_t slack, Origin origin) {
  if (context_.proof() != nullptr) origins_.push_back(origin);
  if (terms_.size() + terms.size() >= kNoIndex) throw std::bad_alloc();
  const std::uint32_t first = size32(terms_);
  const std::uint32_t index = size32(constraints_);
  for (const auto [lit, weight] : terms) {
    watches_.add(~lit, {index, size32(terms_)});
    terms_.push_back({lit, index, weight});
  }
  lost_.resize(terms_.size());
  explained_.push_back(0);
  has_counter_.push_back(false);
  constraints_.push_back({slack, slack, terms[0].weight, first, size32(terms_), first, first});
  imply_heavy_terms(constraints_.back());
}

void WeightPropagator::imply_heavy_terms(Constraint& constraint) {
  const bool one_cause = constraint.lost_end == constraint.first + 1 && !checks_;
  const Reason cause = one_cause ? Reason::implied_by(~terms_[lost_[constraint.first]].lit) : Reason();
  std::uint32_t term = constraint.open;
  for (; term < constraint.end && terms_[term].weight > constraint.slack; ++term) {
    // A false term that is not counted yet leads to the conflict when the trail is read that far.
    if (!context_.is_assigned(terms_[term].lit)) context_.imply(terms_[term].lit, one_cause ? cause : because(term));
  }
  context_.add_ticks((term - constraint.open) / 4);
  constraint.open = term;
  constraint.open_weight = term < constraint.end ? terms_[term].weight : 0;
}

bool WeightPropagator::propagate() {
  const Trail& trail = context_.trail();
  for (; cursor_ < trail.size(); ++cursor_) {
    const std::span<const Watch> watches = watches_[trail[cursor_]];
    context_.add_ticks(2 * watches.size());
    for (const Watch watch : watches) {
      Constraint& constraint = constraints_[watch.constraint];
      changes_.push_back({cursor_, watch.constraint, constraint.open});
      lost_[constraint.lost_end++] = watch.term;
      constraint.slack -= terms_[watch.term].weight;
      if (constraint.slack >= constraint.open_weight) continue;
      if (constraint.slack < 0) {
        clash_.clear();
        explain_slack(constraint, 0, clash_);
        return context_.fail(clash_, because(watch.term));
      }
      imply_heavy_terms(constraint);
    }
  }
  return true;
}

void WeightPropagator::undo(Moment kept) {
  for (; !changes_.empty() && changes_.back().position >= kept.lits; changes_.pop_back()) {
    const Change& change = changes_.back();
    Constraint& constraint = constraints_[change.constraint];
    constraint.slack += terms_[lost_[--constraint.lost_end]].weight;
    if (constraint.open == change.open) continue;
    constraint.open = change.open;
    constraint.open_weight = terms_[change.open].weight;
  }
  cursor_ = std::min(cursor_, kept.lits);
}

void WeightPropagator::explain_slack(const Constraint& constraint, std::int64_t limit, Explanation& out) {
  std::int64_t slack = constraint.full_slack;
  std::uint32_t end = constraint.first;
  while (slack >= limit) slack -= terms_[lost_[end++]].weight;
  explained_[static_cast<std::size_t>(&constraint - constraints_.data())] += std::max(end - constraint.first, 2U) - 2;
  // The latest terms are the best to leave out.
  while (end > constraint.first) {
    const Term& term = terms_[lost_[--end]];
    if (slack + term.weight < limit) {
      slack += term.weight;
    } else {
      out.add(~term.lit);
    }
  }
}

void WeightPropagator::explain(std::uint32_t token, Lit /*lit*/, Moment /*when*/, Explanation& out) {
  explain_slack(constraints_[terms_[token].constraint], terms_[token].weight, out);
}

void WeightPropagator::report(CounterSink& counters) const {
  counters.add("constraints", constraints_.size());
  counters.add("counter variables", counter_variables_);
}

void WeightPropagator::justify(std::uint32_t token, Proof& /*proof*/, ProofText& hints) {
  const Origin origin = origins_[terms_[token].constraint];
  if (origin.is_merged) hints << "?" << terms_[token].lit;
  hints << "p" << origin.sum;
}

bool WeightPropagator::refutes(std::uint32_t token, const Hypothesis& facts) {
  const Constraint& constraint = constraints_[terms_[token].constraint];
  std::int64_t slack = constraint.full_slack;
  for (std::uint32_t term = constraint.first; term < constraint.end; ++term) {
    if (facts.is_false(terms_[term].lit)) slack -= terms_[term].weight;
  }
  return slack < 0;
}

}  // namespace asolve
