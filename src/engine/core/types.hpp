// The vocabulary that the engine shares with its modules.
#pragma once

#include <cstdint>
#include <vector>

#include "support/index.hpp"

namespace asolve {

using Var = Index<struct VarTag>;
using Lit = Signed<Var>;

/// Variable 0 is true in every engine.
inline constexpr Lit kTrue{Var(0)};
inline constexpr Lit kFalse = ~kTrue;

struct WeightedLit {
  Lit lit;
  std::int64_t weight;
};

/// An integer variable or, with `~`, its negative. So only lower bounds need code: x <= 5 is ~x >= -5.
using IntVar = Signed<Index<struct IntVarTag>>;

/// No value lies beyond this. A lower bound of -kIntLimit is "open": it stands for minus infinity, and nothing may be
/// derived from it.
inline constexpr std::int64_t kIntLimit = std::int64_t{1} << 61;

/// The fact `var >= value`.
struct Bound {
  IntVar var;
  std::int64_t value;

  constexpr Bound operator~() const { return {~var, 1 - value}; }
};

constexpr Bound at_least(IntVar var, std::int64_t value) { return {var, value}; }
constexpr Bound at_most(IntVar var, std::int64_t value) { return {~var, -value}; }

/// A point in the search: the lengths of the Boolean trail and of the trail of bounds.
struct Moment {
  std::uint32_t lits = 0;
  std::uint32_t bounds = 0;
  friend bool operator==(Moment, Moment) = default;
};

/// True literals and true bounds that together imply something, or clash.
struct Explanation {
  std::vector<Lit> lits;
  std::vector<Bound> bounds;

  void add(Lit lit) { lits.push_back(lit); }
  void add(Bound bound) { bounds.push_back(bound); }
  void add(const Explanation& facts) {
    lits.insert(lits.end(), facts.lits.begin(), facts.lits.end());
    bounds.insert(bounds.end(), facts.bounds.begin(), facts.bounds.end());
  }
  void clear() {
    lits.clear();
    bounds.clear();
  }
};

/// Why a literal or a bound holds.
struct Reason {
  enum Kind : std::uint32_t {
    /// A decision.
    kDecision,
    /// It follows from the problem alone.
    kFact,
    /// `data` is the one true literal that implies it.
    kLit,
    /// `data` is the reference of a clause.
    kClause,
    /// The literal stands for a bound that holds.
    kLink,
    /// A module's explanation, already fetched; `data` is for Reasons.
    kExplained,
    /// This plus the index of the module, with its token in `data`.
    kFirstModule,
  };
  std::uint32_t kind = kDecision;
  std::uint32_t data = 0;

  static constexpr Reason fact() { return {kFact, 0}; }
  static constexpr Reason implied_by(Lit lit) { return {kLit, lit.index}; }
};

}  // namespace asolve
