#include "engine/audit/known_answer.hpp"

#include <stdexcept>
#include <string>

#include "engine/core/bound_literals.hpp"
#include "engine/engine.hpp"

namespace asolve {
namespace {

std::string clause_text(const Explanation& nogood) {
  std::string text;
  for (const Lit lit : nogood.lits) text += (lit.negative() ? " v" : " -v") + std::to_string(lit.var().index);
  for (const Bound bound : nogood.bounds) {
    text += (bound.var.negative() ? " -i" : " i") + std::to_string(bound.var.var().index) + "<" +
            std::to_string(bound.value);
  }
  return text.empty() ? " the empty clause" : text;
}

}  // namespace

void KnownAnswer::add_nogood(const Explanation& facts, const char* origin) {
  // The literal of a bound can be recycled for another, so the bound is stored in its place.
  Nogood& nogood = nogoods_.emplace_back(Nogood{{{}, facts.bounds}, origin});
  const BoundLiterals& links = engine_.bound_literals();
  for (const Lit lit : facts.lits) {
    if (links.is_bound(lit)) {
      nogood.facts.add(links.bound_of(lit));
    } else {
      nogood.facts.add(lit);
    }
  }
  if (loaded_) take(size32(nogoods_) - 1);
}

void KnownAnswer::load(const std::vector<Lit>& lits, const std::vector<Bound>& values) {
  for (const Bound bound : values) values_.grow_to(bound.var) = bound.value;
  assign(kTrue);
  for (const Lit lit : lits) {
    if (value(lit) < 0) throw std::logic_error("the translation excludes the known answer by sharing a literal");
    assign(lit);
  }
  queue_.clear();
  loaded_ = true;
  for (std::uint32_t nogood = 0; nogood < nogoods_.size(); ++nogood) take(nogood);
}

int KnownAnswer::value(Lit lit) const {
  const auto holds = [&](Lit one) { return is_true_.covers(one) ? is_true_[one] : 0; };
  return holds(lit) - holds(~lit);
}

int KnownAnswer::value(Bound bound) const {
  if (!values_.covers(bound.var) || !values_[bound.var]) return 0;
  return *values_[bound.var] >= bound.value ? 1 : -1;
}

void KnownAnswer::assign(Lit lit) {
  is_true_.grow_to(lit) = 1;
  queue_.push_back(lit);
}

bool KnownAnswer::propagate(const Explanation& facts) {
  for (const Bound bound : facts.bounds) {
    if (value(bound) <= 0) return true;
  }
  Lit open;
  for (const Lit lit : facts.lits) {
    if (value(lit) > 0) continue;
    if (value(lit) < 0 || (open.valid() && open != lit)) return true;
    open = lit;
  }
  if (open.valid()) assign(~open);
  return open.valid();
}

void KnownAnswer::take(std::uint32_t nogood) {
  const auto& [facts, origin] = nogoods_[nogood];
  for (const Lit lit : facts.lits) {
    if (value(lit) == 0) occurrences_.grow_to(lit).push_back(nogood);
  }
  bool fits = propagate(facts);
  while (fits && !queue_.empty()) {
    const Lit lit = queue_.back();
    queue_.pop_back();
    for (const std::uint32_t other : occurrences_.grow_to(lit)) fits = fits && propagate(nogoods_[other].facts);
  }
  if (fits) return;
  throw std::logic_error("the known answer is excluded by clause " + std::to_string(nogood + 1) + ", " + origin + ":" +
                         clause_text(facts));
}

}  // namespace asolve
