// The one contract between the solver and a theory, built in or plugged in. An object serves one thread's translation
// of the program, and adds its modules to that thread's engine, which also collects their counters.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "asolve/answer.hpp"
#include "asp/translation/atom_literals.hpp"
#include "asp/weights/weight_constraints.hpp"
#include "engine/core/context.hpp"
#include "program/program.hpp"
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

/// A split theory atom with the literals of its two kinds of occurrence. An atom comes once in the step that
/// introduces it, and again in a later step if it gains head occurrences or its first body occurrence there.
struct TheoryOccurrence {
  /// The index in TheoryData.
  std::uint32_t atom;
  /// True if a rule derives the atom; kTrue for a directive; invalid if it is in no head.
  Lit head;
  /// A free literal that stands for the atom in bodies and conditions; invalid if it is in none.
  Lit body;
  /// Unless it is `both`, `body` may have the wrong value: see TheorySolver::truth. If a later step or an assumption
  /// uses the atom in another way, it must come again.
  Polarity polarity = Polarity::both;
};

/// A variable whose value tells answers apart. It is fixed in every total assignment.
struct EnumeratedVariable {
  std::string_view name;
  IntVar var;
  bool shown;
};

/// What a theory can add to the objective without a cost level of its own, at level 0 and for all later calls.
class ObjectiveTerms {
 public:
  virtual ~ObjectiveTerms() = default;
  virtual void add_term(std::int32_t priority, WeightedLit term) = 0;
  /// The variable must be fixed in every total assignment. Throws UsageError unless it has both bounds.
  virtual void add_term(std::int32_t priority, IntVar var, std::int64_t coefficient) = 0;
};

class TheoryList;

/// The parts of one thread's translation. They outlive the theories.
struct TheoryHost {
  Context& context;
  const Program& program;
  const TheorySettings& settings;
  AtomLiterals& atoms;
  WeightConstraints& weights;
  ObjectiveTerms& objective;
  /// All that are registered, for the variables of the others.
  TheoryList& theories;
  std::uint32_t thread;
};

/// Theories are asked in the order of their registration. All that precedes a search happens at level 0, and may throw
/// InputError.
class TheorySolver {
 public:
  virtual ~TheorySolver() = default;

  // A step.

  /// How the completion is to treat a theory atom to which this theory gives its meaning; nothing for other atoms.
  [[nodiscard]] virtual std::optional<AtomRole> claim(std::uint32_t atom) const = 0;
  /// Whether it may read the literal of any atom, so that no other theory may define one by half.
  [[nodiscard]] virtual bool reads_all_atoms() const { return false; }
  /// After the rules of a step: gets the occurrences of all split atoms, whoever has claimed them. Returns false if the
  /// step changes the meaning of what was translated before: the solver then starts afresh with all steps as one.
  virtual bool add_atoms(std::span<const TheoryOccurrence> /*occurrences*/) { return true; }
  /// After all theories have got the atoms. The result is that of `add_atoms`.
  virtual bool end_step() { return true; }

  // A solve call.

  /// Calls for different threads do not overlap. It may append frozen literals that the call is to assume.
  virtual void begin_call(std::vector<Lit>& /*assumptions*/) {}
  /// The priorities at which it has a cost level. No two theories have the same.
  [[nodiscard]] virtual std::vector<std::int32_t> priorities() const { return {}; }
  /// The level that adds the theory's terms to all others of that priority.
  virtual std::unique_ptr<CostLevel> make_cost_level(std::int32_t /*priority*/, const BaseCost& /*base*/) { return {}; }
  /// Appends the variables and the frozen literals that tell answers apart, alike in all threads.
  virtual void list_enumerated(std::vector<EnumeratedVariable>& /*variables*/, std::vector<Lit>& /*lits*/) {}
  /// The same for a frozen literal that the theory has made during this thread's search. A projection ignores those.
  [[nodiscard]] virtual bool tells_answers_apart(Lit /*lit*/) const { return false; }

  // Its integer variables, for others.

  /// Invalid if there is none with this name.
  virtual IntVar find_variable(std::string_view /*name*/) { return {}; }
  /// The same, and from now on the search fixes the variable, so that constraints of any shape may use it.
  virtual IntVar share_variable(std::string_view /*name*/) { return {}; }
  /// The theory atom that has caused Context::left_range, or kNoIndex.
  [[nodiscard]] virtual std::uint32_t atom_out_of_range() const { return kNoIndex; }
  /// The name of a variable, for messages, with an atom that mentions it; nothing if it is not the theory's.
  struct Origin {
    std::string_view name;
    std::uint32_t atom;
  };
  virtual std::optional<Origin> origin_of(IntVar /*var*/) { return std::nullopt; }

  // A total assignment.

  /// Appends to Answer::values. The names last until the next answer.
  virtual void read_values(std::vector<Value>& /*values*/) {}
  /// The truth of a body occurrence, if its literal does not tell it.
  [[nodiscard]] virtual std::optional<bool> truth(std::uint32_t /*atom*/) { return std::nullopt; }
  /// Whether its values are, by default, printed in an assignment rather than as atoms.
  [[nodiscard]] virtual bool wants_assignment() const { return false; }
};

}  // namespace asolve
