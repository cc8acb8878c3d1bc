// Stable and supported models of small programs, straight from the definitions.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <vector>

#include "asolve/program_builder.hpp"

namespace asolve::fuzz {

/// Thrown for a case that is no valid program, whose meaning is not defined, or that is too much work.
struct OutOfScope {};

/// Counts down the work that the reference may spend on a case.
class Budget {
 public:
  void spend(std::int64_t work) {
    if ((left_ -= work) < 0) throw OutOfScope();
  }

 private:
  std::int64_t left_ = 1'500'000;
};

/// Bit `a` stands for atom `a`.
using AtomSet = std::uint64_t;

constexpr AtomSet only(Atom atom) { return AtomSet{1} << atom; }
inline bool holds(AtomSet atoms, Literal literal) { return ((atoms & only(std::abs(literal))) != 0) == (literal > 0); }

std::vector<Atom> members(AtomSet atoms);

struct SmallRule {
  bool choice = false;
  AtomSet head = 0;
  std::vector<WeightedLiteral> body;
  Weight lower_bound = 0;

  /// In the reduct: positive literals are read from `smaller`, and negative ones from `model`.
  [[nodiscard]] bool body_holds(AtomSet smaller, AtomSet model) const;
};

/// In rising order. Atoms that are in no head are false.
std::vector<AtomSet> models_of(const std::vector<SmallRule>& rules, bool merely_supported, Budget& budget);

}  // namespace asolve::fuzz
