#include "differential/stable_models.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace asolve::fuzz {
namespace {

AtomSet atoms_of(const SmallRule& rule) {
  AtomSet atoms = rule.head;
  for (const WeightedLiteral& term : rule.body) atoms |= only(std::abs(term.literal));
  return atoms;
}

/// Tries all sets of atoms, from the lowest atom up. It tests a rule, or the support of an atom, as soon as all atoms
/// that the test reads have their value.
class Enumerator {
 public:
  Enumerator(const std::vector<SmallRule>& rules, Budget& budget) : budget_(budget) {
    for (const SmallRule& rule : rules) heads_ |= rule.head;
    std::array<AtomSet, 64> read_by_support{};
    for (const SmallRule& rule : rules) {
      const AtomSet read = atoms_of(rule) & heads_;
      rules_due_.at(std::bit_width(read)).push_back(&rule);
      for (AtomSet rest = rule.head; rest != 0; rest &= rest - 1) {
        supports_.at(std::countr_zero(rest)).push_back(&rule);
        read_by_support.at(std::countr_zero(rest)) |= read;
      }
    }
    for (Atom atom = 0; atom < 64; ++atom) supports_due_.at(std::bit_width(read_by_support.at(atom))) |= only(atom);
  }

  void collect_supported(AtomSet model, AtomSet open, int due, std::vector<AtomSet>& found) {
    if (!reduct_holds(model, model, due)) return;
    for (AtomSet rest = supports_due_.at(due) & model; rest != 0; rest &= rest - 1) {
      if (!is_supported(std::countr_zero(rest), model)) return;
    }
    if (open == 0) return found.push_back(model);
    const Atom atom = std::countr_zero(open);
    collect_supported(model, open & ~only(atom), atom + 1, found);
    collect_supported(model | only(atom), open & ~only(atom), atom + 1, found);
  }

  bool has_smaller_model(AtomSet model, AtomSet smaller, AtomSet open, int due) {
    if (!reduct_holds(smaller, model, due)) return false;
    if (open == 0) return smaller != model;
    const Atom atom = std::countr_zero(open);
    open &= ~only(atom);
    return has_smaller_model(model, smaller, open, atom + 1) ||
           (holds(model, atom) && has_smaller_model(model, smaller | only(atom), open, atom + 1));
  }

  [[nodiscard]] AtomSet heads() const { return heads_; }

 private:
  bool reduct_holds(AtomSet smaller, AtomSet model, int due) {
    budget_.spend(1 + std::ssize(rules_due_.at(due)));
    return std::ranges::all_of(rules_due_.at(due), [&](const SmallRule* rule) {
      const bool head_holds = rule->choice ? (rule->head & model & ~smaller) == 0 : (rule->head & smaller) != 0;
      return head_holds || !rule->body_holds(smaller, model);
    });
  }

  [[nodiscard]] bool is_supported(Atom atom, AtomSet model) const {
    return std::ranges::any_of(supports_.at(atom), [&](const SmallRule* rule) {
      return (rule->choice || (rule->head & model) == only(atom)) && rule->body_holds(model, model);
    });
  }

  Budget& budget_;
  AtomSet heads_ = 0;
  std::array<std::vector<const SmallRule*>, 64> supports_;
  /// By the highest atom read, plus one.
  std::array<std::vector<const SmallRule*>, 65> rules_due_;
  std::array<AtomSet, 65> supports_due_{};
};

}  // namespace

std::vector<Atom> members(AtomSet atoms) {
  std::vector<Atom> result;
  for (; atoms != 0; atoms &= atoms - 1) result.push_back(std::countr_zero(atoms));
  return result;
}

bool SmallRule::body_holds(AtomSet smaller, AtomSet model) const {
  Weight sum = 0;
  for (const auto [literal, weight] : body) sum += holds(literal > 0 ? smaller : model, literal) ? weight : 0;
  return sum >= lower_bound;
}

std::vector<AtomSet> models_of(const std::vector<SmallRule>& rules, bool merely_supported, Budget& budget) {
  Enumerator enumerator(rules, budget);
  std::vector<AtomSet> models;
  enumerator.collect_supported(0, enumerator.heads(), 0, models);
  if (!merely_supported) {
    std::erase_if(models, [&](AtomSet model) { return enumerator.has_smaller_model(model, 0, enumerator.heads(), 0); });
  }
  std::ranges::sort(models);
  return models;
}

}  // namespace asolve::fuzz
