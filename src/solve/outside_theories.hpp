// Connects the theories of the public interface to one engine.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "asolve/solver.hpp"
#include "engine/engine.hpp"
#include "program/program.hpp"
#include "theories/numeric_theories.hpp"

namespace asolve {

class OutsideModule;

class OutsideTheories {
 public:
  /// The parts of one thread's translation.
  struct Context {
    Engine& engine;
    const Program& program;
    NumericTheories& numeric;
    WeightConstraints& weights;
    /// The engine's literal for a conjunction of literals of the program.
    ConditionEncoder encode;
    std::uint32_t thread;
  };

  /// There is one object for each thread, and a new one whenever the solver translates the program afresh.
  OutsideTheories(Context context, std::span<const std::shared_ptr<Theory>> theories);

  /// Whether one of the theories takes the theory atom with this index. Such an atom is defined by its rules if it has
  /// any, and free otherwise.
  static bool claims(std::span<const std::shared_ptr<Theory>> theories, const TheoryData& data, std::uint32_t atom);

  /// Called at level 0 before each solve call, after the rules and the built-in theories of the step were translated.
  /// Calls for different threads do not overlap.
  void add_step();
  /// For a total assignment: appends the values that the theories report.
  void read_values(std::vector<Value>& values);

 private:
  /// The engine owns them.
  std::vector<OutsideModule*> modules_;
};

}  // namespace asolve
