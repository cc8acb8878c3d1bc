// Turns the engine's two trails into the changes that one propagator has asked for.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solve/outside/handles.hpp"

namespace asolve {

class OutsideWatches {
 public:
  OutsideWatches(const Context& context, const theory::Handles& handles) : context_(context), handles_(handles) {}

  void add(Lit lit);
  void remove(Lit lit) { lit_flags_.grow_to(lit).watched = false; }
  void add(IntVar var);

  /// The result lasts until the next `collect` or `undo`.
  theory::Changes collect();
  /// Returns the literals that were collected and are now being unassigned.
  std::span<const theory::Lit> undo(Moment kept);

 private:
  struct Flags {
    bool watched = false;
    bool collected = false;
  };

  void collect(Lit lit);
  void note(IntVar var);

  const Context& context_;
  const theory::Handles& handles_;
  Moment cursor_;
  IndexedVector<Lit, Flags> lit_flags_;
  IndexedVector<Index<IntVarTag>, Flags> var_flags_;
  /// Watched when they were facts already, so the cursor may have passed them.
  std::vector<Lit> late_facts_;
  /// Collected above level 0, in the order of the trail.
  std::vector<Lit> collected_;
  std::vector<IntVar> moved_;
  std::vector<theory::Lit> literals_;
  std::vector<theory::Variable> variables_;
};

}  // namespace asolve
