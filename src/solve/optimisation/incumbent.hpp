// The best answer and the proven bounds of an optimisation, shared by its threads.
#pragma once

#include <cstdint>
#include <mutex>
#include <optional>
#include <span>
#include <vector>

#include "asolve/solver.hpp"
#include "solve/session/worker.hpp"
#include "theories/cost_level.hpp"

namespace asolve {

/// Levels are optimised in turn. The incumbent is optimal at those before the current one.
class Incumbent {
 public:
  struct State {
    /// Empty until there is an answer.
    std::vector<CostLevel::Best> best;
    std::vector<std::optional<Number>> lower_bounds;
    std::size_t level = 0;
    /// Becomes `optimum`, `unbounded` or `unattained` at the end.
    Verdict verdict = Verdict::unknown;
  };

  /// A public incumbent reports its answers and bounds through the call, and heeds `opt-stop` and `opt-gap`.
  Incumbent(Call& call, std::size_t levels, bool is_public);

  [[nodiscard]] State state() const;
  /// What the optimiser of one level needs. It is no whole State, as there may be thousands of levels.
  struct View {
    std::size_t open_level = 0;
    Verdict verdict = Verdict::unknown;
    CostLevel::Best best;
    std::optional<Number> lower_bound;
  };
  /// Once there is an answer.
  [[nodiscard]] View view(std::size_t level) const;
  /// Takes the worker's total assignment, if that is an improvement. Returns whether it was.
  bool offer(Worker& worker);
  /// Guides the worker by the best answer, if that is newer than `version`, which it updates.
  void lend_guide(Worker& worker, std::uint64_t& version) const;
  /// No answer that beats the incumbent, and is optimal before `level`, costs less than `bound` there.
  void raise_lower_bound(Worker& worker, std::size_t level, const Number& bound);
  /// No answer beats the incumbent at `level`, or comes below the cost that it approaches.
  void close_level(Worker& worker, std::size_t level);

 private:
  [[nodiscard]] bool is_open(std::size_t level) const;
  void finish_level();
  void review(Worker& worker);
  [[nodiscard]] bool is_good_enough(const SolveSettings& settings) const;

  Call& call_;
  bool is_public_;
  /// The incumbent was good enough. The bounds then stay as they are, so that they show why the search ended.
  bool satisfied_ = false;
  State state_;
  /// With several threads: the best answer, over the variables that they have in common, and how many there have been.
  std::vector<Lit> guide_;
  std::uint64_t guide_version_ = 0;
  /// The call has the final lower bounds of the levels before this one.
  std::size_t published_ = 0;
};

}  // namespace asolve
