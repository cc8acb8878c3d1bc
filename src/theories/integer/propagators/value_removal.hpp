// The cheap part of &distinct, for those too large to translate: a bound skips the values that fixed terms have taken.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "engine/core/inference_log.hpp"
#include "theories/integer/propagators/wake_queue.hpp"
#include "theories/integer/scheduling/interval.hpp"

namespace asolve {

class ValueRemoval final : public Module {
 public:
  explicit ValueRemoval(Context& context) : context_(context), queue_(context) {}

  /// At level 0. The starts of the intervals are the terms.
  void add(const Resource& resource);

  bool propagate() override;
  void undo(Moment kept) override;
  bool refutes(std::uint32_t token, const Hypothesis& facts) override;
  void explain_bound(std::uint32_t token, Bound needed, Moment when, Explanation& out) override;

 private:
  struct Item {
    View term;
    Lit present;
    std::uint32_t group;
    /// The value that it last claimed.
    std::int64_t claimed = 0;
  };
  struct Group {
    Lit condition;
    std::uint32_t first;
    std::uint32_t end;
    /// Backtracking leaves the claims in place, so each is checked when it is read.
    std::unordered_map<std::int64_t, std::uint32_t> claims;
  };
  struct Skip {
    std::uint32_t item;
    std::uint32_t owner;
    std::int64_t value;
    /// The event that had put the bound on the value, or kNoIndex.
    std::uint32_t before;
  };

  /// The present item that is fixed at the value, or kNoIndex.
  [[nodiscard]] std::uint32_t owner_of(const Group& group, std::int64_t value) const;
  bool skip_taken(std::uint32_t index, bool downwards);
  void claim(std::uint32_t index);

  Context& context_;
  std::vector<Item> items_;
  std::vector<Group> groups_;
  WakeQueue queue_;
  InferenceLog<Skip> skips_;
};

}  // namespace asolve
