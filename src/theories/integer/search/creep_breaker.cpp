#include "theories/integer/search/creep_breaker.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

#include "theories/integer/search/divisibility.hpp"
#include "theories/linear/simplex/integer_relaxation.hpp"

#include "engine/audit/hypothesis.hpp"
#include "engine/proof/proof.hpp"
#include "theories/linear/simplex/bound_check.hpp"
#include "theories/linear/simplex/integer_columns.hpp"

namespace asolve {
namespace {

constexpr int kMostExtensions = 4;
/// After a probe that did not pay, the search gets this many times its ticks.
constexpr std::uint64_t kPause = 30;
constexpr std::uint64_t kTicksPerRow = 8;
/// The tokens of conflicts.
constexpr std::uint32_t kByRationals = kNoIndex;
constexpr std::uint32_t kByDivisibility = kNoIndex - 1;

}  // namespace

void CreepBreaker::start_burst() {
  ++burst_;
  burst_level_ = context_.level();
  extensions_ = 0;
}

bool CreepBreaker::put_off(IntVar var, std::int64_t value, Reason reason) {
  if (burst_level_ != context_.level()) start_burst();
  Moves& moves = moves_.grow_to(var);
  if (moves.burst != burst_) moves = {burst_, 0};
  if (moves.count >= limit_ << extensions_) {
    if (extensions_ < kMostExtensions) deferred_.push_back({{var, value}, reason});
    return true;
  }
  ++moves.count;
  return false;
}

std::vector<IntegerRow> CreepBreaker::rows_in_motion(IntVar var, std::vector<IntegerRow> rows) const {
  const BoundStore& bounds = context_.bounds();
  std::uint32_t first = bounds.latest(var);
  for (std::int64_t back = limit_ / 2; back > 0 && bounds[first].previous != kNoIndex; --back) {
    first = bounds[first].previous;
  }
  Marks moving(bounds.signed_variable_count() / 2);
  for (std::uint32_t event = first; event < bounds.size(); ++event) moving[bounds[event].var.var()] = 1;
  std::erase_if(rows, [&](const IntegerRow& row) {
    return std::count_if(row.terms.begin(), row.terms.end(),
                         [&](const RowTerm& term) { return moving[term.var.var()]; }) < 2;
  });
  return rows;
}

std::vector<IntegerRow> CreepBreaker::rows_connected(IntVar var, std::vector<IntegerRow> rows) const {
  std::vector<std::uint32_t> parent(context_.bounds().signed_variable_count() / 2);
  std::iota(parent.begin(), parent.end(), 0);
  const auto root = [&](IntVar member) {
    std::uint32_t node = member.var().index;
    while (parent[node] != node) node = parent[node] = parent[parent[node]];
    return node;
  };
  for (const IntegerRow& row : rows) {
    for (const RowTerm& term : row.terms) parent[root(term.var)] = root(row.terms.front().var);
  }
  std::erase_if(rows, [&](const IntegerRow& row) { return root(row.terms.front().var) != root(var); });
  return rows;
}

/// Bounds that multiply around a cycle reach the end of the range before they have moved often enough to be put off.
bool CreepBreaker::has_rational_solution(IntVar var) {
  ++probes_;
  const std::optional<RelaxedBound> found = bound_over_rationals(context_, rows_connected(var, active_rows_()), var);
  return !found || !found->conflict || fail(*found, kByRationals);
}

bool CreepBreaker::probe(IntVar var, bool creeping) {
  const std::uint64_t start = context_.ticks();
  if (start < next_probe_) return true;
  ++probes_;
  std::vector<IntegerRow> rows = active_rows_();
  context_.add_ticks(kTicksPerRow * rows.size());
  rows = creeping ? rows_in_motion(var, std::move(rows)) : rows_connected(var, std::move(rows));

  if (const std::optional<RelaxedBound> clash = refute_equations(context_, rows)) return fail(*clash, kByDivisibility);
  std::optional<RelaxedBound> found = bound_over_rationals(context_, rows, var);
  if (found && found->conflict) return fail(*found, kByRationals);
  if (!found || found->value - context_.lower(var) < limit_) {
    next_probe_ = context_.ticks() + kPause * (context_.ticks() - start);
  }
  if (!found) return true;
  const Wide value = found->value;
  return context_.tighten(var, value, because(reasons_.add(context_, std::move(*found))));
}

bool CreepBreaker::propagate() {
  if (!deferred_.empty()) {
    ++extensions_;
    if (!probe(deferred_.front().bound.var, true)) return false;
    for (const Deferred& step : std::exchange(deferred_, {})) {
      if (!context_.tighten(step.bound.var, step.bound.value, step.reason)) return false;
    }
    return true;
  }
  // The suspicion outlives a conflict: the cause may lie before the values that were tried.
  if (suspect_.valid() && !probe(suspect_, false)) return false;
  suspect_ = {};
  return true;
}

void CreepBreaker::undo(Moment kept) {
  start_burst();
  deferred_.clear();
  reasons_.undo(kept);
}

void CreepBreaker::explain_bound(std::uint32_t token, Bound /*needed*/, Moment /*when*/, Explanation& out) {
  out.add(reasons_[token].reason);
}

bool CreepBreaker::fail(const RelaxedBound& clash, std::uint32_t token) {
  clash_hints_ = clash.hints;
  return context_.fail(clash.reason, because(token));
}

void CreepBreaker::justify(std::uint32_t token, Proof& /*proof*/, ProofText& hints) {
  hints.text += token >= kByDivisibility ? clash_hints_ : reasons_[token].hints;
}

void CreepBreaker::report(CounterSink& counters) const { counters.add("relaxations", probes_); }

bool CreepBreaker::refutes(std::uint32_t token, const Hypothesis& facts) {
  std::vector<IntegerRow> rows = active_rows_();
  std::erase_if(rows, [&](const IntegerRow& row) { return !facts.is_true(row.condition); });
  if (token == kByDivisibility) return refutes_equations(context_, rows, facts);
  BoundCheck check;
  std::map<UnsignedVar, Column> columns;
  const auto side_of = [&](IntVar var) {
    const auto [place, is_new] = columns.try_emplace(var.var());
    if (is_new) place->second = check.simplex().add_variable();
    const Side side(place->second, var.negative());
    for (const bool flip : {false, true}) {
      if (facts.has_lower(var ^ flip)) check.add({side ^ flip, signed_for(side ^ flip, {facts.lower(var ^ flip)})});
    }
    return side;
  };
  for (const IntegerRow& row : rows) check.add(bound_of_row(check.simplex(), row, side_of));
  return check.is_infeasible();
}

}  // namespace asolve
