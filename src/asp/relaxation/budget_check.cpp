#include "asp/relaxation/budget_check.hpp"

#include <algorithm>

#include "engine/clauses/clause_store.hpp"
#include "engine/proof/proof.hpp"
#include "engine/settings.hpp"

namespace asolve {
namespace {

/// The search has many times the ticks of the relaxation, and of one pass over the clauses.
constexpr std::uint64_t kPatience = 20;
constexpr std::uint64_t kLeastConflicts = 1000;
/// After a relaxation is solved, the search runs so many times as long before the next.
constexpr std::uint64_t kPause = 16;
/// A relaxation that is too large to be solved in its share of the ticks would only take memory.
constexpr std::uint64_t kTicksPerTerm = 1000;
constexpr std::size_t kFewestTerms = 50'000;

}  // namespace

bool BudgetCheck::is_due() const {
  const Proof* const proof = engine_.proof();
  if (engine_.ticks() < resume_at_ || (proof != nullptr && proof->is_drat())) return false;
  if (engine_.settings().forces_techniques()) return true;
  return engine_.conflicts() >= first_conflict_ + kLeastConflicts &&
         engine_.ticks() >= kPatience * (2 * spent_ + engine_.clauses().words());
}

void BudgetCheck::begin() {
  const Lists<WeightedLit>& all = weights_.stated_terms();
  stated_ = kNoIndex;
  for (std::uint32_t index = 0; index < all.size(); ++index) {
    if (!engine_.is_true(weights_.stated_bounds()[index].condition)) continue;
    if (stated_ == kNoIndex || all[index].size() > all[stated_].size()) stated_ = index;
  }
  terms_.clear();
  budget_ = 0;
  if (stated_ != kNoIndex) {
    for (const auto [lit, weight] : all[stated_]) terms_.push_back({~lit, weight});
    budget_ = total_weight(terms_) - weights_.stated_bounds()[stated_].bound;
  }
  relaxation_.emplace(engine_, weights_, terms_,
                      std::clamp<std::size_t>(engine_.ticks() / kTicksPerTerm, kFewestTerms, LinearBound::kMostTerms));
}

void BudgetCheck::add_constraint() {
  std::optional<ReducedCosts> reduced = relaxation_->reduced_costs(budget_);
  if (!reduced) return;
  for (WeightedLit& term : reduced->terms) term.weight = -term.weight;
  const Citation citation(engine_, [&](Proof& proof) {
    ProofText hints = proof.text("s", -1, proof.name(0, reduced->terms), reduced->premises);
    if (stated_ != kNoIndex) hints << reduced->scale << weights_.stated_bounds()[stated_].sum;
    return hints << ";";
  });
  weights_.add_at_least(kTrue, reduced->terms, reduced->offset - reduced->scale * budget_);
  ++added_constraints_;
}

void BudgetCheck::run() {
  engine_.backtrack(0);
  if (!engine_.propagate()) return;
  const std::uint64_t start = engine_.ticks();
  const bool is_forced = engine_.settings().forces_techniques();
  if (!relaxation_) begin();
  const auto budget = static_cast<double>(budget_);
  relaxation_->improve(is_forced ? 10'000 : start / kPatience - std::min(spent_, start / kPatience), budget + 0.1);
  const double bound = relaxation_->bound();
  const double hope = relaxation_->outlook();
  const bool is_settled = relaxation_->has_converged() || hope < budget / 2 || hope - bound < (budget - bound) / 20;
  if (is_settled || is_forced || bound > budget + 0.1) {
    if (bound > budget / 2 + 0.01) add_constraint();
    relaxation_.reset();
    resume_at_ = kPause * engine_.ticks();
    first_conflict_ = engine_.conflicts();
  }
  spent_ += engine_.ticks() - start;
}

}  // namespace asolve
