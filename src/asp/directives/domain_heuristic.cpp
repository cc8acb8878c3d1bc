#include "asp/directives/domain_heuristic.hpp"

#include <algorithm>
#include <utility>

namespace asolve {

using enum HeuristicModifier;

std::uint32_t DomainHeuristic::subject_for(Lit lit, std::uint32_t atom) {
  if (atom != kNoIndex && atom >= subject_of_atom_.size()) subject_of_atom_.resize(std::size_t{atom} + 1, kNoIndex);
  std::uint32_t& subject = atom == kNoIndex ? default_of_.grow_to(lit, kNoIndex) : subject_of_atom_[atom];
  if (subject == kNoIndex) {
    subject = size32(subjects_);
    subjects_.push_back({lit, {}, atom == kNoIndex});
    variables_.grow_to(lit.var()).subjects.push_back(subject);
  }
  return subject;
}

void DomainHeuristic::add(Lit lit, HeuristicModifier modifier, std::int32_t value, std::int64_t priority, Lit condition,
                          std::uint32_t atom) {
  assert(context_.level() == 0);
  context_.freeze(lit);
  context_.freeze(condition);
  const bool compound = modifier == make_true || modifier == make_false;
  if (context_.is_assigned(lit) && context_.is_true(condition) && (compound || modifier == level) && value > 0) {
    prefers_a_fact_ = true;
  }
  if (context_.is_assigned(lit) || context_.is_false(condition)) return;
  const auto add_simple = [&](HeuristicModifier simple, std::int32_t amount) {
    const Statement statement{subject_for(lit, atom), simple, {amount, priority}};
    if (!context_.is_true(condition)) {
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
  return subjects_[statement.subject].settings.at(static_cast<std::size_t>(statement.modifier));
}

void DomainHeuristic::apply(const Statement& statement) {
  const Var var = subjects_[statement.subject].lit.var();
  const Setting old = std::exchange(setting_of(statement), statement.setting);
  if (statement.modifier == init) context_.add_activity(var, static_cast<double>(statement.setting.value) - old.value);
  if (!std::exchange(variables_[var].is_stale, true)) stale_.push_back(var);
}

template <class Visitor>
void DomainHeuristic::for_each_preference(Var var, const Visitor& visit) const {
  const auto& subjects = variables_[var].subjects;
  for (const std::uint32_t index : subjects) {
    const Subject& subject = subjects_[index];
    const auto takes_over = [&](std::uint32_t other) { return other != index && subjects_[other].lit == subject.lit; };
    if (subject.is_default && std::ranges::any_of(subjects, takes_over)) continue;
    const std::uint32_t fallback = default_of_.covers(subject.lit) ? default_of_[subject.lit] : kNoIndex;
    const auto value = [&](HeuristicModifier modifier, std::int32_t otherwise) {
      for (const std::uint32_t source : {index, fallback}) {
        if (source == kNoIndex) continue;
        const Setting& setting = subjects_[source].settings.at(static_cast<std::size_t>(modifier));
        if (setting.priority != INT64_MIN) return setting.value;
      }
      return otherwise;
    };
    visit(subject.lit,
          Preference{value(level, 0), value(factor, 1), static_cast<std::int8_t>(std::clamp(value(sign, 0), -1, 1))});
  }
}

void DomainHeuristic::update_decider() {
  for (const Var var : stale_) {
    variables_[var].is_stale = false;
    Preference joint{INT32_MIN, INT32_MIN, 0};
    std::int32_t phase_level = INT32_MIN;
    for_each_preference(var, [&](Lit lit, Preference own) {
      joint.priority = std::max(joint.priority, own.priority);
      joint.factor = std::max(joint.factor, own.factor);
      if (own.phase == 0 || own.priority < phase_level) return;
      phase_level = own.priority;
      joint.phase = static_cast<std::int8_t>(lit.negative() ? -own.phase : own.phase);
    });
    context_.set_preference(var, joint);
  }
  stale_.clear();
}

std::vector<Lit> DomainHeuristic::preferred_lits() const {
  // All answers agree on the atoms that simplification has settled, which is not the same as having no preference.
  std::vector<Lit> lits(prefers_a_fact_ ? 1 : 0, kTrue);
  for (Var var(0); variables_.covers(var); ++var.index) {
    for_each_preference(var, [&](Lit lit, Preference own) {
      if (own.priority > 0 && own.phase != 0) lits.push_back(lit ^ (own.phase < 0));
    });
  }
  return lits;
}

bool DomainHeuristic::propagate() {
  for (; cursor_ < context_.trail().size(); ++cursor_) {
    for (const Statement& statement : watches_[context_.trail()[cursor_]]) {
      const Setting old = setting_of(statement);
      if (statement.setting.priority < old.priority) continue;
      changes_.push_back({cursor_, {statement.subject, statement.modifier, old}});
      apply(statement);
    }
  }
  update_decider();
  return true;
}

void DomainHeuristic::undo(Moment kept) {
  for (; !changes_.empty() && changes_.back().position >= kept.lits; changes_.pop_back()) apply(changes_.back().old);
  cursor_ = std::min(cursor_, kept.lits);
}

}  // namespace asolve
