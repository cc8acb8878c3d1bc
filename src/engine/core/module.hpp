// The one contract between the engine and everything that propagates beyond clauses.
#pragma once

#include <cstdint>
#include <string_view>

#include "engine/core/types.hpp"

namespace asolve {

class Hypothesis;
class Proof;
class ProofText;

/// Modules run in this order, and each only when clauses and all earlier modules have nothing left to derive.
enum class Stage { counting, differences, linear, graph, global, simplex, outside, minimality };

/// Receives counters for the statistics; equal names add up.
class CounterSink {
 public:
  virtual ~CounterSink() = default;
  virtual void add(std::string_view name, std::uint64_t count) = 0;
};

/// A module keeps its own cursors into the engine's two trails. It must freeze every variable that it reads, and it
/// never backtracks the engine. Constraints are added at level 0, also between searches, and must then be propagated
/// against what the trails already hold.
class Module {
 public:
  virtual ~Module() = default;

  /// Reads the trails from its cursors on and derives what follows. Returns false after a failed Context::imply,
  /// tighten, add_clause or fail. It is called again until it derives nothing, often with nothing new to read.
  virtual bool propagate() = 0;
  /// Called before the trails are cut back to `kept`, which ends a level at which all modules were at their fixpoint.
  virtual void undo(Moment kept) = 0;

  /// Adds facts from before `when` that imply a literal which was derived with `because(token)`.
  virtual void explain(std::uint32_t token, Lit lit, Moment when, Explanation& out);
  /// The same for a bound. `needed` may be weaker than what was derived, which allows a weaker explanation.
  virtual void explain_bound(std::uint32_t token, Bound needed, Moment when, Explanation& out);

  /// The checker of the module's inferences, for `check-explanations`. It gets an explanation with the opposite of its
  /// conclusion, or a clash, and says whether those facts alone violate the constraint behind the token. It reads the
  /// constraint's definition and none of the propagator's state. A module that gives reasons must override it.
  [[nodiscard]] virtual bool refutes(std::uint32_t /*token*/, const Hypothesis& /*facts*/) { return false; }

  /// Appends the inference of a proof that derives what `because(token)` did. A module that cannot is not installed
  /// while there is a proof.
  virtual void justify(std::uint32_t token, Proof& proof, ProofText& hints);

  /// May replace the engine's next decision by another unassigned literal.
  virtual Lit steer(Lit decision) { return decision; }
  /// Called when all Boolean variables are assigned. Returns a new literal to decide on, or an invalid one.
  virtual Lit branch() { return {}; }
  /// The final check, when nothing is left to decide. Returns false on a conflict, as `propagate` does. The search also
  /// goes on if the check derived something or made a variable.
  virtual bool check() { return true; }

  /// At level 0, in each round of inprocessing: it may add variables and clauses. Returns how many variables.
  virtual std::uint64_t strengthen() { return 0; }

  virtual void report(CounterSink& /*counters*/) const {}

 protected:
  /// A lazy reason: the token comes back in `explain` or `explain_bound` if analysis needs it.
  [[nodiscard]] Reason because(std::uint32_t token) const { return {reason_kind_, token}; }

 private:
  friend class ModuleList;
  Stage stage_ = Stage::counting;
  std::uint32_t reason_kind_ = 0;
};

}  // namespace asolve
