// What is known, for good or under assumptions: clauses, true literals and bounds, with unit propagation.
#pragma once

#include <map>
#include <span>
#include <unordered_map>

#include "input/program.hpp"

namespace proof_checker {

/// A variable is Boolean or numeric. A Boolean one is also the number 0 or 1.
using Var = Index;
/// Twice a variable, plus 1 for its negation. As a number, that is its negative.
using Lit = Index;
inline constexpr Lit kTrue = 0;
inline constexpr Lit kFalse = 1;

inline Var var_of(Lit lit) { return lit / 2; }
inline bool is_negated(Lit lit) { return lit % 2 == 1; }
inline Lit lit_of(Var var, bool negated = false) { return 2 * var + (negated ? 1 : 0); }

/// A lower bound. The greater of two says more.
struct Limit {
  Exact value;
  bool strict = false;

  friend auto operator<=>(const Limit&, const Limit&) = default;
};

/// A variable, or its negative, is at least the limit.
struct Bound {
  Lit side;
  Limit limit;

  Bound operator~() const { return {side ^ 1, {-limit.value, !limit.strict}}; }
};

class Knowledge {
 public:
  Knowledge() { assign(lit_of(add_boolean())); }

  Var add_boolean();
  Var add_number(bool is_integer);
  [[nodiscard]] Index variable_count() const { return size_of(variables_); }
  [[nodiscard]] bool is_boolean(Var var) const { return variables_[var].number == kNone; }
  [[nodiscard]] bool is_integer(Var var) const { return variables_[var].is_integer; }
  /// The variables from now on pass on their values without a hint, or no longer.
  void set_eager(bool eager) { eager_ = eager; }

  /// 1 if true, -1 if false, else 0.
  [[nodiscard]] int value(Lit lit) const { return values_[lit]; }
  [[nodiscard]] std::optional<Limit> lower(Lit side) const;
  [[nodiscard]] bool holds(const Bound& bound) const { return lower(bound.side) >= bound.limit; }
  /// Once it does without assumptions, it does for good.
  [[nodiscard]] bool conflicts() const { return conflicts_; }

  void assign(Lit lit);
  void tighten(Bound bound);
  void fail() { conflicts_ = true; }
  /// Unit propagation from one variable, if it has a value; from the eager ones; and from all since the last mark.
  void propagate(Var var);
  void propagate_eager();
  void propagate_all();
  /// How many clauses to visit if the literal becomes false.
  [[nodiscard]] std::size_t degree(Lit lit) const { return binaries_[lit].size() + watches_[lit].size(); }

  struct Mark {
    std::size_t trail, changes, visits, cursor;
  };
  /// Comes before assumptions, while there is no conflict.
  Mark mark();
  void undo(const Mark& mark);
  /// Grows with all that is derived.
  [[nodiscard]] std::size_t progress() const { return trail_.size() + changes_.size(); }

  // Without assumptions.
  /// The literal that is true exactly if the bound holds, and the bound of such a variable.
  Lit literal(Bound bound);
  [[nodiscard]] const Bound* bound_of(Var var) const;
  /// An axiom cannot be forgotten.
  void add_clause(std::vector<Lit> lits, bool is_axiom = true);
  void forget(std::vector<Lit> lits);

 private:
  struct Variable {
    /// Where its two sides begin in `sides_`, and its place in `bounds_`.
    Index number = kNone;
    Index bound = kNone;
    bool is_integer = true;
    bool is_eager = false;
    bool is_visited = false;
  };
  struct Side {
    std::optional<Limit> lower;
    std::map<Limit, Lit> literals;
  };
  struct Watch {
    Lit blocker;
    Index clause;
  };

  [[nodiscard]] Index side_index(Lit side) const { return variables_[var_of(side)].number + side % 2; }
  void round_up(Bound& bound) const;
  void record(Lit lit);
  void watch(Index clause);
  /// Returns whether the watch stays.
  bool visit(Watch& watch, Lit false_lit);
  void collect_garbage();

  std::vector<Variable> variables_;
  std::vector<signed char> values_;
  std::vector<Side> sides_;
  std::vector<Bound> bounds_;
  std::vector<std::vector<Lit>> binaries_;
  std::vector<std::vector<Watch>> watches_;
  /// Each clause is its size, 1 or else 0 once it is forgotten, and its literals with the two watched ones first.
  std::vector<Index> clauses_;
  /// By a hash of the literals. A collision only forgets the wrong clause.
  std::unordered_multimap<std::uint64_t, Index> forgettable_;
  std::size_t garbage_ = 0;

  std::vector<Lit> trail_;
  std::vector<std::pair<Index, std::optional<Limit>>> changes_;
  std::vector<Var> visits_;
  std::vector<Var> waiting_;
  std::size_t cursor_ = 0;
  bool eager_ = false;
  bool conflicts_ = false;
};

/// Sorts, and drops repetitions. Returns whether a literal is there with its negation.
bool tidy(std::vector<Lit>& lits);
std::uint64_t hash_of(std::span<const Lit> lits);

}  // namespace proof_checker
