#include "solve/optimisation/relaxation_guide.hpp"

#include "engine/proof/proof.hpp"
#include "support/wide.hpp"

namespace asolve {

bool RelaxationGuide::improve(std::uint64_t ticks, std::int64_t least, std::int64_t greatest) {
  Engine& engine = worker_.engine;
  if (!engine.propagate()) return false;
  if (!relaxation_) relaxation_.emplace(engine, worker_.thread.host().weights, terms_);
  const auto ceiling = static_cast<double>(greatest);
  relaxation_->improve(ticks, ceiling + 0.1);
  // Reduced costs that leave a much wider gap than the cores do would hardly ever propagate.
  const double useful = std::max(0.0, static_cast<double>(least) - (ceiling - static_cast<double>(least)) / 4);
  const double installed = static_cast<double>(offset_) / static_cast<double>(scale_);
  const double bound = relaxation_->bound();
  const double hope = relaxation_->outlook();
  is_done_ = relaxation_->has_converged() || hope <= useful || hope - bound < (ceiling - bound) / 1000;
  if (bound <= useful || bound - installed <= (ceiling - installed) / (is_done_ ? 1000 : 10)) return false;
  const std::optional<ReducedCosts> reduced = relaxation_->reduced_costs(greatest);
  is_done_ = is_done_ || !reduced;
  if (!reduced) return false;
  retire();
  Objective& objective = worker_.thread.objective();
  sum_ = objective.add_sum(reduced->terms);
  scale_ = reduced->scale;
  offset_ = reduced->offset;
  if (Proof* proof = engine.proof()) {
    const ProofName whole = proof->name(0, terms_);
    link_ = proof->name(0, scale_, whole, -1, ProofName(objective.sum_variable(sum_)));
    proof->lemma(proof->text(ProofBound{link_, offset_}), proof->text("s", -1, link_, reduced->premises, ";"));
    proof->infer(proof->text("p", link_));
  }
  return true;
}

std::int64_t RelaxationGuide::lower_bound() const { return static_cast<std::int64_t>(ceil_divide(offset_, scale_)); }

Lit RelaxationGuide::at_most(std::int64_t greatest) {
  if (sum_ == kNoIndex) return kTrue;
  return worker_.engine.bound_lit(
      asolve::at_most(worker_.thread.objective().sum_variable(sum_), greatest * scale_ - offset_));
}

void RelaxationGuide::cite(ProofText& hints) const {
  if (sum_ != kNoIndex) hints << "p" << link_;
}

void RelaxationGuide::retire() {
  if (sum_ != kNoIndex) worker_.thread.objective().remove_sum(std::exchange(sum_, kNoIndex));
}

}  // namespace asolve
