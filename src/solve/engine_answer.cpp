#include "solve/engine_answer.hpp"

#include "engine/eliminated_clauses.hpp"

namespace asolve {

void EngineAnswer::load(std::uint64_t number, std::span<const Number> costs, bool optimal,
                        const Consequences* consequences) {
  number_ = number;
  costs_ = costs;
  optimal_ = optimal;
  consequences_ = consequences;
  has_extension_ = has_shown_ = has_values_ = false;
}

const std::int8_t* EngineAnswer::truth_values() const {
  Engine& engine = translator_.engine();
  const std::int8_t* const assigned = engine.trail().values();
  if (engine.eliminated().empty()) return assigned;
  if (!std::exchange(has_extension_, true)) {
    extension_.assign(assigned, assigned + 2 * std::size_t{engine.trail().variable_count()});
    engine.eliminated().extend(extension_);
  }
  return extension_.data();
}

bool EngineAnswer::contains(Literal literal) const {
  const AtomLit found = translator_.program().find(literal);
  if (!found.valid()) throw UsageError("the program does not mention the literal " + std::to_string(literal));
  const AtomLiterals& atoms = translator_.atoms();
  if (atoms.role(found.var()) == AtomRole::split && atoms.find(found.var()).valid()) {
    if (const auto truth = translator_.numeric().truth(atoms.theory_atom(found.var())))
      return *truth != found.negative();
  }
  return truth_values()[atoms.in_answer(found).index] > 0;
}

std::span<const std::string_view> EngineAnswer::shown() const {
  if (consequences_ != nullptr) return consequences_->shown;
  if (!std::exchange(has_shown_, true)) {
    texts_.update();
    const std::int8_t* const truth = truth_values();
    const std::span<const Lit> lits = translator_.output_lits();
    const bool repeats = texts_.has_repeats();
    if (repeats) text_is_shown_.assign(texts_.size(), false);
    shown_count_ = 0;
    for (std::uint32_t output = 0; output < lits.size(); ++output) {
      if (truth[lits[output].index] <= 0 || (repeats && text_is_shown_[texts_.text_of(output)])) continue;
      if (repeats) text_is_shown_[texts_.text_of(output)] = true;
      if (shown_count_ == shown_.size()) shown_.emplace_back();
      shown_[shown_count_++] = translator_.program().output_text(output);
    }
  }
  return std::span(shown_).first(shown_count_);
}

std::span<const Value> EngineAnswer::values() const {
  if (consequences_ != nullptr) return consequences_->values;
  if (!std::exchange(has_values_, true)) {
    values_.clear();
    translator_.read_values(values_);
  }
  return values_;
}

}  // namespace asolve
