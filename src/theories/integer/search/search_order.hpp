// Takes the decisions that `&search` prescribes: always, or in turns with the engine's own heuristic.
#pragma once

#include <cstdint>
#include <vector>

#include "engine/core/inference_log.hpp"
#include "support/random.hpp"
#include "theories/language/global_reader.hpp"
#include "theories/linear/rows/value_literals.hpp"

namespace asolve {

class SearchOrder final : public Module {
 public:
  /// `factor * x + offset`, where x is the variable or else the truth of the literal.
  struct Item {
    Lit lit;
    IntVar var;
    std::int64_t factor;
    std::int64_t offset;
    std::uint64_t failures = 1;
  };
  struct Phase {
    std::int64_t rank;
    SearchPhase::Selection selection;
    SearchPhase::Split split;
    std::vector<Item> items;
  };

  SearchOrder(Context& context, const ValueLiterals& values, bool takes_turns)
      : context_(context), values_(values), takes_turns_(takes_turns), random_(context.seed()) {}

  /// At level 0.
  void add(Phase phase);

  bool propagate() override { return true; }
  void undo(Moment kept) override;
  Lit steer(Lit decision) override;
  Lit branch() override { return is_on_turn() ? decide() : Lit(); }

 private:
  /// All items before it are settled.
  struct Cursor {
    std::uint32_t phase = 0;
    std::uint32_t item = 0;
  };

  bool is_on_turn();
  /// A variable without a domain is left to the labelling.
  [[nodiscard]] bool is_open(const Item& item) const {
    return item.lit.valid() ? !context_.is_assigned(item.lit)
                            : is_bounded(context_, item.var) && !context_.is_fixed(item.var);
  }
  /// The item with the least score is chosen.
  [[nodiscard]] double score(const Item& item, SearchPhase::Selection selection) const;
  [[nodiscard]] std::int64_t inner_value(IntVar var, SearchPhase::Split split);
  Lit split(const Item& item, SearchPhase::Split split);
  Lit literal(Bound bound);
  Lit decide();

  Context& context_;
  const ValueLiterals& values_;
  bool takes_turns_;
  bool has_turn_ = false;
  /// In ticks.
  std::uint64_t turn_length_ = 1'000'000;
  std::uint64_t turn_end_ = 0;
  Random random_;
  std::vector<Phase> phases_;
  Cursor cursor_;
  InferenceLog<Cursor> cursors_;
  /// The item of the last decision, if no backtrack came since.
  Item* last_ = nullptr;
  /// The upper bound that completes the choice of a value whose lower bound was just decided.
  Bound second_half_{};
};

}  // namespace asolve
