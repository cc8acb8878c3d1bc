#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "asolve/answer.hpp"
#include "asolve/options.hpp"
#include "asolve/program_builder.hpp"

namespace asolve {

/// An answer as a solver printed it. Numbers are texts such as `-3`, `3/4` or `0.75`, with or without quotes.
struct PrintedAnswer {
  /// The texts on the answer line. A text `dl(v,n)` that the program does not show counts as a value.
  std::vector<std::string> shown;
  /// Names and numbers.
  std::vector<std::pair<std::string, std::string>> values;
  /// By falling priority; empty if none were printed, and then they are not checked.
  std::vector<std::string> costs;
};

/// Checks answers against a program as it was read: rules, stability, externals, assumptions, acyclicity, numeric
/// constraints, shown texts and costs. It receives the same statements as the solver, and evaluates them by itself.
class Checker {
 public:
  /// Reads the options that fix the meaning of a program, such as `reals` and `supp-models`.
  explicit Checker(const Options& options = {});
  Checker(Checker&& other) noexcept;
  Checker& operator=(Checker&& other) noexcept;
  ~Checker();

  ProgramBuilder& program();
  /// Call this wherever the solver gets a solve call, before it and with the same assumptions.
  void end_step(std::span<const Literal> assumptions = {});

  /// Returns what is wrong with an answer to the last step that was ended, or nothing if it holds.
  [[nodiscard]] std::optional<std::string> check(const Answer& answer);
  /// The same for a printed answer. Searches for the atoms and values that were not printed, and checks what it finds.
  [[nodiscard]] std::optional<std::string> check(const PrintedAnswer& answer);

 private:
  class Implementation;
  std::unique_ptr<Implementation> implementation_;
};

}  // namespace asolve
