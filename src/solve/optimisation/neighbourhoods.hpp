// Large-neighbourhood search: keeps most choices of the best answer, and searches the rest briefly.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "solve/session/worker.hpp"
#include "support/random.hpp"

namespace asolve {

class Neighbourhoods {
 public:
  /// At level 0, before the first answer.
  explicit Neighbourhoods(Worker& worker);

  [[nodiscard]] bool empty() const { return choices_.empty(); }
  /// Searches one neighbourhood of the decider's guide, on top of the worker's assumptions, which the caller restores.
  /// `exhausted` means that there is no solution outside it either.
  Outcome step();

 private:
  enum Shape : std::size_t { kScattered, kWindow, kShapes };

  std::vector<Lit> choose_kept(Shape shape);

  Worker& worker_;
  Random random_;
  /// The literals of the atoms in choice rules and disjunctions.
  std::vector<Lit> choices_;
  /// By shape: the share of the choices that is set free.
  std::array<double, kShapes> freedom_{0.2, 0.2};
  std::size_t steps_ = 0;
};

}  // namespace asolve
