// Keeps integer variables at least as large as the weights of the true literals of their sums. One module serves all
// sums, so that a sum costs nothing while its terms stay as they are.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/core/context.hpp"
#include "engine/core/lit_watches.hpp"

namespace asolve {

class WeightSums final : public Module {
 public:
  using SumId = std::uint32_t;

  explicit WeightSums(Context& context) : context_(context), cursor_(context.now()) {}

  /// At level 0: `var` is at least `offset` plus the sum of the terms, which are normalised. It serves no other sum.
  SumId add(std::span<const WeightedLit> terms, IntVar var, std::int64_t offset = 0);
  /// At level 0. The variable is fixed at its upper bound, so that the search need not decide its literals. A proof
  /// could not justify that, and leaves it free.
  void remove(SumId sum);
  [[nodiscard]] bool empty() const { return free_ids_.size() == sums_.size(); }

  [[nodiscard]] IntVar variable(SumId sum) const { return sums_[sum].var; }
  /// The offset plus the weights of the true terms, as of the last propagation.
  [[nodiscard]] std::int64_t total(SumId sum) const { return sums_[sum].total(); }

  bool propagate() override;
  void undo(Moment kept) override;
  void explain(std::uint32_t token, Lit lit, Moment when, Explanation& out) override;
  void explain_bound(std::uint32_t token, Bound needed, Moment when, Explanation& out) override;
  void justify(std::uint32_t token, Proof& proof, ProofText& hints) override;
  bool refutes(std::uint32_t token, const Hypothesis& facts) override;

 private:
  struct Paid {
    std::uint32_t term;
    /// Of the offset, this term and those before it.
    std::int64_t total;
  };
  struct Sum {
    std::vector<WeightedLit> terms;
    IntVar var;
    std::int64_t offset = 0;
    /// The true terms, in the order of the trail.
    std::vector<Paid> paid;
    /// The terms before this one are assigned.
    std::uint32_t open = 0;
    bool queued = false;

    [[nodiscard]] std::int64_t total() const { return paid.empty() ? offset : paid.back().total; }
  };
  struct Watch {
    SumId sum;
    std::uint32_t term;
  };
  /// At a position of the trail, a term was paid or `open` left an old value.
  struct Change {
    std::uint32_t position;
    SumId sum;
    std::uint32_t open;
  };

  void enqueue(SumId sum);
  bool update(SumId id);
  static void explain_total(const Sum& sum, std::int64_t needed, Explanation& out);

  Context& context_;
  std::vector<Sum> sums_;
  std::vector<SumId> free_ids_;
  LitWatches<Watch> watches_;
  /// By the negative of a sum's variable.
  IndexedVector<IntVar, SumId> capped_by_;
  std::vector<SumId> queue_;
  std::vector<Change> payments_;
  std::vector<Change> scans_;
  Moment cursor_;
};

}  // namespace asolve
