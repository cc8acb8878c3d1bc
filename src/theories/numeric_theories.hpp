// The built-in theories as the solver sees them: theory atoms in; modules, values and cost levels out.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "asolve/answer.hpp"
#include "asp/weight_constraints.hpp"
#include "engine/engine.hpp"
#include "program/theory_data.hpp"
#include "theories/cost_level.hpp"
#include "theories/settings.hpp"

namespace asolve {

/// Which truth values of a body occurrence can help to satisfy the program. An atom that stands only in integrity
/// constraints, and always with one sign, needs only half of its equivalence with the constraint.
enum class Polarity : std::uint8_t {
  /// Only as `:- not atom, ...`.
  positive = 1,
  /// Only as `:- atom, ...`.
  negative = 2,
  both = 3,
};

/// A theory atom with the literals of its two kinds of occurrence. An atom comes once in the step that introduces it,
/// and again in a later step if it gains head occurrences or its first body occurrence there.
struct TheoryOccurrence {
  /// The index in TheoryData.
  std::uint32_t atom;
  /// True if a rule derives the atom; kTrue for a directive; invalid if it is in no head.
  Lit head;
  /// A free literal that stands for the atom in bodies and conditions; invalid if it is in none.
  Lit body;
  /// Unless it is `both`, `body` may have the wrong value: see NumericTheories::truth. If a later step or an assumption
  /// uses the atom in another way, it must come again.
  Polarity polarity = Polarity::both;
};

/// Gives the literal that is true exactly if all literals of a condition hold.
using ConditionEncoder = std::function<Lit(std::span<const AtomLit>)>;

/// A numeric variable whose value tells answers apart.
struct EnumeratedVariable {
  std::string_view name;
  IntVar var;
  bool shown;
};

class NumericTheories {
 public:
  /// Installs no module until a constraint needs it.
  NumericTheories(Engine& engine, WeightConstraints& weights, const TheoryData& data, const TheorySettings& settings);
  ~NumericTheories();

  /// Whether the theory atom is in the built-in language.
  static bool claims(const TheoryData& data, std::uint32_t atom);

  /// Translates one step, at level 0; also called with nothing. Throws InputError. Returns false if the step changes
  /// the meaning of what was translated before: the caller then starts afresh with all steps as one.
  bool add_step(std::span<const TheoryOccurrence> occurrences, const ConditionEncoder& encode);

  /// At level 0, for an outside theory: the integer variable with this name, which the search fixes from now on.
  /// Invalid if there is none.
  IntVar share(std::string_view name);

  /// The priorities at which the objective has numeric terms.
  [[nodiscard]] std::vector<std::int32_t> priorities() const;
  /// The weights of the true `terms`, which are positive, plus `offset`. The engine keeps `sum` at least as large as
  /// the weights alone; it is not fixed by the search. It is invalid if there are no terms.
  struct BooleanCost {
    std::span<const WeightedLit> terms;
    std::int64_t offset = 0;
    IntVar sum;
  };
  /// At level 0: the level that adds the numeric terms of one of `priorities()` to the Boolean cost.
  std::unique_ptr<CostLevel> make_cost_level(std::int32_t priority, const BooleanCost& boolean_cost);

  /// Each is fixed in every total assignment.
  [[nodiscard]] std::span<const EnumeratedVariable> enumerated() const;
  /// For a total assignment: as Answer::values. The names last as long as this object.
  void read_values(std::vector<Value>& values);
  /// For a total assignment: the truth of a body occurrence, if its literal does not tell it.
  [[nodiscard]] std::optional<bool> truth(std::uint32_t atom);
  [[nodiscard]] bool differences_only() const;
  /// Throws the InputError that names the constraint behind Engine::left_range.
  [[noreturn]] void throw_range_error() const;

 private:
  class Implementation;
  std::unique_ptr<Implementation> implementation_;
};

}  // namespace asolve
