#include "solve/optimisation/variable_cost.hpp"

#include <algorithm>

#include "asolve/error.hpp"
#include "engine/audit/hypothesis.hpp"

namespace asolve {

VariableCost::VariableCost(Context& context, std::span<const Term> terms, IntVar weights)
    : context_(context), row_(terms.begin(), terms.end()), term_count_(terms.size()) {
  Wide magnitude = 0;
  std::int64_t span = weights.valid() ? context.upper(weights) : 0;
  for (const auto [coefficient, var] : terms) {
    magnitude += Wide{coefficient} * std::max({std::abs(context.lower(var)), std::abs(context.upper(var))});
    if (magnitude > kIntLimit / 4) throw InputError("the variables of an objective can add up to more than 2^59");
    offset_ += coefficient * context.lower(var);
    span += coefficient * (context.upper(var) - context.lower(var));
  }
  sum_ = context.new_int_var(0, span);
  if (weights.valid()) row_.push_back({1, weights});
  row_.push_back({1, ~sum_});
  for (const Term& term : row_) is_in_row_.grow_to(term.var) = 1;
}

std::int64_t VariableCost::total() const {
  std::int64_t total = -offset_;
  for (const auto [coefficient, var] : std::span(row_).first(term_count_)) total += coefficient * context_.lower(var);
  return total;
}

bool VariableCost::propagate() {
  bool has_news = false;
  for (; read_ < context_.bounds().size(); ++read_) {
    const IntVar var = context_.bounds()[read_].var;
    has_news = has_news || (is_in_row_.covers(var) && is_in_row_[var] != 0);
  }
  if (!has_news) return true;
  context_.add_ticks(row_.size());
  const Moment start = context_.now();
  std::int64_t slack = offset_;
  for (const auto [coefficient, var] : row_) slack -= coefficient * context_.lower(var);
  for (std::uint32_t index = size32(row_); index-- > 0;) {
    const auto [coefficient, var] = row_[index];
    const Wide upper = context_.bounds().lower_at(var, start) + floor_divide(slack, coefficient);
    if (!context_.tighten(~var, -upper, because(index))) return false;
  }
  return true;
}

void VariableCost::explain_bound(std::uint32_t token, Bound /*needed*/, Moment when, Explanation& out) {
  for (std::uint32_t index = 0; index < row_.size(); ++index) {
    if (index != token) out.add(at_least(row_[index].var, context_.bounds().lower_at(row_[index].var, when)));
  }
}

bool VariableCost::refutes(std::uint32_t /*token*/, const Hypothesis& facts) {
  Wide least = 0;
  for (const auto [coefficient, var] : row_) least += Wide{coefficient} * facts.lower(var);
  return least > offset_;
}

}  // namespace asolve
