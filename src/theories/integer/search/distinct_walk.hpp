// Local search for large &distinct constraints, by the min-conflicts rule of Minton, Johnston, Philips and Laird.
// Where values are plentiful it finds different ones in about linear time, while learning gets nowhere: a reason names
// all the values that were taken. The walk only proposes decisions, so other constraints and all proofs are untouched.
#pragma once

#include <cstdint>
#include <vector>

#include "support/random.hpp"
#include "theories/integer/scheduling/interval.hpp"
#include "theories/integer/search/search_goals.hpp"
#include "theories/linear/rows/value_literals.hpp"

namespace asolve {

/// It takes turns with the engine's heuristic until the first answer. Each turn makes the wait for the next longer.
class DistinctWalk final : public Module {
 public:
  /// It needs a constraint with `least_size` terms, and waits for as many conflicts.
  DistinctWalk(Context& context, const ValueLiterals& values, std::uint64_t least_size, const SearchGoals& goals)
      : context_(context), values_(values), least_size_(least_size), goals_(goals), random_(context.seed()) {}

  /// At level 0. The starts of the intervals are the terms; it takes those that surely count and have a domain.
  void add(const Resource& resource);

  bool propagate() override;
  void undo(Moment /*kept*/) override { cursor_ = 0; }
  Lit steer(Lit decision) override;
  Lit branch() override;
  bool check() override;
  void report(CounterSink& counters) const override;

 private:
  enum class State : std::uint8_t { off, waiting, walking };
  struct Term {
    std::uint32_t group;
    std::int64_t sign;
    std::int64_t offset;
  };
  struct Variable {
    IntVar var;
    std::vector<Term> terms{};
    std::int64_t value = 0;
    bool is_placed = false;
    bool is_suspect = false;
  };
  /// The terms that have one value. The values of a wide group share slots, which only makes some look taken.
  struct Slot {
    std::uint32_t count = 0;
    /// The exclusive or of their variables, which names a sole one.
    std::uint32_t owners = 0;
  };
  struct Group {
    std::int64_t least;
    std::uint64_t span;
    std::uint64_t slot_count;
    /// Empty until the first turn.
    std::vector<Slot> slots{};
  };

  Slot& slot_of(const Term& term, std::int64_t value);
  /// The terms that would have the values of the variable's own.
  std::uint64_t takers(const Variable& variable, std::int64_t value);
  void suspect(std::uint32_t index);
  std::int64_t best_value(const Variable& variable);
  void move(std::uint32_t index);
  /// Makes the values differ within the present domains. Returns false if the turn does not suffice.
  bool repair();
  void begin_turn();
  void end_turn(State next);
  Lit follow_values();

  Context& context_;
  const ValueLiterals& values_;
  std::uint64_t least_size_;
  const SearchGoals& goals_;
  Random random_;
  std::vector<Group> groups_;
  std::vector<Variable> variables_;
  /// One more than the place in `variables_`, or 0.
  IndexedVector<UnsignedVar, std::uint32_t> places_;
  std::uint64_t term_count_ = 0;
  std::uint64_t largest_group_ = 0;
  /// All variables that clash with another.
  std::vector<std::uint32_t> suspects_;
  /// The variables before this one are fixed at their values.
  std::uint32_t cursor_ = 0;

  State state_ = State::off;
  /// The conflicts at which the wait or the turn is over.
  std::uint64_t due_conflicts_ = 0;
  std::uint64_t due_ticks_ = 0;
  std::uint64_t turn_start_ = 0;
  std::uint64_t turns_ = 0;
  /// In slots that were read.
  std::uint64_t work_ = 0;
  std::uint64_t work_limit_ = 0;
  std::uint64_t moves_ = 0;
};

}  // namespace asolve
