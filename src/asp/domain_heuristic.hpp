// Passes `#heuristic` statements on to the decider while their conditions hold.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "asolve/program_builder.hpp"
#include "engine/engine.hpp"
#include "engine/lit_watches.hpp"

namespace asolve {

class DomainHeuristic final : public Module {
 public:
  explicit DomainHeuristic(Engine& engine) : engine_(engine) {}

  /// At level 0. Of the statements that hold for one variable and modifier, the greatest priority wins.
  /// `subject` tells apart the atoms that share a literal.
  void add(Lit atom, HeuristicModifier modifier, std::int32_t value, std::int64_t priority, Lit condition,
           std::uint32_t subject = kNoIndex);

  /// At level 0: the literals that are decided first and as true.
  [[nodiscard]] std::vector<Lit> preferred_lits() const;

  bool propagate() override;
  void undo(Moment kept) override;

 private:
  struct Setting {
    std::int32_t value = 0;
    std::int64_t priority = INT64_MIN;
  };
  struct Statement {
    Var var;
    HeuristicModifier modifier;
    Setting setting;
  };
  struct Change {
    std::uint32_t position;
    Statement old;
  };
  /// By the modifiers level, sign, factor and init.
  using Settings = std::array<Setting, 4>;

  Setting& setting_of(const Statement& statement);
  void apply(const Statement& statement);

  Engine& engine_;
  IndexedVector<Var, Settings> settings_;
  LitWatches<Statement> watches_;
  std::vector<Change> changes_;
  std::uint32_t cursor_ = 0;
  bool prefers_a_fact_ = false;
  /// An unconditional sign. Equivalent atoms share a variable, which keeps only one of their signs.
  struct Wish {
    Lit atom;
    std::uint32_t subject;
    std::int64_t priority;
    Lit wanted;
  };
  std::vector<Wish> wishes_;
};

}  // namespace asolve
