#include "theories/integer/row_dispatch.hpp"

#include <algorithm>

#include "theories/difference/difference_graph.hpp"
#include "theories/integer/linear_propagator.hpp"
#include "theories/integer/order_encoding.hpp"

namespace asolve {
namespace {

/// The clauses that `--translate=all` may add in one step; they take about a gigabyte.
constexpr std::int64_t kMostClauses = 20'000'000;
/// Rows that are each small enough for `--translate=auto` share this many times the limit.
constexpr std::int64_t kSmallRows = 10'000;

/// Whether the bound, and the one for the negated row, can be the bound of a variable.
bool is_in_range(Wide bound) { return bound > 1 - kIntLimit && bound < kIntLimit - 2; }

}  // namespace

bool RowDispatch::is_concrete(const IntegerRow& row) const {
  return std::all_of(row.terms.begin(), row.terms.end(),
                     [&](const Term& term) { return variables_.is_concrete(term.var); });
}

Lit RowDispatch::known_literal(const IntegerRow& row) {
  if (!is_concrete(row)) return {};
  if (least_value(engine_, row.terms) > row.bound) return kFalse;
  if (-least_value(engine_, row.terms, true) <= row.bound) return kTrue;
  if (row.terms.size() > 1 || !is_in_range(row.bound)) return {};
  return variables_.literal(at_most(row.terms.front().var, static_cast<std::int64_t>(row.bound)));
}

bool RowDispatch::add_as_edge(const IntegerRow& row, std::uint32_t atom) {
  if (row.terms.size() > 2 || !is_in_range(row.bound)) return false;
  if (settings_.translate == Translation::all && is_concrete(row)) return false;
  DifferenceEdge edge{row.condition, {}, {}, static_cast<std::int64_t>(-row.bound)};
  for (const auto& [coefficient, var] : row.terms) {
    IntVar& end = var.negative() ? edge.to : edge.from;
    if (coefficient != 1 || end.valid()) return false;
    end = IntVar(var.var());
  }
  for (const Term& term : row.terms) {
    if (variables_.is_concrete(term.var)) variables_.pin(term.var);
  }
  modules_.add_edge(edge, atom);
  return true;
}

bool RowDispatch::add_as_weights(const IntegerRow& row) {
  const auto is_switch = [&](const Term& term) {
    return variables_.is_switch(term.var) || width(engine_, term.var) == 0;
  };
  if (settings_.translate != Translation::automatic || !is_concrete(row) ||
      !std::all_of(row.terms.begin(), row.terms.end(), is_switch)) {
    return false;
  }
  std::vector<WeightedLit> savings;
  Wide total = 0;
  Wide excess = -row.bound;
  for (const auto& [coefficient, var] : row.terms) {
    const auto [lit, low, high] = variables_.as_switch(var);
    const Wide saving = Wide{coefficient} * (high - low);
    total += saving;
    if (total >= kIntLimit) return false;
    excess += Wide{coefficient} * high;
    savings.push_back({~lit, static_cast<std::int64_t>(saving)});
  }
  weights_.add_at_least(row.condition, std::move(savings),
                        static_cast<std::int64_t>(std::clamp<Wide>(excess, 0, total + 1)));
  return true;
}

void RowDispatch::add(const IntegerRow& row, std::uint32_t atom) {
  if (engine_.is_false(row.condition)) return;
  if (row.terms.size() == 1 && engine_.is_true(row.condition) && is_in_range(row.bound) &&
      variables_.is_pinned(row.terms.front().var)) {
    engine_.tighten(~row.terms.front().var, -row.bound, Reason::fact());
  } else if (const Lit known = known_literal(row); known.valid()) {
    engine_.add_clause({~row.condition, known});
  } else if (!add_as_weights(row) && !add_as_edge(row, atom)) {
    for (const Term& term : row.terms) variables_.pin(term.var);
    modules_.linear().add(row, atom);
  }
}

std::optional<std::uint32_t> RowDispatch::finish_step() {
  if (!modules_.has_linear()) return std::nullopt;
  std::optional<std::uint32_t> too_large;
  const bool all = settings_.translate == Translation::all;
  std::int64_t budget = all ? kMostClauses : std::min(kMostClauses, kSmallRows * settings_.translate_limit);
  modules_.linear().retire(finished_rows_, [&](const IntegerRow& row, std::uint32_t atom) {
    if (atom == kNoIndex || too_large || engine_.inconsistent() || engine_.stop_requested()) return false;
    if (-least_value(engine_, row.terms, true) <= row.bound || add_as_weights(row)) return true;
    if (all && !encode_in_parts(engine_, row, budget)) too_large = atom;
    if (settings_.translate != Translation::automatic) return all && !too_large;
    return encode_if_small(engine_, row, settings_.translate_limit, budget);
  });
  finished_rows_ = modules_.linear().row_count();
  return too_large;
}

}  // namespace asolve
