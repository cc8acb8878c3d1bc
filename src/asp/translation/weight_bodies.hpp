// The weight bodies of one step. They are translated last, as the clauses often settle a body, and then one half of its
// definition is enough.
//
// `S = #count { ... }` grounds to a ladder: a body for each value of S, all over the same literals. As constraints of
// their own the rungs know nothing of each other, and the search must find out by counting that "at least 50" excludes
// "not at least 40". So a ladder gets an integer variable for its sum, whose bounds are the rungs.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "asp/translation/completion.hpp"

namespace asolve {

class Citation;

class WeightBodies : CompletionTarget {
 public:
  WeightBodies(const CompletionTarget& target, const Program& program) : CompletionTarget(target), program_(program) {}

  /// The literal of a rule's body.
  Lit encode(std::uint32_t index);
  /// The body implies `consequence`, and gets no literal for that.
  void add_implication(std::uint32_t index, Lit consequence) { bodies_.push_back({index, kFalse, ~consequence}); }
  /// After all clauses of the step.
  void add_constraints();

 private:
  /// `when_true` implies the body, and `when_false` its negation.
  struct Body {
    std::uint32_t rule;
    Lit when_true;
    Lit when_false;
  };

  std::vector<WeightedLit> terms_of(const Rule& rule, Weight sign);
  /// A body with a literal of its own needs no rule, as that literal is its definition.
  [[nodiscard]] Citation cite_rule(const Body& body) const;
  /// Translates the ladders, and leaves the other bodies in their order.
  void take_ladders();
  void add_ladder(std::vector<Body> rungs);

  const Program& program_;
  std::vector<Body> bodies_;
  std::vector<Lit> clause_;
};

}  // namespace asolve
