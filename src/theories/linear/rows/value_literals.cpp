#include "theories/linear/rows/value_literals.hpp"

#include <algorithm>
#include "engine/proof/proof.hpp"

namespace asolve {

void make_equivalent(Context& context, Lit first, Lit second) {
  context.add_clause({~first, second});
  context.add_clause({first, ~second});
}

Lit ValueLiterals::equals(IntVar var, std::int64_t value, Lit proposed) {
  if (var.negative()) return equals(~var, -value, proposed);
  Lit lit = kFalse;
  if (can_be(var, value)) {
    Lit& known = domains_.grow_to(var.var()).lits[value];
    if (!known.valid()) {
      const Lit from = variables_.literal(at_least(var, value));
      const Lit to = variables_.literal(at_most(var, value));
      if (from == kTrue || to == kTrue) {
        known = from == kTrue ? to : from;
      } else {
        known = proposed.valid() ? proposed : context_.new_lit();
        context_.freeze(known);
        if (Proof* proof = context_.proof(); proof != nullptr && !proposed.valid()) proof->define(known, from, to);
        context_.add_clause({~known, from});
        context_.add_clause({~known, to});
        context_.add_clause({known, ~from, ~to});
      }
    }
    lit = known;
  }
  if (proposed.valid() && proposed != lit) make_equivalent(context_, proposed, lit);
  return lit;
}

void ValueLiterals::add_gap(IntVar var, std::int64_t before, std::int64_t after) {
  if (var.negative()) return add_gap(~var, -after, -before);
  if (after - before < 2) return;
  if (before < context_.lower(var) && variables_.is_pinned(var)) context_.add_bound(var, after);
  if (after > context_.upper(var) && variables_.is_pinned(var)) context_.add_bound(~var, -before);
  if (after <= context_.lower(var) || before >= context_.upper(var)) return;
  auto& [lits, gaps] = domains_.grow_to(var.var());
  auto next = gaps.upper_bound(before);
  if (next != gaps.begin() && std::prev(next)->second > before) --next;
  if (next != gaps.end() && next->first <= before && next->second >= after) return;
  context_.add_clause({variables_.literal(at_most(var, before)), variables_.literal(at_least(var, after))});
  for (auto inside = lits.upper_bound(before); inside != lits.end() && inside->first < after; ++inside) {
    context_.add_clause({~inside->second});
  }
  auto end = next;
  for (; end != gaps.end() && end->first < after; ++end) {
    before = std::min(before, end->first);
    after = std::max(after, end->second);
  }
  gaps.emplace_hint(gaps.erase(next, end), before, after);
}

bool ValueLiterals::can_be(IntVar var, Wide value) const {
  if (value < context_.lower(var) || value > context_.upper(var)) return false;
  const auto plain = static_cast<std::int64_t>(var.negative() ? -value : value);
  const auto& [lits, gaps] = domain(var);
  if (const auto gap = gaps.lower_bound(plain); gap != gaps.begin() && std::prev(gap)->second > plain) return false;
  const auto known = lits.find(plain);
  return known == lits.end() || !context_.is_false(known->second);
}

std::int64_t ValueLiterals::count(IntVar var) const {
  std::int64_t count = width(context_, var) + 1;
  if (!is_bounded(context_, var)) return count;
  var = IntVar(var.var());
  for (const auto& [before, after] : domain(var).gaps) {
    count -= std::max<std::int64_t>(
        0, std::min(after - 1, context_.upper(var)) - std::max(before + 1, context_.lower(var)) + 1);
  }
  return count;
}

std::vector<std::int64_t> ValueLiterals::values(IntVar var) const {
  assert(is_bounded(context_, var));
  const IntVar plain(var.var());
  const auto& gaps = domain(var).gaps;
  std::vector<std::int64_t> found;
  auto gap = gaps.begin();
  for (std::int64_t value = context_.lower(plain); value <= context_.upper(plain); ++value) {
    for (; gap != gaps.end() && gap->first < value; ++gap) value = std::max(value, gap->second);
    if (can_be(plain, value)) found.push_back(var.negative() ? -value : value);
  }
  if (var.negative()) std::ranges::reverse(found);
  return found;
}

bool ValueLiterals::is_valued(IntVar var) const { return 2 * std::ssize(domain(var).lits) > count(var); }

std::int64_t ValueLiterals::count_open(IntVar var) const {
  var = IntVar(var.var());
  const auto& [lits, gaps] = domain(var);
  std::int64_t open = count(var);
  auto gap = gaps.begin();
  for (auto known = lits.lower_bound(context_.lower(var)); known != lits.end() && known->first <= context_.upper(var);
       ++known) {
    while (gap != gaps.end() && gap->second <= known->first) ++gap;
    if (context_.is_false(known->second) && (gap == gaps.end() || gap->first >= known->first)) --open;
  }
  return open;
}

}  // namespace asolve
