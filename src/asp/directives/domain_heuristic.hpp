// Passes `#heuristic` statements on to the decider while their conditions hold.
#pragma once

#include <array>
#include <boost/container/small_vector.hpp>
#include <cstdint>
#include <vector>

#include "asolve/program_builder.hpp"
#include "engine/core/context.hpp"
#include "engine/core/lit_watches.hpp"

namespace asolve {

/// Atoms that share a variable keep their statements apart: with `copy :- a.`, a level for `a` and a sign for `copy`
/// do not add up to a preference for either. The variable takes the highest level, and the sign of the highest atom
/// that has one.
class DomainHeuristic final : public Module {
 public:
  explicit DomainHeuristic(Context& context) : context_(context) {}

  /// At level 0. Of the statements that hold for one atom and modifier, the greatest priority wins. Without an atom,
  /// it is the default for all atoms with this literal.
  void add(Lit lit, HeuristicModifier modifier, std::int32_t value, std::int64_t priority, Lit condition,
           std::uint32_t atom = kNoIndex);
  /// At level 0: the literals that are decided first and as true.
  [[nodiscard]] std::vector<Lit> preferred_lits() const;

  bool propagate() override;
  void undo(Moment kept) override;

 private:
  struct Setting {
    std::int32_t value = 0;
    std::int64_t priority = INT64_MIN;
  };
  /// An atom, or the default of a literal.
  struct Subject {
    Lit lit;
    /// By the modifiers level, sign, factor and init.
    std::array<Setting, 4> settings{};
    bool is_default;
  };
  struct Statement {
    std::uint32_t subject;
    HeuristicModifier modifier;
    Setting setting;
  };
  struct Change {
    std::uint32_t position;
    Statement old;
  };
  struct Variable {
    boost::container::small_vector<std::uint32_t, 1> subjects;
    bool is_stale = false;
  };

  std::uint32_t subject_for(Lit lit, std::uint32_t atom);
  Setting& setting_of(const Statement& statement);
  void apply(const Statement& statement);
  /// Calls `visit(lit, preference)` for each atom of a variable. The phase is that of the literal.
  template <class Visitor>
  void for_each_preference(Var var, const Visitor& visit) const;
  void update_decider();

  Context& context_;
  std::vector<Subject> subjects_;
  std::vector<std::uint32_t> subject_of_atom_;
  IndexedVector<Lit, std::uint32_t> default_of_;
  IndexedVector<Var, Variable> variables_;
  std::vector<Var> stale_;
  LitWatches<Statement> watches_;
  std::vector<Change> changes_;
  std::uint32_t cursor_ = 0;
  bool prefers_a_fact_ = false;
};

}  // namespace asolve
