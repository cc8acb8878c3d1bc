#include "solve/session/engine_answer.hpp"

#include <algorithm>

#include "engine/inprocessing/eliminated_clauses.hpp"
#include "solve/session/call.hpp"

namespace asolve {

void EngineAnswer::load(std::uint64_t number, std::span<const Number> costs, bool optimal,
                        const Consequences* consequences) {
  number_ = number;
  costs_ = costs;
  optimal_ = optimal;
  consequences_ = consequences;
  candidates_.clear();
  has_extension_ = has_shown_ = has_values_ = false;
}

const std::int8_t* EngineAnswer::truth_values() const {
  Engine& engine = thread_.engine();
  const std::int8_t* const assigned = engine.trail().values();
  if (engine.eliminated().empty()) return assigned;
  if (!std::exchange(has_extension_, true)) {
    extension_.assign(assigned, assigned + 2 * std::size_t{engine.trail().variable_count()});
    engine.eliminated().extend(extension_);
  }
  return extension_.data();
}

AtomLit EngineAnswer::find(Literal literal) const {
  const AtomLit found = thread_.program().find(literal);
  if (!found.valid()) throw UsageError("the program does not mention the literal " + std::to_string(literal));
  return found;
}

std::optional<bool> EngineAnswer::is_consequence(Literal literal) const {
  if (consequences_ == nullptr) return contains(literal);
  const Lit lit = thread_.atoms().in_answer(find(literal));
  if (candidates_.empty()) candidates_.insert(consequences_->candidates.begin(), consequences_->candidates.end());
  const auto found = candidates_.find(lit);
  return found == candidates_.end() ? lit == kTrue : found->second;
}

void EngineAnswer::add_clause(std::span<const Literal> literals) const {
  std::vector<AtomLit> clause;
  for (const Literal literal : literals) {
    clause.push_back(find(literal));
    if (thread_.atoms().role(clause.back().var()) != AtomRole::split) continue;
    throw UsageError("a clause for one solve call cannot name the theory atom " + std::to_string(literal));
  }
  call_.add_clause(std::move(clause));
}

bool EngineAnswer::differences_only() const {
  return std::ranges::none_of(thread_.theories(), &TheorySolver::wants_assignment);
}

bool EngineAnswer::contains(Literal literal) const {
  const AtomLit found = find(literal);
  const AtomLiterals& atoms = thread_.atoms();
  if (atoms.role(found.var()) == AtomRole::split && atoms.find(found.var()).valid()) {
    if (const auto truth = thread_.theories().truth(atoms.theory_atom(found.var()))) return *truth != found.negative();
  }
  return truth_values()[atoms.in_answer(found).index] > 0;
}

std::span<const std::string_view> EngineAnswer::shown() const {
  if (consequences_ != nullptr) return consequences_->shown;
  if (!std::exchange(has_shown_, true)) {
    texts_.update();
    const std::int8_t* const truth = truth_values();
    const std::span<const Lit> lits = thread_.directives().output_lits();
    const bool repeats = texts_.has_repeats();
    if (repeats) text_is_shown_.assign(texts_.size(), false);
    shown_count_ = 0;
    for (std::uint32_t output = 0; output < lits.size(); ++output) {
      if (truth[lits[output].index] <= 0 || (repeats && text_is_shown_[texts_.text_of(output)])) continue;
      if (repeats) text_is_shown_[texts_.text_of(output)] = true;
      if (shown_count_ == shown_.size()) shown_.emplace_back();
      shown_[shown_count_++] = thread_.program().output_text(output);
    }
  }
  return std::span(shown_).first(shown_count_);
}

std::span<const Value> EngineAnswer::values() const {
  return consequences_ != nullptr ? consequences_->values : own_values();
}

std::span<const Value> EngineAnswer::own_values() const {
  if (!std::exchange(has_values_, true)) {
    values_.clear();
    for (const auto& theory : thread_.theories()) theory->read_values(values_);
  }
  return values_;
}

}  // namespace asolve
