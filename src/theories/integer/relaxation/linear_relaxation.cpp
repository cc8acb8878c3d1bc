#include "theories/integer/relaxation/linear_relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "engine/audit/hypothesis.hpp"

namespace asolve {
namespace {

/// The inverse of the basis is dense.
constexpr std::size_t kMostRanges = 2000;
constexpr std::size_t kMostRangesWithImplied = 600;
/// Greater bounds and coefficients are beyond floating point, and their products beyond 128 bits.
constexpr std::int64_t kGreatestNumber = std::int64_t{1} << 36;
/// What the magnitudes of the multiples of all rows add up to.
constexpr double kLemmaScale = 0x1p52;

/// It may always take one tick in so many, and starts once the search has had the head start.
constexpr std::uint64_t kTicksPerFreeTick = 20;
constexpr std::uint64_t kHeadStart = 20'000;
/// What it may spend to show its worth.
constexpr std::uint64_t kFirstCredit = 1'000'000;
/// A conflict pays for so many solves, as long as the search keeps one tick in `kGreatestOdds + 1`.
constexpr std::uint64_t kSolvesPerConflict = 8;
constexpr std::uint64_t kGreatestOdds = 4;
constexpr std::uint64_t kLeastEffort = 100'000;

}  // namespace

void LinearRelaxation::reset(IntVar objective) {
  objective_ = objective;
  is_built_ = is_solved_ = false;
  simplex_.reset();
  // Each of many steps must not get the whole credit anew.
  if (spent_ticks_ > 0) idle_resets_ = earned_ticks_ > 0 ? 0 : idle_resets_ + 1;
  start_ticks_ = context_.ticks();
  spent_ticks_ = earned_ticks_ = solves_ = 0;
}

std::int64_t LinearRelaxation::least(const Column& column, bool negated, Moment when) const {
  if (!column.lit.valid()) return context_.bounds().lower_at(column.var ^ negated, when);
  return (context_.was_true(column.lit ^ negated, when) ? 1 : 0) - (negated ? 1 : 0);
}

Wide LinearRelaxation::least(const Entry& entry, Moment when) const {
  return Wide{std::abs(entry.coefficient)} * least(columns_[entry.column], entry.coefficient < 0, when);
}

/// Parallel rows become one range. A side that no row gives is what the domains allow.
void LinearRelaxation::add_row(std::span<const RowTerm> terms, Wide bound) {
  const BoundStore& bounds = context_.bounds();
  Wide greatest = 0;
  for (const auto [coefficient, var] : terms) {
    if (coefficient > kGreatestNumber || std::min(bounds.root_lower(var), bounds.root_lower(~var)) < -kGreatestNumber)
      return;
    greatest -= Wide{coefficient} * bounds.root_lower(~var);
  }
  if (greatest <= bound) return;
  std::vector<Entry> entries;
  for (const auto [coefficient, var] : terms) {
    std::uint32_t& column = column_of_.grow_to(var.var(), kNoIndex);
    if (column == kNoIndex) {
      column = size32(columns_);
      columns_.push_back({IntVar(var.var()), variables_.indicated(IntVar(var.var()))});
    }
    entries.push_back({column, var.negative() ? -coefficient : coefficient});
  }
  std::ranges::sort(entries);
  const bool flipped = entries.front().coefficient < 0;
  for (Entry& entry : entries) entry.coefficient *= flipped ? -1 : 1;
  const auto [known, is_new] = range_of_.try_emplace(entries, ranges_.size());
  if (is_new) {
    Range range{std::move(entries), 0, 0};
    for (const auto [column, coefficient] : range.entries) {
      range.lower += least({column, coefficient}, root_);
      range.upper -= least({column, -coefficient}, root_);
    }
    ranges_.push_back(std::move(range));
  }
  // Rows that contradict each other or the domains are for their own propagators to refute.
  Range& range = ranges_[known->second];
  (flipped ? range.lower : range.upper) = std::clamp(flipped ? -bound : bound, range.lower, range.upper);
}

bool LinearRelaxation::collect_ranges(bool with_implied) {
  columns_.clear();
  ranges_.clear();
  column_of_.clear();
  const std::size_t most = with_implied ? kMostRangesWithImplied : kMostRanges;
  for (std::uint32_t row = 0; row < source_.stated.size() && ranges_.size() <= most; ++row) {
    add_row(source_.stated.terms(row), source_.stated.bound(row));
  }
  // An implied row is of use only if it is linked to the stated ones, directly or through one other.
  const auto is_column = [&](const RowTerm& term) {
    return column_of_.covers(term.var.var()) && column_of_[term.var.var()] != kNoIndex;
  };
  for (int pass = 0; pass < 2 && with_implied; ++pass) {
    for (std::uint32_t row = 0; row < source_.implied.size() && ranges_.size() <= most; ++row) {
      const std::span<const RowTerm> terms = source_.implied.terms(row);
      if (std::ranges::any_of(terms, is_column)) add_row(terms, source_.implied.bound(row));
    }
  }
  range_of_.clear();
  return ranges_.size() <= most;
}

void LinearRelaxation::build() {
  is_built_ = true;
  if (!(collect_ranges(true) || collect_ranges(false)) || ranges_.size() < 2) return;
  std::vector<DualSimplex::Row> rows;
  for (const Range& range : ranges_) {
    rows.push_back({{}, static_cast<double>(range.lower), static_cast<double>(range.upper)});
    for (const auto [column, coefficient] : range.entries)
      rows.back().entries.push_back({column, static_cast<double>(coefficient)});
  }
  std::vector<DualSimplex::Entry> objective;
  for (std::uint32_t column = 0; column < columns_.size() && objective_.valid(); ++column) {
    if (columns_[column].var.var() == objective_.var())
      objective.push_back({column, objective_.negative() ? -1.0 : 1.0});
  }
  simplex_.emplace(size32(columns_), rows, objective);
}

bool LinearRelaxation::is_due() const {
  const std::uint64_t others = context_.ticks() - start_ticks_ - spent_ticks_;
  const std::uint64_t credit = kFirstCredit / ((idle_resets_ + 1) * (idle_resets_ + 1)) + earned_ticks_;
  return always_ ||
         (others > kHeadStart && spent_ticks_ <= others / kTicksPerFreeTick + std::min(credit, kGreatestOdds * others));
}

bool LinearRelaxation::load_bounds() {
  constexpr double kTolerance = 1e-6;
  bool stands = is_solved_;
  for (std::uint32_t index = 0; index < columns_.size(); ++index) {
    const auto lower = static_cast<double>(least(columns_[index], false, seen_));
    const auto upper = static_cast<double>(-least(columns_[index], true, seen_));
    stands = stands && lower - kTolerance <= simplex_->value(index) && simplex_->value(index) <= upper + kTolerance;
    simplex_->set_bounds(index, lower, upper);
  }
  context_.add_ticks(columns_.size());
  return stands;
}

LinearRelaxation::Lemma LinearRelaxation::combine() {
  const std::span<const double> multipliers = simplex_->multipliers();
  double magnitude = 0;
  for (std::size_t row = 0; row < ranges_.size(); ++row) {
    if (multipliers[row] == 0) continue;
    for (const Entry& entry : ranges_[row].entries)
      magnitude += std::abs(multipliers[row] * static_cast<double>(entry.coefficient));
  }
  Lemma lemma{{}, 0};
  if (!std::isfinite(magnitude) || !std::isfinite(kLemmaScale / magnitude)) return lemma;
  sums_.assign(columns_.size(), 0);
  for (std::size_t row = 0; row < ranges_.size(); ++row) {
    const Wide factor = -std::llround(multipliers[row] * (kLemmaScale / magnitude));
    if (factor == 0) continue;
    lemma.bound += factor * (factor > 0 ? ranges_[row].upper : ranges_[row].lower);
    for (const auto [column, coefficient] : ranges_[row].entries) sums_[column] += factor * coefficient;
    context_.add_ticks(1 + ranges_[row].entries.size() / 2);
  }
  for (std::uint32_t column = 0; column < columns_.size(); ++column) {
    if (sums_[column] != 0) lemma.entries.push_back({column, static_cast<std::int64_t>(sums_[column])});
  }
  return lemma;
}

bool LinearRelaxation::apply(Lemma lemma) {
  Wide slack = lemma.bound;
  for (const Entry& entry : lemma.entries) slack -= least(entry, seen_);
  context_.add_ticks(columns_.size() / 4 + 2 * lemma.entries.size());
  const auto is_limited = [&](const Entry& entry) {
    return -least({entry.column, -entry.coefficient}, seen_) - least(entry, seen_) > slack;
  };
  if (slack >= 0 && std::ranges::none_of(lemma.entries, is_limited)) return true;
  const std::uint32_t token = lemmas_.add(context_, std::move(lemma));
  if (slack < 0) return context_.imply(kFalse, because(token));
  bool has_fixed = false;
  for (const Entry& entry : lemmas_[token].entries) {
    if (!is_limited(entry)) continue;
    const Column& column = columns_[entry.column];
    const bool negated = entry.coefficient < 0;
    has_fixed = has_fixed || !objective_.valid() || column.var.var() != objective_.var();
    const Wide most = least(column, negated, seen_) + floor_divide(slack, std::abs(entry.coefficient));
    if (!(column.lit.valid() ? context_.imply(~column.lit ^ negated, because(token))
                             : context_.tighten(~column.var ^ negated, -most, because(token)))) {
      return false;
    }
  }
  fixings_ += has_fixed ? 1 : 0;
  return true;
}

bool LinearRelaxation::propagate() {
  if ((is_built_ && !simplex_) || context_.now() == seen_ || !is_due()) return true;
  root_ = context_.level() == 0 ? context_.now() : context_.trail().start_of(1);
  if (!is_built_) build();
  if (!simplex_) return true;
  const std::uint64_t start = context_.ticks();
  seen_ = context_.now();
  bool consistent = true;
  if (!load_bounds()) {
    const std::uint64_t before = simplex_->ticks();
    is_solved_ = simplex_->solve(std::max(kLeastEffort, spent_ticks_ / 8)) == DualSimplex::Status::optimal;
    context_.add_ticks(simplex_->ticks() - before);
    ++solves_;
    consistent = apply(combine());
  }
  spent_ticks_ += context_.ticks() - start;
  if (!consistent) {
    ++conflicts_;
    earned_ticks_ += kSolvesPerConflict * spent_ticks_ / solves_;
  }
  return consistent;
}

void LinearRelaxation::undo(Moment kept) {
  lemmas_.undo(kept);
  is_solved_ = false;
  seen_ = {};
}

void LinearRelaxation::explain_excess(const Lemma& lemma, std::uint32_t skipped, Wide bound, Moment when,
                                      Explanation& out) {
  root_ = context_.level() == 0 ? context_.now() : context_.trail().start_of(1);
  context_.add_ticks(3 * lemma.entries.size());
  Wide spare = -bound - 1;
  // What would be lost without the bound of each column.
  std::vector<std::pair<Wide, Entry>> premises;
  for (const Entry& entry : lemma.entries) {
    if (entry.column == skipped) continue;
    const Wide now = least(entry, when);
    spare += now;
    if (const Wide loss = now - least(entry, root_); loss > 0) premises.emplace_back(loss, entry);
  }
  std::ranges::sort(premises);
  for (const auto& [loss, entry] : premises) {
    const Column& column = columns_[entry.column];
    const bool negated = entry.coefficient < 0;
    if (loss <= spare) {
      spare -= loss;
    } else if (column.lit.valid()) {
      out.add(column.lit ^ negated);
    } else {
      const Wide steps = floor_divide(spare, std::abs(entry.coefficient));
      spare -= steps * std::abs(entry.coefficient);
      add_premise(context_, column.var ^ negated, least(column, negated, when) - steps, out);
    }
  }
}

void LinearRelaxation::explain(std::uint32_t token, Lit lit, Moment when, Explanation& out) {
  const Lemma& lemma = lemmas_[token];
  if (lit == kFalse) return explain_excess(lemma, kNoIndex, lemma.bound, when, out);
  const Entry& own = *std::ranges::find_if(lemma.entries, [&](const Entry& entry) {
    return columns_[entry.column].lit.valid() && columns_[entry.column].lit.var() == lit.var();
  });
  explain_excess(lemma, own.column, lemma.bound - std::max<std::int64_t>(own.coefficient, 0), when, out);
}

void LinearRelaxation::explain_bound(std::uint32_t token, Bound needed, Moment when, Explanation& out) {
  const Lemma& lemma = lemmas_[token];
  const Entry& own = *std::ranges::find(lemma.entries, needed.var.var(),
                                        [&](const Entry& entry) { return columns_[entry.column].var.var(); });
  explain_excess(lemma, own.column, lemma.bound - Wide{std::abs(own.coefficient)} * (~needed).value, when, out);
}

bool LinearRelaxation::refutes(std::uint32_t token, const Hypothesis& facts) {
  Wide sum = 0;
  for (const auto [index, coefficient] : lemmas_[token].entries) {
    const auto [var, lit] = columns_[index];
    const std::int64_t lower = lit.valid() ? (facts.is_true(lit) ? 1 : 0) : facts.lower(var);
    const std::int64_t upper = lit.valid() ? (facts.is_false(lit) ? 0 : 1) : facts.upper(var);
    sum += Wide{coefficient} * (coefficient > 0 ? lower : upper);
  }
  return sum > lemmas_[token].bound;
}

void LinearRelaxation::report(CounterSink& counters) const {
  counters.add("relaxation solves", solves_);
  counters.add("relaxation conflicts", conflicts_);
  counters.add("relaxation fixings", fixings_);
  counters.add("relaxation ticks", spent_ticks_);
}

}  // namespace asolve
