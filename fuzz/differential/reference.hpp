// All answers of a small case by brute force. It shares no code with the solver or its checker.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "differential/arithmetic.hpp"
#include "differential/case.hpp"
#include "differential/stable_models.hpp"

namespace asolve::fuzz {

/// The atoms of a small case go up to this. The head occurrence of theory atom `a` is atom `a + kAtomLimit`.
inline constexpr Atom kAtomLimit = 31;

/// By falling priority.
using Costs = std::vector<std::int64_t>;
inline constexpr std::int64_t kUnbounded = INT64_MIN;

struct Solution {
  AtomSet atoms = 0;
  /// Empty if the variables are unbounded; the costs are then the least that the atoms allow.
  Values values;
  Costs costs;
};

/// Any member may throw OutOfScope.
class Reference {
 public:
  /// For the program up to and including `step`.
  Reference(const Case& test, int step);

  [[nodiscard]] std::vector<Solution> solutions(const std::vector<Literal>& assumed);
  /// Adds to a set of the program's atoms the head occurrences that it derives.
  [[nodiscard]] AtomSet with_heads(AtomSet atoms) const;
  /// What keeps these atoms and values from being an answer under the step's assumptions, or nothing.
  [[nodiscard]] std::optional<std::string> fault(AtomSet atoms, const Values& values) const;
  /// The values that an answer with these atoms must carry, where the earliest schedule is unique.
  [[nodiscard]] std::optional<Values> earliest_schedule(AtomSet atoms);
  [[nodiscard]] Costs costs(AtomSet atoms, const Values& values) const;
  [[nodiscard]] std::set<std::string> shown(AtomSet atoms) const;

  [[nodiscard]] const std::vector<Literal>& assumptions() const { return assumptions_; }
  [[nodiscard]] bool has_objective() const { return !priorities_.empty(); }
  [[nodiscard]] bool has_numeric_objective() const { return numeric_objective_; }
  /// The atoms whose truth an answer tells: regular atoms and body occurrences.
  [[nodiscard]] AtomSet readable_atoms() const { return (mentioned_ & ~theory_) | (theory_ & in_bodies_); }
  [[nodiscard]] AtomSet regular_atoms() const { return mentioned_ & ~theory_; }
  [[nodiscard]] std::optional<AtomSet> projection() const { return projection_; }
  [[nodiscard]] bool is_enumerated(int variable) const { return enumerated_.contains(variable); }
  [[nodiscard]] bool is_shown(int variable) const { return !shown_variables_ || shown_variables_->contains(variable); }
  /// Whether an answer must give the variable a value.
  [[nodiscard]] bool is_confined(int variable) const { return bounded_sides_.contains(variable); }

 private:
  struct CostTerm {
    std::int64_t priority;
    Element element;
    int sign;
  };

  void read(const Statement& statement);
  void read_rule(const Statement& statement);
  void read_theory(const Statement& statement);
  void classify_variables();
  void add_free_atoms();
  [[nodiscard]] bool is_acyclic(AtomSet atoms) const;
  [[nodiscard]] std::vector<Demand> demands(AtomSet atoms) const;
  void try_values(AtomSet atoms, const std::vector<std::vector<Demand>>& due, Values& values, std::size_t next,
                  std::vector<Solution>& found);
  [[nodiscard]] Costs least_costs(AtomSet atoms, const Ranges& ranges) const;

  const Case& test_;
  Budget budget_;
  bool unbounded_ = false;
  bool numeric_objective_ = false;
  bool strict_heads_;
  bool strict_bodies_;
  AtomSet mentioned_ = 0;
  AtomSet closed_ = 0;
  AtomSet released_ = 0;
  AtomSet theory_ = 0;
  AtomSet in_heads_ = 0;
  AtomSet in_bodies_ = 0;
  std::map<Atom, ExternalValue> externals_;
  std::vector<SmallRule> rules_;
  std::vector<const Statement*> constraints_;
  std::vector<const Statement*> outputs_;
  std::vector<const Statement*> edges_;
  std::vector<Literal> assumptions_;
  std::optional<AtomSet> projection_;
  std::vector<CostTerm> cost_terms_;
  std::set<std::int64_t, std::greater<>> priorities_;
  std::map<int, int> bounded_sides_;
  std::set<int> used_;
  std::set<int> enumerated_;
  std::optional<std::set<int>> shown_variables_;
  std::vector<AtomSet> models_;
};

}  // namespace asolve::fuzz
