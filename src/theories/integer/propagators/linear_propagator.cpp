#include "theories/integer/propagators/linear_propagator.hpp"

#include <algorithm>
#include <utility>

#include "engine/audit/hypothesis.hpp"
#include "theories/linear/rows/row_proofs.hpp"

namespace asolve {
namespace {

constexpr std::uint32_t kLongRow = 8;

}  // namespace

void LinearPropagator::add(const IntegerRow& row, std::uint32_t atom) {
  context_.freeze(row.condition);
  const std::uint32_t index = row_count();
  rows_.push_back({row.bound, row.condition, size32(terms_), size32(row.terms), atom});
  terms_.insert(terms_.end(), row.terms.begin(), row.terms.end());
  // A tally starts from the present bounds, so it must not see older events.
  read_trails();
  watch(index);
  if (!context_.is_assigned(row.condition)) on_condition_.add(row.condition, index);
  new_rows_.push_back(index);
}

void LinearPropagator::watch(std::uint32_t index) {
  Row& row = rows_[index];
  row.tally = kNoIndex;
  const Wide least = least_value(context_, terms(row));
  if (row.size < kLongRow || least == kNoMinimum) {
    for (const RowTerm& term : terms(row)) on_bound_.grow_to(term.var).rows.push_back({row.condition, index});
    return;
  }
  const auto growth = [&](const RowTerm& term) { return Wide{term.coefficient} * width(context_, term.var); };
  const std::span<RowTerm> own(terms_.data() + row.first, row.size);
  std::stable_sort(own.begin(), own.end(), [&](const RowTerm& a, const RowTerm& b) { return growth(a) > growth(b); });
  row.tally = size32(tallies_);
  for (const RowTerm& term : own) on_bound_.grow_to(term.var).tallies.push_back({term.coefficient, row.tally});
  tallies_.push_back({row.bound - least, growth(own[0]), growth(own[1]), index});
}

void LinearPropagator::retire(std::uint32_t first,
                              const std::function<bool(const IntegerRow&, std::uint32_t)>& replace) {
  if (first == row_count()) return;
  IntegerRow copy;
  std::vector<IntVar> watched;
  for (Row& row : std::span(rows_).subspan(first)) {
    copy.condition = row.condition;
    copy.terms.assign(terms(row).begin(), terms(row).end());
    copy.bound = row.bound;
    for (const RowTerm& term : copy.terms) watched.push_back(term.var);
    if (context_.is_false(row.condition) || replace(copy, row.atom)) row.condition = kFalse;
  }
  // The rows that stay are watched afresh, as their variables may have gained bounds.
  read_trails();
  for (const IntVar var : watched) {
    Watches& watches = on_bound_[var];
    while (!watches.rows.empty() && watches.rows.back().row >= first) watches.rows.pop_back();
    while (!watches.tallies.empty() && tallies_[watches.tallies.back().tally].row >= first) watches.tallies.pop_back();
  }
  while (!tallies_.empty() && tallies_.back().row >= first) tallies_.pop_back();
  for (std::uint32_t index = first; index < row_count(); ++index) {
    if (rows_[index].condition != kFalse) watch(index);
  }
}

void LinearPropagator::copy_rows(bool active_only, std::vector<IntegerRow>& out) const {
  context_.add_ticks(rows_.size());
  for (const Row& row : rows_) {
    if (active_only ? !context_.is_true(row.condition) : context_.is_false(row.condition)) continue;
    out.push_back({row.condition, {terms(row).begin(), terms(row).end()}, row.bound});
  }
}

void LinearPropagator::read_trails() {
  for (const Lit lit : context_.trail().from(cursor_.lits)) {
    for (const std::uint32_t row : on_condition_[lit]) queue_.push(row);
  }
  const BoundStore& bounds = context_.bounds();
  for (std::uint32_t index = cursor_.bounds; index < bounds.size(); ++index) {
    const BoundStore::Event& event = bounds[index];
    if (!on_bound_.covers(event.var)) continue;
    const Watches& watches = on_bound_[event.var];
    context_.add_ticks(1 + watches.rows.size() / 4 + watches.tallies.size());
    for (const TallyWatch& watch : watches.tallies) {
      Tally& tally = tallies_[watch.tally];
      tally.slack -= Wide{watch.coefficient} * (event.value - event.old_value);
      if (tally.slack >= tally.widest) continue;
      if (tally.slack < 0 || context_.is_true(rows_[tally.row].condition)) queue_.push(tally.row);
    }
    if (bounds.latest(event.var) != index) continue;
    for (const Watch watch : watches.rows) {
      if (!context_.is_false(watch.condition)) queue_.push(watch.row);
    }
  }
  cursor_ = context_.now();
}

bool LinearPropagator::propagate_row(std::uint32_t index) {
  const Row& row = rows_[index];
  if (row.is_new || context_.is_false(row.condition)) return true;
  if (row.tally != kNoIndex) {
    read_trails();
    const Tally& tally = tallies_[row.tally];
    if (tally.slack >= tally.second_widest) return limit_terms(index, terms(row).first(1), tally.slack);
    return limit_terms(index, terms(row), tally.slack);
  }
  context_.add_ticks(2 + row.size / 4);
  Wide slack = row.bound;
  const RowTerm* open = nullptr;
  for (const RowTerm& term : terms(row)) {
    if (context_.has_lower(term.var)) {
      slack -= Wide{term.coefficient} * context_.lower(term.var);
    } else if (std::exchange(open, &term) != nullptr) {
      return true;
    }
  }
  if (open == nullptr) return limit_terms(index, terms(row), slack);
  return !context_.is_true(row.condition) ||
         breaker_.tighten(~open->var, -floor_divide(slack, open->coefficient), because(index), row.atom);
}

bool LinearPropagator::limit_terms(std::uint32_t index, std::span<const RowTerm> limited, Wide slack) {
  const Row& row = rows_[index];
  if (slack < 0) return context_.imply(~row.condition, because(index));
  if (!context_.is_true(row.condition)) return true;
  context_.add_ticks(1 + limited.size() / 4);
  for (const RowTerm& term : limited) {
    const std::int64_t lower = context_.lower(term.var);
    if (Wide{term.coefficient} * (context_.upper(term.var) - lower) <= slack) continue;
    const Wide upper = lower + floor_divide(slack, term.coefficient);
    if (!breaker_.tighten(~term.var, -upper, because(index), row.atom)) return false;
  }
  return true;
}

bool LinearPropagator::propagate() {
  for (read_trails(); !(queue_.empty() && new_rows_.empty()) && !context_.stop_requested();) {
    if (queue_.empty()) {
      std::swap(new_rows_[random_.below(size32(new_rows_))], new_rows_.back());
      rows_[new_rows_.back()].is_new = false;
      queue_.push(new_rows_.back());
      new_rows_.pop_back();
    }
    if (!propagate_row(queue_.pop())) return false;
    if (queue_.empty()) read_trails();
  }
  return true;
}

void LinearPropagator::undo(Moment kept) {
  queue_.clear();
  for (std::uint32_t index = kept.bounds; index < cursor_.bounds && !tallies_.empty(); ++index) {
    const BoundStore::Event& event = context_.bounds()[index];
    if (!on_bound_.covers(event.var)) continue;
    for (const TallyWatch& watch : on_bound_[event.var].tallies) {
      tallies_[watch.tally].slack += Wide{watch.coefficient} * (event.value - event.old_value);
    }
  }
  cursor_ = {std::min(cursor_.lits, kept.lits), std::min(cursor_.bounds, kept.bounds)};
}

void LinearPropagator::explain_excess(const Row& row, IntVar skipped, Wide bound, Moment when, Explanation& out) {
  const BoundStore& bounds = context_.bounds();
  context_.add_ticks(1 + row.size);
  Wide spare = -bound - 1;
  premises_.clear();
  for (const RowTerm& term : terms(row)) {
    if (term.var == skipped) continue;
    const std::int64_t lower = bounds.lower_at(term.var, when);
    spare += Wide{term.coefficient} * lower;
    if (lower > bounds.root_lower(term.var)) premises_.emplace_back(term, lower);
  }
  // Leaving a bound out is worth more than weakening it.
  std::erase_if(premises_, [&](const auto& premise) {
    const std::int64_t root = bounds.root_lower(premise.first.var);
    const Wide loss = Wide{premise.first.coefficient} * (premise.second - root);
    if (loss > spare || root == -kIntLimit) return false;
    spare -= loss;
    return true;
  });
  for (const auto& [term, lower] : premises_) {
    const Wide steps = spare < term.coefficient ? 0 : floor_divide(spare, term.coefficient);
    spare -= steps * term.coefficient;
    add_premise(context_, term.var, lower - steps, out);
  }
}

void LinearPropagator::explain(std::uint32_t token, Lit /*lit*/, Moment when, Explanation& out) {
  explain_excess(rows_[token], {}, rows_[token].bound, when, out);
}

void LinearPropagator::explain_bound(std::uint32_t token, Bound needed, Moment when, Explanation& out) {
  const Row& row = rows_[token];
  const Bound excluded = ~needed;
  const std::span<const RowTerm> all = terms(row);
  const RowTerm& own =
      *std::find_if(all.begin(), all.end(), [&](const RowTerm& term) { return term.var == excluded.var; });
  if (row.condition != kTrue) out.add(row.condition);
  explain_excess(row, own.var, row.bound - Wide{own.coefficient} * excluded.value, when, out);
}

void LinearPropagator::report(CounterSink& counters) const {
  const auto in_use = [](const Row& row) { return row.condition != kFalse; };
  counters.add("linear constraints", static_cast<std::uint64_t>(std::count_if(rows_.begin(), rows_.end(), in_use)));
}

void LinearPropagator::justify(std::uint32_t token, Proof& proof, ProofText& hints) {
  names_.resize(rows_.size());
  if (!names_[token].valid()) names_[token] = name_in(proof, terms(rows_[token]));
  hints << "p" << names_[token];
}

bool LinearPropagator::refutes(std::uint32_t token, const Hypothesis& facts) {
  Wide least = 0;
  for (const RowTerm& term : terms(rows_[token])) {
    if (!facts.has_lower(term.var)) return false;
    least += Wide{term.coefficient} * facts.lower(term.var);
  }
  return facts.is_true(rows_[token].condition) && least > rows_[token].bound;
}

}  // namespace asolve
