#include "asp/weights/weight_constraints.hpp"

#include <algorithm>

#include "asp/settings.hpp"
#include "asp/weights/weight_propagator.hpp"
#include "asp/weights/weight_sums.hpp"
#include "engine/proof/proof.hpp"
#include "support/lists.hpp"

namespace asolve {
namespace {

/// No larger relaxation would be solved in time.
constexpr std::size_t kMostStatedTerms = 300'000;

void freeze_all(Context& context, const std::vector<WeightedLit>& terms) {
  for (const WeightedLit& term : terms) context.freeze(term.lit);
}

/// Cuts the weights down to the bound, and returns by how much their sum exceeds it.
std::int64_t saturate(std::vector<WeightedLit>& terms, std::int64_t bound) {
  std::int64_t slack = -bound;
  for (WeightedLit& term : terms) {
    term.weight = std::min(term.weight, bound);
    slack += term.weight;
  }
  return slack;
}

}  // namespace

std::int64_t total_weight(std::span<const WeightedLit> terms) {
  std::int64_t total = 0;
  for (const WeightedLit& term : terms) total += term.weight;
  return total;
}

std::int64_t merge_terms(const Context& context, std::vector<WeightedLit>& terms) {
  std::sort(terms.begin(), terms.end(), [](const WeightedLit& a, const WeightedLit& b) { return a.lit < b.lit; });
  std::int64_t constant = 0;
  auto kept = terms.begin();
  for (auto term = terms.begin(); term != terms.end();) {
    const Lit lit(term->lit.var());
    std::int64_t weight = 0;
    for (; term != terms.end() && term->lit.var() == lit.var(); ++term) {
      weight += term->lit.negative() ? -term->weight : term->weight;
      if (term->lit.negative()) constant += term->weight;
    }
    if (context.is_assigned(lit)) {
      if (context.is_true(lit)) constant += weight;
    } else if (weight > 0) {
      *kept++ = {lit, weight};
    } else if (weight < 0) {
      *kept++ = {~lit, -weight};
      constant += weight;
    }
  }
  terms.erase(kept, terms.end());
  const auto heavier = [](const WeightedLit& a, const WeightedLit& b) { return a.weight > b.weight; };
  if (!std::is_sorted(terms.begin(), terms.end(), heavier)) std::stable_sort(terms.begin(), terms.end(), heavier);
  return constant;
}

std::int64_t normalize_sum(Context& context, std::vector<WeightedLit>& terms) {
  freeze_all(context, terms);
  return merge_terms(context, terms);
}

void WeightConstraints::add_at_least(Lit condition, std::vector<WeightedLit> terms, std::int64_t bound) {
  assert(context_.level() == 0);
  if (context_.is_false(condition) || context_.inconsistent()) return;
  WeightPropagator::Origin origin;
  if (Proof* proof = context_.proof()) {
    origin = {proof->name(0, terms),
              std::ranges::count(terms, condition.var(), [](WeightedLit term) { return term.lit.var(); }) > 0};
    proof->lemma(proof->text(~condition, ProofBound{origin.sum, bound}), proof->text("p", origin.sum));
  }
  const Citation citation(context_, [&](const Proof& proof) { return proof.text("p", origin.sum); });
  bound -= merge_terms(context_, terms);
  state(terms, {condition, bound, origin.sum});
  if (bound <= 0 || add_as_clauses(condition, terms, saturate(terms, bound))) return;
  terms.push_back({~condition, bound});
  bound -= normalize_sum(context_, terms);
  if (bound <= 0) return;
  const std::int64_t slack = saturate(terms, bound);
  if (slack < 0) {
    context_.add_clause({});
    return;
  }
  propagator().add(terms, slack, origin);
}

void WeightConstraints::state(std::span<const WeightedLit> terms, const StatedBound& bound) {
  if (bound.bound <= 0 || terms.size() <= 2 || stated_.element_count() >= kMostStatedTerms) return;
  stated_.add(terms);
  stated_bounds_.push_back(bound);
}

void WeightConstraints::add_heavy_at_most(Lit condition, std::span<const WeightedLit> terms, std::int64_t bound) {
  assert(context_.level() == 0);
  WeightPropagator::Origin origin;
  if (Proof* proof = context_.proof()) {
    origin.sum = proof->name(0, terms);
    proof->define(condition, ProofBound::at_most(origin.sum, bound));
  }
  const Citation citation(context_, [&](const Proof& proof) { return proof.text("p", origin.sum); });
  std::vector<WeightedLit> spared;
  std::int64_t open = 0;
  for (const auto [lit, weight] : terms) {
    if (context_.is_true(lit)) bound -= weight;
    if (context_.is_assigned(lit)) continue;
    spared.push_back({~lit, weight});
    open += weight;
  }
  if (bound < 0) context_.add_clause({~condition});
  if (bound < 0 || bound >= open) return;
  const WeightedLit guard{~condition, open - bound};
  spared.insert(std::ranges::lower_bound(spared, guard.weight, std::greater(), &WeightedLit::weight), guard);
  propagator().add(spared, open, origin);
}

IntVar WeightConstraints::add_total(std::span<const WeightedLit> terms) {
  if (sums_ == nullptr) sums_ = &context_.add_module<WeightSums>(Stage::counting, context_);
  const std::int64_t greatest = total_weight(terms);
  const IntVar total = context_.new_int_var(0, greatest);
  sums_->add(terms, total);
  std::vector<WeightedLit> missing;
  for (const auto [lit, weight] : terms) missing.push_back({~lit, weight});
  sums_->add(missing, ~total, -greatest);
  return total;
}

WeightPropagator& WeightConstraints::propagator() {
  if (propagator_ == nullptr)
    propagator_ = &context_.add_module<WeightPropagator>(Stage::counting, context_, settings_.busy_weights);
  return *propagator_;
}

/// One clause for each minimal set of terms that outweighs the slack.
bool WeightConstraints::add_as_clauses(Lit condition, const std::vector<WeightedLit>& terms, std::int64_t slack) {
  std::vector<std::int64_t> weight_from(terms.size() + 1);
  for (std::size_t i = terms.size(); i > 0; --i) weight_from[i - 1] = weight_from[i] + terms[i - 1].weight;
  // Long clauses count several times. One clause, or one for each term, is always better than a propagator.
  const std::size_t budget = std::max(3 * static_cast<std::size_t>(settings_.weight_clauses), 2 * terms.size() + 1);
  Lists<Lit> clauses;
  std::vector<std::size_t> chosen;
  for (std::size_t next = 0;;) {
    if (slack >= 0 && weight_from[next] > slack) {
      slack -= terms[next].weight;
      chosen.push_back(next++);
      continue;
    }
    if (slack < 0) {
      if (clauses.element_count() + chosen.size() + 1 > budget) return false;
      clauses.push(~condition);
      for (const std::size_t term : chosen) clauses.push(terms[term].lit);
      clauses.close();
    }
    if (chosen.empty()) break;
    slack += terms[chosen.back()].weight;
    next = chosen.back() + 1;
    chosen.pop_back();
  }
  for (std::uint32_t clause = 0; clause < clauses.size(); ++clause) context_.add_clause(clauses[clause]);
  return true;
}

}  // namespace asolve
