#include "asp/relaxation/linear_bound.hpp"

#include <algorithm>
#include <cmath>

#include "engine/proof/proof.hpp"

namespace asolve {

std::uint32_t LinearBound::column_of(Var var) {
  std::uint32_t& column = columns_.grow_to(var, kNoIndex);
  if (column == kNoIndex) {
    column = size32(variables_);
    variables_.push_back(var);
  }
  return column;
}

LinearBound::LinearBound(Engine& engine, const WeightConstraints& weights, std::span<const WeightedLit> sum,
                         std::size_t most_terms)
    : engine_(engine), sum_(sum.begin(), sum.end()), rows_(engine, weights, sum, most_terms) {
  if (!sum.empty()) unit_ = static_cast<double>(total_weight(sum)) / static_cast<double>(sum.size());
  std::vector<double> costs;
  for (const auto [lit, weight] : sum) {
    if (engine.is_true(lit) || (lit.negative() && !engine.is_false(lit))) constant_ += static_cast<double>(weight);
    if (engine.is_assigned(lit)) continue;
    costs.resize(std::max(costs.size(), std::size_t{column_of(lit.var())} + 1));
    costs[column_of(lit.var())] += static_cast<double>(lit.negative() ? -weight : weight) / unit_;
  }
  Lists<PrimalDual::Entry> entries;
  std::vector<double> bounds;
  for (std::uint32_t row = 0; row < rows_.size(); ++row) {
    const double unit = row_units_.emplace_back(std::ranges::max(rows_.terms(row), {}, &WeightedLit::weight).weight);
    std::int64_t bound = rows_.bound(row);
    for (const auto [lit, weight] : rows_.terms(row)) {
      if (lit.negative()) bound -= weight;
      entries.push(
          {column_of(lit.var()), static_cast<float>(static_cast<double>(lit.negative() ? -weight : weight) / unit)});
    }
    entries.close();
    bounds.push_back(static_cast<double>(bound) / unit);
  }
  costs.resize(variables_.size());
  program_.emplace(std::move(entries), std::move(bounds), std::move(costs));
}

void LinearBound::improve(std::uint64_t ticks, double enough) {
  const std::uint64_t end = engine_.ticks() + ticks;
  do {
    engine_.add_ticks(program_->iterate());
  } while (engine_.ticks() < end && !has_converged() && bound() <= enough && !engine_.stop_requested());
}

std::optional<ReducedCosts> LinearBound::reduced_costs(std::int64_t greatest) {
  constexpr double kRoom = 0x1p57;
  constexpr double kFinestScale = 0x1p24;
  const auto multiplier = [&](std::uint32_t row) { return program_->multipliers()[row] * unit_ / row_units_[row]; };
  double magnitude = 1 + static_cast<double>(total_weight(sum_)) + std::abs(static_cast<double>(greatest));
  for (std::uint32_t row = 0; row < rows_.size(); ++row) {
    magnitude += multiplier(row) * static_cast<double>(total_weight(rows_.terms(row)) + rows_.bound(row));
  }
  if (!(magnitude < kRoom)) return std::nullopt;
  ReducedCosts result{static_cast<std::int64_t>(std::min(kFinestScale, kRoom / magnitude)), 0, {}, {}};
  for (const auto [lit, weight] : sum_) result.terms.push_back({lit, weight * result.scale});
  for (std::uint32_t row = 0; row < rows_.size(); ++row) {
    const auto factor = static_cast<std::int64_t>(std::round(multiplier(row) * static_cast<double>(result.scale)));
    if (factor <= 0) continue;
    result.offset += factor * rows_.bound(row);
    for (const auto [lit, weight] : rows_.terms(row)) result.terms.push_back({lit, -factor * weight});
    if (Proof* proof = engine_.proof()) result.premises += proof->text(factor, rows_.prove(*proof, row)).text;
  }
  engine_.add_ticks(4 * result.terms.size());
  result.offset += merge_terms(engine_, result.terms);
  // Most are what is left of an exact 0. Together they are worth a hundredth of the gap.
  std::int64_t spare = (greatest * result.scale - result.offset) / 100;
  while (!result.terms.empty() && (spare -= result.terms.back().weight) >= 0) result.terms.pop_back();
  if (greatest * result.scale < result.offset) result.terms.clear();
  result.offset += normalize_sum(engine_, result.terms);
  return result;
}

std::vector<Lit> LinearBound::rounded_solution() const {
  const std::span<const double> values = program_->values();
  std::vector<Lit> lits;
  for (const Var var : variables_) {
    if (engine_.is_frozen(var) && !engine_.is_assigned(Lit(var))) lits.emplace_back(var, values[columns_[var]] < 0.01);
  }
  // What is certain comes first, and then what is partly true.
  std::ranges::stable_sort(lits, std::greater(), [&](Lit lit) {
    const double value = values[columns_[lit.var()]];
    return lit.negative() ? -value : value;
  });
  return lits;
}

}  // namespace asolve
