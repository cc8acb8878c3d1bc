// One thread of the search as clingo's propagators see it: a copy of the assignment over their literals, and their
// watches. It outlasts the solver's engines.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "../conversions.hpp"
#include "asolve/theory.hpp"
#include "blueprint.hpp"
#include "fiber.hpp"

namespace asolve::python {

class Lane {
 public:
  /// One propagator's part in this thread.
  struct Client {
    /// For one solve call; invalid where the propagator lacks the method.
    nb::object propagate, undo, check, decide, control, assignment;
    bool checks_fixpoints = false;
    bool checks_totals = false;
    bool always_undoes = false;

    /// By Lane::slot.
    std::vector<bool> watched;
    std::vector<bool> reported_fact;
    /// Watched in `init` when they were true already.
    std::vector<SolverLiteral> late_facts;
    std::size_t read = 0;
    std::size_t checked = SIZE_MAX;
    /// The changes that it got above level 0, and where each level begins in them.
    std::vector<SolverLiteral> changes;
    std::vector<std::pair<std::uint32_t, std::size_t>> levels;
  };

  Lane(std::uint32_t thread, Fiber& fiber) : thread_(thread), fiber_(fiber) {}

  // The engine's side.

  void start_afresh();
  /// Plays the steps that this engine has not seen.
  void build(theory::Setup& setup, const Blueprint& blueprint);
  /// Lets Python use the engine during `job`.
  template <class Job>
  void call_python(const theory::State& state, theory::Control* control, const Job& job) {
    state_ = &state;
    control_ = control;
    const Departure departure{*this};
    fiber_.on_host([&] {
      const nb::gil_scoped_acquire gil;
      job();
    });
  }
  void begin_call(theory::Setup& setup);
  void fixpoint(theory::Control& control);
  void check(theory::Control& control);
  std::optional<theory::Lit> decide(const theory::State& state, theory::Lit proposal);
  /// Tells the propagators about each level above this one, the highest first.
  void undo(std::uint32_t level);
  /// With the GIL.
  void end_call();
  /// 0 if the literal has no variable yet.
  [[nodiscard]] SolverLiteral known(theory::Lit lit) const;
  void synchronize(const theory::State& state);

  // Python's side. Each throws for a literal that does not exist.

  Client& client(std::size_t index);
  [[nodiscard]] std::size_t client_count() const { return clients_.size(); }
  [[nodiscard]] std::uint32_t thread() const { return thread_; }
  [[nodiscard]] std::int32_t size() const { return static_cast<std::int32_t>(variables_.size()); }
  [[nodiscard]] bool has(SolverLiteral literal) const {
    return literal != 0 && literal >= -size() && literal <= size();
  }
  void require(SolverLiteral literal) const;
  /// 1 if true, -1 if false, 0 if unassigned.
  [[nodiscard]] int value(SolverLiteral literal) const { return variable(literal).value * (literal < 0 ? -1 : 1); }
  [[nodiscard]] std::uint32_t level_of(SolverLiteral literal) const;
  [[nodiscard]] std::uint32_t level() const { return static_cast<std::uint32_t>(levels_.size()); }
  [[nodiscard]] std::uint32_t root_level() const { return std::min(root_level_, level()); }
  [[nodiscard]] SolverLiteral decision(std::uint32_t level) const;
  [[nodiscard]] const std::vector<SolverLiteral>& trail() const { return trail_; }
  /// For the level after the last, the end of the trail.
  [[nodiscard]] std::size_t level_begin(std::uint32_t level) const;
  [[nodiscard]] bool has_conflict() const { return control_ != nullptr && control_->in_conflict(); }

  void watch(std::size_t index, SolverLiteral literal, bool watched);
  bool is_watched(std::size_t index, SolverLiteral literal);
  bool add_clause(const std::vector<SolverLiteral>& literals, bool for_this_call, bool locked);
  SolverLiteral add_literal();
  bool propagate();

 private:
  struct Variable {
    theory::Lit lit;
    /// The next variable with the same variable in the engine, or 0.
    SolverLiteral next = 0;
    std::uint32_t level = 0;
    std::int8_t value = 0;
    /// It was made by `add_literal` during the search.
    bool is_volatile = false;
  };
  struct Level {
    std::size_t begin;
    std::size_t begin_in_engine;
  };
  struct Departure {
    ~Departure() { lane.state_ = lane.control_ = nullptr; }
    Lane& lane;
  };

  static std::size_t slot(SolverLiteral literal) {
    return 2 * static_cast<std::size_t>(std::abs(literal)) + (literal < 0 ? 1 : 0);
  }
  [[nodiscard]] const Variable& variable(SolverLiteral literal) const {
    require(literal);
    return variables_[static_cast<std::size_t>(std::abs(literal)) - 1];
  }
  [[nodiscard]] theory::Lit lit(SolverLiteral literal) const {
    return literal < 0 ? ~variable(literal).lit : variable(literal).lit;
  }
  std::span<const theory::Lit> lits(const std::vector<SolverLiteral>& literals);
  theory::Control& control() const;
  SolverLiteral add_variable(theory::Lit lit);
  void assign(SolverLiteral variable, theory::Lit true_lit);
  void play(theory::Setup& setup, const Blueprint::Step& step);
  bool report_changes(Client& client, theory::Control& control);
  void open_level(Client& client) const;
  void call_check(Client& client, theory::Control& control);

  std::uint32_t thread_;
  Fiber& fiber_;
  const theory::State* state_ = nullptr;
  theory::Control* control_ = nullptr;
  std::vector<Client> clients_;
  /// The first `shared_` are the blueprint's. The others exist in this thread for one call.
  std::vector<Variable> variables_;
  std::size_t shared_ = 0;
  std::size_t steps_played_ = 0;
  /// By the engine's variable: the latest of ours for it, or 0.
  std::vector<SolverLiteral> first_;
  std::vector<SolverLiteral> trail_;
  std::vector<Level> levels_;
  std::size_t read_in_engine_ = 0;
  std::uint32_t root_level_ = 0;
  /// What a new engine must be told: the locked clauses, and the facts that no propagator will be asked to undo.
  std::vector<std::vector<SolverLiteral>> lasting_clauses_;
  std::size_t lasting_played_ = 0;
  std::vector<theory::Lit> retired_;
  std::vector<theory::Lit> lit_buffer_;
};

}  // namespace asolve::python
