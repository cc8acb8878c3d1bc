// An answer that no inference may exclude. It fixes only some variables, so the others get the values that unit
// propagation through all nogoods so far demands.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "engine/core/types.hpp"

namespace asolve {

class Engine;

class KnownAnswer {
 public:
  explicit KnownAnswer(Engine& engine) : engine_(engine) {}

  /// Throws std::logic_error if the facts, which must not hold together, exclude the answer.
  void add_nogood(const Explanation& facts, const char* origin);
  /// Gives the answer, whose `values` are lower and upper bounds, and tests the nogoods so far in their order.
  void load(const std::vector<Lit>& lits, const std::vector<Bound>& values);

 private:
  struct Nogood {
    Explanation facts;
    const char* origin;
  };

  /// 1 if true, -1 if false, 0 if unknown.
  [[nodiscard]] int value(Lit lit) const;
  [[nodiscard]] int value(Bound bound) const;
  void take(std::uint32_t nogood);
  /// Returns false if all its facts hold.
  bool propagate(const Explanation& facts);
  void assign(Lit lit);

  Engine& engine_;
  bool loaded_ = false;
  std::vector<Nogood> nogoods_;
  IndexedVector<Lit, std::vector<std::uint32_t>> occurrences_;
  IndexedVector<Lit, std::uint8_t> is_true_;
  IndexedVector<IntVar, std::optional<std::int64_t>> values_;
  std::vector<Lit> queue_;
};

}  // namespace asolve
