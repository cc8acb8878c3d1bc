// One thread's whole solver: an engine with its search, into which the program is translated step by step.
#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "asolve/theory.hpp"
#include "asp/directives/directives.hpp"
#include "asp/relaxation/budget_check.hpp"
#include "engine/proof/proof.hpp"
#include "engine/search.hpp"
#include "solve/enumeration/projection.hpp"
#include "solve/optimisation/objective.hpp"
#include "solve/session/settings.hpp"
#include "theories/theory_list.hpp"

namespace asolve {

class Certificate;

class SolverThread {
 public:
  /// What all threads translate. It outlives them.
  struct Source {
    const Program& program;
    const SolverSettings& settings;
    const std::vector<std::shared_ptr<Theory>>& plugins;
    const std::atomic<bool>& stop;
    const Log::Sink& log;
    /// Null without a proof.
    Certificate* certificate = nullptr;
  };
  SolverThread(const Source& source, std::uint32_t number);

  /// Translates what the program has gained. Returns false if only a fresh translation can take that.
  bool add_step(std::span<const AtomLit> assumptions);
  /// Follows `add_step`; calls for different threads must not overlap.
  void begin_call();
  /// Comes before the engine gets a constraint that holds for this solve call only.
  void mark_single_use();

  Engine& engine() { return engine_; }
  Search& search() { return search_; }
  BudgetCheck& budget_check() { return budget_check_; }
  AtomLiterals& atoms() { return atoms_; }
  Directives& directives() { return directives_; }
  Objective& objective() { return objective_; }
  [[nodiscard]] const TheoryHost& host() const { return host_; }
  [[nodiscard]] const TheoryList& theories() const { return theories_; }
  [[nodiscard]] const Program& program() const { return program_; }
  [[nodiscard]] std::uint32_t number() const { return host_.thread; }
  [[nodiscard]] Certificate* certificate() const { return certificate_; }
  [[nodiscard]] bool has_head_cycles() const { return !loops_.head_cycle_lits().empty(); }
  [[nodiscard]] bool is_tight() const { return loops_.atom_lits().empty(); }

  /// The theories' assumptions and the values of the externals, then the assumptions of the step.
  [[nodiscard]] std::span<const Lit> assumed_lits() const { return assumed_lits_; }
  /// Whether this call optimises the values within each answer.
  [[nodiscard]] bool optimizes_locally() const;
  /// At level 0: what tells the answers of this call apart. `texts` are up to date if the settings project.
  Projection& projection(const ShownTexts& texts);

  /// As the functions of Solver.
  [[nodiscard]] std::optional<bool> fixed_value(AtomLit literal) const;
  [[nodiscard]] bool is_conflicting() const;

  /// The variables below this have the same meaning in all threads.
  [[nodiscard]] std::uint32_t common_variables() const { return common_variables_; }
  /// The regular atoms fix the values of the variables below this.
  [[nodiscard]] std::uint32_t determined_variables() const { return determined_variables_; }

  /// For the statistics.
  std::uint64_t broken_symmetries = 0;

 private:
  /// What was proven before the engine became fit for one call only.
  struct LastingFacts {
    std::uint32_t trail_size;
    bool inconsistent;
  };

  void add_minimize_terms();

  const Program& program_;
  const SolverSettings& settings_;
  EngineSettings engine_settings_;
  Engine engine_;
  Certificate* certificate_;
  std::unique_ptr<Proof> proof_;
  Search search_;
  WeightConstraints weights_;
  BudgetCheck budget_check_{engine_, weights_};
  AtomLiterals atoms_;
  Loops loops_;
  Directives directives_;
  TheoryList theories_;
  Objective objective_;
  TheoryHost host_;
  Projection projection_;

  ProgramExtent done_;
  bool is_fresh_ = true;
  std::optional<LastingFacts> single_use_;
  std::vector<Lit> assumed_lits_;
  std::uint32_t common_variables_ = 0;
  std::uint32_t determined_variables_ = 0;
};

}  // namespace asolve
