#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "asolve/options.hpp"
#include "asolve/program_builder.hpp"

namespace asolve {

/// Integrity constraints, theory constraints and assumptions that leave no answer, given the other rules.
struct Clash {
  /// One readable line for each. Empty if the other rules have no answer by themselves.
  std::vector<std::string> members;
  /// Whether dropping any one member is proven to admit an answer. False after an interrupt.
  bool minimal = false;
};

/// Says why a program has no answer. It receives the same statements as the solver, and searches by itself.
class Explainer {
 public:
  explicit Explainer(const Options& options = {});
  Explainer(Explainer&& other) noexcept;
  Explainer& operator=(Explainer&& other) noexcept;
  ~Explainer();

  ProgramBuilder& program();
  /// Call this wherever the solver gets a solve call, with the same assumptions.
  void end_step(std::span<const Literal> assumptions = {});

  /// Explains the last step that was ended. Returns nothing if it has an answer, whatever its cost, or if an interrupt
  /// came before the first clash was found.
  [[nodiscard]] std::optional<Clash> explain();
  /// Makes the running `explain` call, or else the next one, return the smallest clash so far. Safe from any thread and
  /// from a signal handler.
  void interrupt() noexcept;

 private:
  class Implementation;
  std::unique_ptr<Implementation> implementation_;
};

}  // namespace asolve
