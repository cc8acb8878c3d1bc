// Passes theory atoms on to the solver, but only those that a registered stand-in claims: in clingo, any other theory
// atom means nothing, even `&diff`.
#pragma once

#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "atom_map.hpp"

namespace asolve::python {

class TheoryFeed {
 public:
  TheoryFeed(Solver& solver, AtomMap& atoms) : solver_(solver), atoms_(atoms) {}

  void claim(const std::vector<std::string>& names) { names_.insert(names.begin(), names.end()); }
  [[nodiscard]] bool claims(TheoryId name) const { return claimed_terms_.contains(name); }

  void number(TheoryId term, std::int32_t number) {
    if (!names_.empty()) solver_.program().theory_number(term, number);
  }
  void symbol(TheoryId term, const char* text) {
    if (names_.empty()) return;
    solver_.program().theory_symbol(term, text);
    if (names_.contains(text)) claimed_terms_.insert(term);
  }
  /// A negative `name` is a kind of tuple.
  void compound(TheoryId term, std::int32_t name, std::span<const TheoryId> arguments) {
    if (names_.empty()) return;
    if (name >= 0) return solver_.program().theory_function(term, static_cast<TheoryId>(name), arguments);
    solver_.program().theory_tuple(term, static_cast<TupleKind>(-1 - name), arguments);
  }
  void element(TheoryId element, std::span<const TheoryId> terms, std::span<const Literal> condition) {
    if (names_.empty()) return;
    std::vector<Literal> mapped;
    for (const Literal literal : condition) mapped.push_back(atoms_.map(literal));
    solver_.program().theory_element(element, terms, mapped);
  }
  /// The grounder numbers terms anew in each step.
  void end_step() { claimed_terms_.clear(); }

 private:
  Solver& solver_;
  AtomMap& atoms_;
  std::set<std::string, std::less<>> names_;
  std::set<TheoryId> claimed_terms_;
};

}  // namespace asolve::python
