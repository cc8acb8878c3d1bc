// Fixes the integer variables that are still open once all literals are assigned.
#pragma once

#include <cstdint>
#include <vector>

#include "engine/core/inference_log.hpp"
#include "support/random.hpp"
#include "theories/linear/row_solvers.hpp"
#include "theories/linear/rows/domains.hpp"

namespace asolve {

class Labelling final : public Module {
 public:
  /// `patience` is in moves of bounds per variable: see `is_pushing_chains`.
  Labelling(Context& context, const RowSolvers& solvers, std::uint64_t patience)
      : context_(context), solvers_(solvers), patience_(patience), random_(context.seed()) {}

  /// At level 0. Low values are tried first, so the objective's variables come with the sign in which they cost; they
  /// are fixed last.
  void set_variables(std::vector<IntVar> plain, const std::vector<IntVar>& objective);
  void add_variable(IntVar var) { order_.push_back(var); }

  bool propagate() override { return true; }
  void undo(Moment kept) override;
  Lit branch() override;
  bool check() override;

 private:
  /// What has happened to a variable since the last answer.
  struct Attempts {
    std::uint64_t answer = 0;
    /// Its lower bound when it was last decided.
    std::int64_t lower = 0;
    int failures = 0;
    /// Since its lower bound last fell: the answers after which that had risen. This outlasts an answer.
    std::int64_t rises = 0;
  };

  bool is_pushing_chains();
  IntVar choose_at_random();
  IntVar choose();
  Lit split(IntVar var);

  Context& context_;
  const RowSolvers& solvers_;
  std::uint64_t patience_;
  Random random_;
  std::vector<IntVar> order_;
  std::uint32_t plain_count_ = 0;
  /// The variables before this one are fixed.
  std::uint32_t cursor_ = 0;
  InferenceLog<std::uint32_t> cursors_;
  IntVar last_;
  /// The length of the trail of bounds at the first choice since the last backtrack, or kNoIndex.
  std::uint32_t first_event_ = kNoIndex;
  std::uint64_t conflicts_ = 0;
  bool scatters_ = false;
  /// The plain variables; those from `undrawn_` on were drawn since the last backtrack.
  std::vector<IntVar> urn_;
  std::uint32_t undrawn_ = 0;
  std::uint64_t answer_ = 1;
  IndexedVector<IntVar, Attempts> attempts_;
};

}  // namespace asolve
