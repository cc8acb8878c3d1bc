// One priority of the objective, over integer variables.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "theories/cost_level.hpp"
#include "theories/linear/rows/integer_sum.hpp"

namespace asolve {

/// If the cost is one variable that an equation defines as a sum, gives that sum. The search then sees in which
/// direction each part costs.
IntegerSum flatten(const IntegerSum& cost, std::span<const IntegerSum> equations);

/// The same sum with a positive factor.
IntegerSum with_positive_factor(IntegerSum sum);

class IntegerCost final : public CostLevel {
 public:
  struct Definition {
    /// The cost is this plus the total of the BaseCost.
    IntegerSum numeric;
    std::function<std::int64_t()> base_total;
    /// The cost is at most `step * total + offset`, and `total` can always be made as small as that allows.
    IntVar total;
    Number step;
    Number offset;
    std::function<bool()> is_unbounded;
    std::function<LiteralForm()> literal_form;
  };

  IntegerCost(Context& context, Definition definition) : context_(context), definition_(std::move(definition)) {}

  Best settle() override;
  Lit at_most(const Number& bound) override;
  Lit below(const Number& bound) override;
  [[nodiscard]] std::optional<Number> lower_bound() const override;
  [[nodiscard]] bool integral() const override;
  ProofName name_in(Proof& proof) override;
  LiteralForm literal_form() override { return definition_.literal_form(); }

 private:
  Lit total_at_most(const Number& steps);

  Context& context_;
  Definition definition_;
};

}  // namespace asolve
