// One run of the command: reads the steps of a program and solves each.
#pragma once

#include <optional>

#include "asolve/checker.hpp"
#include "asolve/explainer.hpp"
#include "asolve/solver.hpp"
#include "command/input/input.hpp"
#include "command/output/report.hpp"

namespace asolve::command {

class Session {
 public:
  /// Throws UsageError for settings that do not fit together, and for a plug-in that cannot be loaded.
  explicit Session(const Settings& settings);

  /// Returns the exit code.
  int run();

 private:
  /// Returns whether all was done that was asked for.
  bool solve_steps();
  Result solve_step(const Reader& reader);
  int conclude(Ending ending);
  void log_phase(const std::string& message) const;

  const Settings& settings_;
  Report report_;
  Solver solver_;
  std::optional<Checker> checker_;
  std::optional<Explainer> explainer_;
  Input input_;
};

}  // namespace asolve::command
