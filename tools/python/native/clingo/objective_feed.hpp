// Passes minimize statements on to the solver.
//
// The grounder counts each tuple once over all steps. When a tuple comes again, it takes back the old literal with the
// opposite weight, and adds one for "the old condition or the new one". It does not know when the old term has gone, by
// remove_minimize or with a dead atom, so that pair must then be undone.
#pragma once

#include <map>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "atom_map.hpp"

namespace asolve::python {

/// As clingo lays it out.
struct GroundTerm {
  Literal literal;
  std::int32_t weight;
};

class ObjectiveFeed {
 public:
  ObjectiveFeed(Solver& solver, AtomMap& atoms) : solver_(solver), atoms_(atoms) {}

  void add(std::int32_t priority, std::span<const GroundTerm> terms, bool from_grounder);
  /// Notes a rule of the grounder with one head and one body literal.
  void note_alternative(Atom head, Literal body) {
    if (was_removed_) alternatives_[head].push_back(body);
  }
  void end_grounding() { alternatives_.clear(); }
  void remove();
  [[nodiscard]] bool empty() const { return is_empty_; }

 private:
  using Key = std::tuple<std::int32_t, Literal, std::int32_t>;
  struct Counted {
    Key key;
    /// The solver's literal; 0 once the objective was removed.
    Literal mapped;
  };

  /// What has become of a term that the grounder takes back. One with the negation of a dead atom is always true,
  /// and a replaced one is counted through a literal that `without` has made.
  enum class Fate { counted, gone, always_true, replaced };
  static constexpr Literal kAlwaysTrue = INT32_MIN;

  /// Also returns the solver's literal for the term.
  std::pair<Fate, Literal> take(const Key& key);
  /// The disjunction, with the solver's literal `instead`, or nothing for 0, in the place of one of its alternatives.
  Literal without(Literal alternative, Literal disjunction, Literal instead);

  Solver& solver_;
  AtomMap& atoms_;
  /// Terms enter the index only when a statement takes one back, which is rare.
  std::vector<Counted> recent_;
  std::multimap<Key, Literal> index_;
  std::unordered_map<Atom, std::vector<Literal>> alternatives_;
  bool was_removed_ = false;
  bool is_empty_ = true;
};

}  // namespace asolve::python
