// Whether a model of a disjunctive program is minimal takes search. This plain clause-learning solver does it, so that
// a fault of the engine cannot vouch for itself.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "support/index.hpp"
#include "support/wide.hpp"

namespace asolve::check {

class SmallSolver {
 public:
  using Variable = Index<struct SmallVariableTag>;
  using Lit = Signed<Variable>;
  using Terms = std::vector<std::pair<Lit, std::int64_t>>;

  explicit SmallSolver(std::uint32_t variables);

  /// The weights of the true literals must reach `bound`.
  void add_at_least(const Terms& terms, std::int64_t bound);
  /// The values of a solution, if there is one. Call it once.
  std::optional<std::vector<bool>> solve();

 private:
  using Clause = std::vector<Lit>;
  struct Sum {
    Terms terms;
    Wide slack;
  };
  struct Assigned {
    std::uint32_t level = 0;
    std::uint32_t reason = kNoIndex;
    double activity = 0;
    bool last_negative = true;
    bool seen = false;
  };

  void assign(Lit literal, std::uint32_t reason);
  void undo_to(std::uint32_t level);
  std::uint32_t attach(Clause clause);
  /// These return a clause whose literals are all false, if they meet one.
  std::optional<Clause> propagate();
  std::optional<Clause> visit_watches(Lit falsified);
  void learn(Clause conflict);
  void bump(Variable variable);
  void restart();

  bool refuted_ = false;
  std::vector<Clause> clauses_;
  std::size_t given_clauses_ = 0;
  std::vector<Sum> sums_;
  IndexedVector<Lit, std::vector<std::uint32_t>> watches_;
  IndexedVector<Lit, std::vector<std::pair<std::uint32_t, std::int64_t>>> sums_of_;
  IndexedVector<Lit, char> holds_;
  IndexedVector<Variable, Assigned> variables_;
  /// By rising activity. Holds at least the unassigned variables.
  std::set<std::pair<double, std::uint32_t>> candidates_;
  double increment_ = 1;
  std::vector<Lit> trail_;
  std::vector<std::size_t> level_starts_;
  std::size_t propagated_ = 0;
};

}  // namespace asolve::check
