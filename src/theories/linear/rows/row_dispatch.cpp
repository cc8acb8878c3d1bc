#include "theories/linear/rows/row_dispatch.hpp"

#include <algorithm>
#include "theories/linear/rows/row_proofs.hpp"

namespace asolve {
namespace {

/// Whether the bound, and the one for the negated row, can be the bound of a variable.
bool is_in_range(Wide bound) { return bound > 1 - kIntLimit && bound < kIntLimit - 2; }

}  // namespace

bool RowDispatch::is_concrete(const IntegerRow& row) const {
  return std::all_of(row.terms.begin(), row.terms.end(),
                     [&](const RowTerm& term) { return variables_.is_concrete(term.var); });
}

Lit RowDispatch::known_literal(const IntegerRow& row) {
  if (!is_concrete(row)) return {};
  const bool is_violated = least_value(context_, row.terms) > row.bound;
  if (is_violated || -least_value(context_, row.terms, true) <= row.bound) {
    Proof* const proof = context_.proof();
    if (proof != nullptr && row.terms.size() > 1) proof->infer(proof->text("p", name_in(*proof, row.terms)));
    return kTrue ^ is_violated;
  }
  if (row.terms.size() > 1 || !is_in_range(row.bound)) return {};
  return variables_.literal(at_most(row.terms.front().var, static_cast<std::int64_t>(row.bound)));
}

bool RowDispatch::add_as_edge(const IntegerRow& row, std::uint32_t atom) {
  if (solvers_.differences == nullptr || row.terms.size() > 2 || !is_in_range(row.bound)) return false;
  if (settings_.translate == Translation::all && solvers_.integers != nullptr && is_concrete(row)) return false;
  DifferenceEdge edge{row.condition, {}, {}, static_cast<std::int64_t>(-row.bound)};
  for (const auto& [coefficient, var] : row.terms) {
    IntVar& end = var.negative() ? edge.to : edge.from;
    if (coefficient != 1 || end.valid()) return false;
    end = IntVar(var.var());
  }
  for (const RowTerm& term : row.terms) {
    if (variables_.is_concrete(term.var)) variables_.pin(term.var);
  }
  solvers_.differences->add_edge(edge, atom);
  return true;
}

bool RowDispatch::add_as_weights(const IntegerRow& row) {
  const auto is_switch = [&](const RowTerm& term) {
    // To a proof, only an indicator is the same as its literal.
    if (context_.proof() != nullptr) return variables_.indicated(IntVar(term.var.var())).valid();
    return variables_.is_switch(term.var) || width(context_, term.var) == 0;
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
  if (context_.is_false(row.condition)) return;
  if (Proof* proof = context_.proof()) proof->lemma(proof->text(~row.condition, bound_in(*proof, row)));
  if (context_.is_true(row.condition) && is_concrete(row)) kept_.stated.add(row.terms, row.bound);
  if (row.terms.size() == 1 && context_.is_true(row.condition) && is_in_range(row.bound) &&
      variables_.is_pinned(row.terms.front().var)) {
    context_.tighten(~row.terms.front().var, -row.bound, Reason::fact());
  } else if (const Lit known = known_literal(row); known.valid()) {
    context_.add_clause({~row.condition, known});
  } else if (!add_as_weights(row) && !add_as_edge(row, atom)) {
    for (const RowTerm& term : row.terms) variables_.pin(term.var);
    solvers_.needed_integers().add_row(row, atom);
  }
}

}  // namespace asolve
