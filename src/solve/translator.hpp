// One thread's engine, with the program translated into it step by step.
#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "asp/atom_literals.hpp"
#include "asp/loops.hpp"
#include "asp/weight_constraints.hpp"
#include "engine/engine.hpp"
#include "engine/search.hpp"
#include "program/program.hpp"
#include "program/shown_texts.hpp"
#include "solve/objective.hpp"
#include "solve/outside_theories.hpp"
#include "solve/settings.hpp"
#include "theories/numeric_theories.hpp"

namespace asolve {

class Acyclicity;
class DomainHeuristic;

class Translator {
 public:
  /// What all threads translate. It outlives them.
  struct Source {
    const Program& program;
    const Settings& settings;
    const std::vector<std::shared_ptr<Theory>>& theories;
    const std::atomic<bool>& stop;
  };
  Translator(const Source& source, std::uint32_t thread);
  ~Translator();

  /// Translates what the program has gained. Returns false if only a fresh translation can take that.
  bool add_step(std::span<const AtomLit> assumptions);
  /// Follows `add_step`; calls for different threads must not overlap.
  void add_outside_step();
  /// Notes that the engine has got constraints that hold for one solve call only.
  void spend() { spent_ = true; }

  Engine& engine() { return engine_; }
  Search& search() { return search_; }
  AtomLiterals& atoms() { return atoms_; }
  NumericTheories& numeric() { return numeric_; }
  Objective& objective() { return objective_; }
  [[nodiscard]] const Program& program() const { return program_; }
  [[nodiscard]] std::uint32_t thread() const { return thread_; }

  /// The values of the externals, then the assumptions of the step.
  [[nodiscard]] std::span<const Lit> assumed_lits() const { return assumed_lits_; }
  /// By output statement.
  [[nodiscard]] std::span<const Lit> output_lits() const { return output_lits_; }
  /// At level 0: by text, a frozen literal that is true exactly if the text is shown.
  std::vector<Lit> shown_lits(const ShownTexts& texts);
  /// At level 0: the literals that a domain heuristic decides first, and as true.
  std::vector<Lit> preferred_lits();
  /// Whether this call optimises the values within each answer.
  [[nodiscard]] bool optimizes_locally() const;
  /// The numeric variables whose values tell answers apart.
  [[nodiscard]] std::span<const EnumeratedVariable> enumerated() const {
    return optimizes_locally() ? std::span<const EnumeratedVariable>() : numeric_.enumerated();
  }
  /// For a total assignment.
  void read_values(std::vector<Value>& values);

  /// The variables below this have the same meaning in all threads.
  [[nodiscard]] std::uint32_t common_variables() const { return common_variables_; }
  /// The regular atoms fix the values of the variables below this.
  [[nodiscard]] std::uint32_t determined_variables() const { return determined_variables_; }

 private:
  bool add_theory_atoms();
  void add_statements();
  void add_heuristics();
  void add_default_heuristic();
  void assume_externals();
  bool add_numeric_step();

  const Program& program_;
  const Settings& settings_;
  const std::vector<std::shared_ptr<Theory>>& theories_;
  std::uint32_t thread_;
  EngineSettings engine_settings_;
  Engine engine_;
  Search search_;
  WeightConstraints weights_;
  AtomLiterals atoms_;
  Loops loops_;
  NumericTheories numeric_;
  Objective objective_;
  std::unique_ptr<OutsideTheories> outside_;
  Acyclicity* acyclicity_ = nullptr;
  DomainHeuristic* heuristic_ = nullptr;

  ProgramExtent done_;
  bool is_fresh_ = true;
  bool spent_ = false;
  std::vector<AtomId> externals_;
  std::vector<Lit> assumed_lits_;
  std::vector<Lit> output_lits_;
  std::uint32_t common_variables_ = 0;
  std::uint32_t determined_variables_ = 0;
};

}  // namespace asolve
