#include "theories/real/real_sums.hpp"

#include <map>

#include "theories/linear/simplex/integer_columns.hpp"
#include "theories/real/propagators/case_hull.hpp"
#include "theories/real/propagators/feasibility.hpp"
#include "theories/real/propagators/implied_bounds.hpp"
#include "theories/real/propagators/integer_diving.hpp"
#include "theories/settings.hpp"
#include "theories/translation_stopped.hpp"

namespace asolve {

RealSums::RealSums(Context& context, const RealRows& rows, const TheorySettings& settings)
    : context_(context),
      rows_(rows),
      integers_(rows.integers()),
      settings_(settings),
      link_(context.add_module<BoundLink>(Stage::linear, context, static_cast<std::uint32_t>(settings.greedy_pivots),
                                          static_cast<std::uint32_t>(settings.shift_columns))),
      simplex_(link_.simplex()),
      implied_(context.add_module<ImpliedBounds>(Stage::global, context, link_)),
      // The cheapest modules are asked first for a decision.
      diving_(context.add_module<IntegerDiving>(Stage::counting, context, link_)) {
  if (settings.propagate_reals && settings.case_hull && context.proof() == nullptr)
    context.add_module<CaseHull>(Stage::linear, context, link_);
  context.add_module<Feasibility>(Stage::simplex, context, link_);
}

void RealSums::add(std::span<const RealRow* const> rows) {
  images_.resize(integers_.size());
  std::vector<const RealRow*> remaining;
  // Substitution can make numbers with millions of digits. It happens only while a step is translated.
  bool has_substituted = false;
  const auto poll = [&] {
    if (has_substituted) throw_if_stopped(context_);
  };
  for (const RealRow* row : rows) {
    poll();
    if (!row->bounds_cost) dive_on(row->sum);
    if (settings_.simplify_constraints && context_.proof() == nullptr && substitute(*row)) {
      has_substituted = true;
    } else {
      remaining.push_back(row);
    }
  }
  // Also what only a replaced unknown depends on needs a value.
  for (const RealRow* row : rows) {
    poll();
    for (const auto& term : row->sum) column_of(resolve(term.variable).base);
  }
  for (const RealRow* row : remaining) {
    poll();
    const Affine<Column> image = image_of(row->sum);
    const auto add_bound = [&](bool upper, const DeltaNumber& right_side) {
      const Side side(image.base, upper != (image.factor.sign() < 0));
      link_.add(row->condition, {side, (right_side - DeltaNumber{image.offset}) / image.factor});
    };
    if (row->lower) add_bound(false, *row->lower);
    if (row->upper) add_bound(true, *row->upper);
    if (settings_.propagate_reals) implied_.add(image.base);
  }
}

void RealSums::set_goal(std::int32_t priority, const LinearForm<Unknown>& sum) {
  images_.resize(integers_.size());
  dive_on(sum);
  const Affine<Column> image = image_of(sum);
  diving_.set_goal(priority, Side(image.base, image.factor.sign() < 0));
}

void RealSums::dive_on(const LinearForm<Unknown>& sum) {
  for (const auto& term : sum) {
    const IntVar var = integers_[term.variable];
    if (!var.valid() || !mixed_integers_.insert(var).second) continue;
    link_.link(var);
    diving_.add(var);
  }
}

/// An equation between two unknowns that always holds replaces one of them. Its bounds then merge with those of the
/// other, where they would have needed a row that every pivot on the other rewrites.
bool RealSums::substitute(const RealRow& row) {
  if (!context_.is_true(row.condition) || row.lower != row.upper || !row.lower || row.sum.size() != 2) return false;
  LinearForm<Unknown> sum = row.sum;
  Number constant = row.lower->real - resolve(sum);
  constant /= normalise(sum);
  if (sum.size() != 2) return false;
  const auto is_replaceable = [&](Unknown unknown) {
    return !integers_[unknown].valid() && !images_[unknown].column.valid();
  };
  if (!is_replaceable(sum[1].variable)) std::swap(sum[0], sum[1]);
  const auto& [replaced, coefficient] = sum[1];
  if (!is_replaceable(replaced)) return false;
  Affine<Unknown> alias{sum[0].variable, -sum[0].coefficient / coefficient, constant / coefficient};
  // Digits can pile up along a chain of equations. That is left to the simplex, which can be stopped.
  if (!fits_words(alias.factor) || !fits_words(alias.offset)) return false;
  images_[replaced].alias = std::move(alias);
  return true;
}

RealSums::Affine<Unknown> RealSums::resolve(Unknown unknown) {
  std::vector<Unknown> path;
  for (; images_[unknown].alias.base.valid(); unknown = images_[unknown].alias.base) path.push_back(unknown);
  Affine<Unknown> resolved{unknown};
  for (; !path.empty(); path.pop_back()) {
    Affine<Unknown>& alias = images_[path.back()].alias;
    resolved = alias = {unknown, alias.factor * resolved.factor, alias.factor * resolved.offset + alias.offset};
  }
  return resolved;
}

Number RealSums::resolve(LinearForm<Unknown>& sum) {
  Number constant;
  for (auto& term : sum) {
    const Affine<Unknown> resolved = resolve(term.variable);
    constant += term.coefficient * resolved.offset;
    term = {resolved.base, term.coefficient * resolved.factor};
  }
  return constant;
}

Column RealSums::column_of(Unknown unknown) {
  Column& column = images_[unknown].column;
  if (!column.valid())
    column = integers_[unknown].valid() ? link_.link(integers_[unknown]).var() : simplex_.add_variable();
  if (context_.proof() != nullptr) link_.set_name(column, rows_.name_of(unknown));
  return column;
}

RealSums::Affine<Column> RealSums::image_of(LinearForm<Unknown> sum) {
  Number offset = resolve(sum);
  LinearForm<Column> columns;
  for (auto& [unknown, coefficient] : sum) columns.push_back({column_of(unknown), std::move(coefficient)});
  auto [column, factor] = simplex_.column_for(std::move(columns));
  return {column, std::move(factor), std::move(offset)};
}

bool RealSums::has_open_integer() const {
  return std::any_of(mixed_integers_.begin(), mixed_integers_.end(), [&](IntVar var) {
    return std::min(context_.bounds().root_lower(var), context_.bounds().root_lower(~var)) == -kIntLimit;
  });
}

void RealSums::copy_integer_rows(const RowSolvers& solvers) {
  std::vector<IntVar> reached;
  std::copy_if(mixed_integers_.begin(), mixed_integers_.end(), std::back_inserter(reached),
               [&](IntVar var) { return has_wide_domain(context_, var); });
  if (reached.empty()) return;
  const std::vector<IntegerRow> rows = solvers.rows(false);
  std::map<IntVar, std::vector<std::uint32_t>> occurrences;
  for (std::uint32_t index = 0; index < rows.size(); ++index) {
    if (rows[index].terms.size() < 2 || context_.is_false(rows[index].condition)) continue;
    for (const auto& term : rows[index].terms) {
      if (has_wide_domain(context_, term.var)) occurrences[IntVar(term.var.var())].push_back(index);
    }
  }
  std::vector<bool> seen(rows.size());
  while (!reached.empty()) {
    const auto found = occurrences.extract(reached.back());
    reached.pop_back();
    if (found.empty()) continue;
    for (const std::uint32_t index : found.mapped()) {
      if (seen[index]) continue;
      seen[index] = true;
      const IntegerRow& row = rows[index];
      for (const auto& term : row.terms) reached.emplace_back(term.var.var());
      const ColumnBound bound = bound_of_row(simplex_, row, [&](IntVar var) { return link_.link(var); });
      if (copied_.emplace(row.condition, bound).second) link_.add(row.condition, bound);
    }
  }
}

std::optional<Number> RealSums::lower_bound(const LinearForm<Unknown>& sum) {
  const auto kept_bound = [&](Column column, const Number& factor) -> std::optional<Number> {
    const std::uint32_t bound = simplex_.bounds().current_at(Side(column, factor.sign() < 0), simplex_.kept_bounds());
    if (bound == kNoIndex) return {};
    return simplex_.bounds()[bound].value.real * factor;
  };
  const Affine<Column> image = image_of(sum);
  std::optional<Number> best = kept_bound(image.base, image.factor);
  std::optional<Number> by_terms;
  for (const auto& [column, coefficient] : simplex_.definition(image.base)) {
    const std::optional<Number> right_side = kept_bound(column, coefficient * image.factor);
    by_terms = right_side ? std::optional(by_terms.value_or(0) + *right_side) : std::nullopt;
    if (!right_side) break;
  }
  best = std::max(best, by_terms);
  if (best) *best += image.offset;
  return best;
}

Minimum RealSums::minimise(std::int32_t priority, const LinearForm<Unknown>& sum) {
  if (last_minimised_ <= priority) link_.release();
  last_minimised_ = priority;
  const Affine<Column> image = image_of(sum);
  const Side goal(image.base, image.factor.sign() < 0);
  const bool bounded = simplex_.optimise(goal, false) == Simplex::Outcome::solved;
  const DeltaNumber best = simplex_.value(image.base);
  const DeltaNumber taken{best.delta.is_zero() ? best.real : best.at(simplex_.concrete_delta())};
  link_.hold(~goal, taken);
  link_.hold(goal, taken);
  simplex_.solve(false);

  Minimum minimum{taken.real * image.factor + image.offset, {}};
  if (bounded) minimum.infimum = best.real * image.factor + image.offset;
  return minimum;
}

void RealSums::read_values(UnknownValues& values) {
  const Number delta = simplex_.concrete_delta();
  for (Unknown unknown(0); images_.covers(unknown); ++unknown.index) {
    const Affine<Unknown> resolved = resolve(unknown);
    const Column column = images_[resolved.base].column;
    if (column.valid()) values[unknown] = simplex_.value(column).at(delta) * resolved.factor + resolved.offset;
  }
}

}  // namespace asolve
