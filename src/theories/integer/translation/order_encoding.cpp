#include "theories/integer/translation/order_encoding.hpp"

#include <algorithm>
#include "theories/linear/rows/row_proofs.hpp"

namespace asolve {
namespace {

/// For one variable in one row. The engine keeps a variable's literals in a sorted array, where more take too long.
constexpr std::int64_t kMostLiterals = 50'000;

/// Moves fixed variables into the bound and the widest variable to the end, where its values are not listed. Returns
/// the number of clauses that the row needs at most, or more than `limit`.
Wide prepare(const Context& context, IntegerRow& row, std::int64_t limit) {
  std::erase_if(row.terms, [&](const RowTerm& term) {
    if (width(context, term.var) > 0) return false;
    row.bound -= Wide{term.coefficient} * context.lower(term.var);
    return true;
  });
  std::stable_sort(row.terms.begin(), row.terms.end(),
                   [&](const RowTerm& a, const RowTerm& b) { return width(context, a.var) < width(context, b.var); });
  if (!row.terms.empty() && !is_bounded(context, row.terms.back().var)) return Wide{limit} + 1;
  Wide clauses = 1;
  for (std::size_t index = 0; index + 1 < row.terms.size() && clauses <= limit; ++index) {
    clauses *= width(context, row.terms[index].var) + 1;
  }
  const bool too_many_literals =
      !row.terms.empty() && std::min<Wide>(clauses, width(context, row.terms.back().var)) > kMostLiterals;
  return too_many_literals ? Wide{limit} + 1 : clauses;
}

/// Each call takes one term, and each term at least doubles the number of clauses, so the recursion is shallow.
void add_clauses(Context& context, std::span<const RowTerm> terms, Wide bound, std::vector<Lit>& clause) {
  if (-least_value(context, terms, true) <= bound) return;
  const Wide slack = bound - least_value(context, terms);
  if (slack < 0) {
    context.add_clause(clause);
    return;
  }
  const auto [coefficient, var] = terms.front();
  const std::int64_t lower = context.lower(var);
  const auto last = static_cast<std::int64_t>(std::min<Wide>(context.upper(var), lower + slack / coefficient + 1));
  for (std::int64_t value = terms.size() == 1 ? last : lower; value <= last; ++value) {
    const Wide left = bound - Wide{coefficient} * value;
    if (-least_value(context, terms.subspan(1), true) <= left) continue;
    clause.push_back(~context.bound_lit(at_least(var, value)));
    add_clauses(context, terms.subspan(1), left, clause);
    clause.pop_back();
  }
}

}  // namespace

bool encode_if_small(Context& context, IntegerRow row, std::int64_t limit, std::int64_t& budget) {
  const std::vector<RowTerm> stated = context.proof() == nullptr ? std::vector<RowTerm>() : row.terms;
  const Wide clauses = prepare(context, row, limit);
  if (clauses > std::min(limit, budget)) return false;
  const Citation citation = cite_sum(context, stated);
  budget -= static_cast<std::int64_t>(clauses);
  std::vector<Lit> clause{~row.condition};
  add_clauses(context, row.terms, row.bound, clause);
  return true;
}

bool encode_in_parts(Context& context, IntegerRow row, std::int64_t& budget) {
  prepare(context, row, budget);
  // Joining the first two terms and queueing the result gives a balanced tree.
  std::size_t first = 0;
  for (; row.terms.size() - first > 3; first += 2) {
    IntegerRow part{kTrue, {row.terms[first], row.terms[first + 1]}, 0};
    const Wide lower = least_value(context, part.terms);
    const Wide upper = -least_value(context, part.terms, true);
    if (lower <= -kIntLimit || upper >= kIntLimit) return false;
    const IntVar sum = context.new_int_var(static_cast<std::int64_t>(lower), static_cast<std::int64_t>(upper));
    part.terms.push_back({1, ~sum});
    if (!encode_if_small(context, std::move(part), budget, budget)) return false;
    row.terms.push_back({1, sum});
  }
  row.terms.erase(row.terms.begin(), row.terms.begin() + static_cast<std::ptrdiff_t>(first));
  return encode_if_small(context, std::move(row), budget, budget);
}

}  // namespace asolve
