#include "asp/domain_heuristic.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "engine/decider.hpp"

namespace asolve {

using enum HeuristicModifier;

void DomainHeuristic::add(Lit atom, HeuristicModifier modifier, std::int32_t value, std::int64_t priority,
                          Lit condition, std::uint32_t subject) {
  engine_.freeze(atom);
  engine_.freeze(condition);
  const bool compound = modifier == make_true || modifier == make_false;
  if (engine_.is_assigned(atom) && engine_.is_true(condition) && (compound || modifier == level) && value > 0) {
    prefers_a_fact_ = true;
  }
  if (engine_.is_assigned(atom) || engine_.is_false(condition)) return;
  const auto add_simple = [&](HeuristicModifier simple, std::int32_t amount) {
    if (simple == sign) amount = std::clamp(amount, -1, 1) * (atom.negative() ? -1 : 1);
    if (simple == sign && amount != 0 && engine_.is_true(condition)) {
      wishes_.push_back({atom, subject, priority, Lit(atom.var(), amount < 0)});
    }
    const Statement statement{atom.var(), simple, {amount, priority}};
    if (!engine_.is_true(condition)) {
      // An initial score has no meaning once the search runs.
      if (simple != init) watches_.add(condition, statement);
    } else if (priority >= setting_of(statement).priority) {
      apply(statement);
    }
  };
  add_simple(compound ? level : modifier, value);
  if (compound) add_simple(sign, modifier == make_true ? 1 : -1);
}

DomainHeuristic::Setting& DomainHeuristic::setting_of(const Statement& statement) {
  return settings_.grow_to(statement.var, {{{}, {}, {.value = 1}, {}}})[static_cast<std::size_t>(statement.modifier)];
}

void DomainHeuristic::apply(const Statement& statement) {
  Setting& setting = setting_of(statement);
  const double rise = static_cast<double>(statement.setting.value) - setting.value;
  setting = statement.setting;
  const auto value = [&](HeuristicModifier modifier) { return setting_of({statement.var, modifier, {}}).value; };
  engine_.decider().set_preference(statement.var, {value(level), value(factor), static_cast<std::int8_t>(value(sign))});
  if (statement.modifier == init) engine_.decider().add_score(statement.var, rise);
}

std::vector<Lit> DomainHeuristic::preferred_lits() const {
  // All answers agree on the atoms that simplification has settled, which is not the same as having no preference.
  std::vector<Lit> lits(prefers_a_fact_ ? 1 : 0, kTrue);
  for (Var var(0); settings_.covers(var); ++var.index) {
    const std::int32_t preferred_sign = settings_[var][static_cast<std::size_t>(sign)].value;
    if (settings_[var][static_cast<std::size_t>(level)].value > 0 && preferred_sign != 0)
      lits.emplace_back(var, preferred_sign < 0);
  }
  std::map<std::pair<Lit, std::uint32_t>, Wish> strongest;
  for (const Wish& wish : wishes_) {
    Wish& kept = strongest.try_emplace({wish.atom, wish.subject}, wish).first->second;
    if (wish.priority >= kept.priority) kept = wish;
  }
  std::set<Lit> wanted;
  for (const auto& entry : strongest) wanted.insert(entry.second.wanted);
  for (const Lit lit : std::vector(lits)) {
    if (wanted.contains(lit) && wanted.contains(~lit)) lits.push_back(~lit);
  }
  return lits;
}

bool DomainHeuristic::propagate() {
  for (; cursor_ < engine_.trail().size(); ++cursor_) {
    for (const Statement& statement : watches_[engine_.trail()[cursor_]]) {
      const Setting old = setting_of(statement);
      if (statement.setting.priority < old.priority) continue;
      changes_.push_back({cursor_, {statement.var, statement.modifier, old}});
      apply(statement);
    }
  }
  return true;
}

void DomainHeuristic::undo(Moment kept) {
  for (; !changes_.empty() && changes_.back().position >= kept.lits; changes_.pop_back()) apply(changes_.back().old);
  cursor_ = std::min(cursor_, kept.lits);
}

}  // namespace asolve
